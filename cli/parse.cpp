#include <algorithm>

#include "cli/chosen_parsers.h"
#include "cli/terminal.h"
#include "parsers/dialect/load.h"
#include "parsers/format_names.h"
#include "parsers/text/characters.h"
#include "parsers/text/failure.h"
#include "parsers/text/text_file.h"

namespace fixity::cli {
namespace {

/// A blank line gives a blank line, so that the output stays in step with the input.
ExitStatus parse_lines(const std::string& file, ChosenParsers& parsers, const Dialect& dialect,
                       Formatter format) {
  ExitStatus status = ExitStatus::Clean;
  // Replies are flushed before each wait for input, so this command can itself be a subject.
  for_each_line(file, flush, [&](std::string_view line) {
    if (trim(line).empty()) {
      print("\n");
    } else if (const Tree* tree = parsers.read(line)) {
      print(format(dialect, *tree) + "\n");
    } else {
      print("error: " + parsers.problem(line) + "\n");
      status = std::max(status, parsers.status());
    }
  });
  return status;
}

ExitStatus parse_main(const Arguments& arguments) {
  DialectPtr dialect = load_dialect(arguments.text("--dialect"));
  if (const std::string context = arguments.text("--context", std::string(kNoContext));
      context != kNoContext) {
    dialect = in_context(*dialect, context);
  }
  const std::string format_name = arguments.text("--format", "sexpr");
  const Formatter format = find_formatter(*dialect, format_name);
  if (arguments.all("EXPR").size() + arguments.all("--file").size() +
          arguments.all("--lines").size() !=
      1) {
    throw Failure("give one input: EXPR, --file FILE or --lines FILE");
  }
  ChosenParsers parsers(dialect, arguments);
  if (arguments.has("--lines")) {
    if (format_name == "tree" || format_name == "dot") {
      throw Failure("--lines prints one line for each input, and the format " + format_name +
                    " takes several");
    }
    return parse_lines(arguments.text("--lines"), parsers, *dialect, format);
  }
  const std::string file = arguments.text("EXPR") == "-" ? "-" : arguments.text("--file");
  std::string input =
      arguments.has("--file") || file == "-" ? read_text(file) : arguments.text("EXPR");
  // An error at the end of a file belongs to its last line.
  while (!file.empty() && !input.empty() && is_space(input.back())) input.pop_back();
  const Tree* tree = parsers.read(input);
  if (tree == nullptr) return parsers.complain(input, file == "-" ? "" : file);
  print(format(*dialect, *tree) + "\n");
  return ExitStatus::Clean;
}

}  // namespace

Command parse_command() {
  return {.name = "parse",
          .summary = "Show how a dialect groups an input",
          .flags = {{"EXPR", "", "The input"},
                    required(dialect_flag("A built-in dialect's name, or a dialect file")),
                    {"--file", "FILE", "Read the input from a file; - is standard input"},
                    {"--lines", "FILE", "Read one input per line, and print one line for each"},
                    {"--context", "NAME",
                     "Hold the input to the limits of one of the dialect's contexts"},
                    {"--format", "FORMAT", "How to show the tree", format_names()},
                    parser_flag(),
                    {"--trace", "", "Show each step of the parse, on stderr"}},
          .details = "With no --parser, all three references run and must agree.",
          .example = "fixity parse -d python --format parens '-a ** b if c else d'",
          .run = parse_main};
}

}  // namespace fixity::cli
