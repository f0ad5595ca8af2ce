#include <cmath>
#include <cstdlib>

#include "cli/chosen_parsers.h"
#include "cli/terminal.h"
#include "parsers/calculator/calculator.h"
#include "parsers/dialect/load.h"
#include "parsers/text/characters.h"
#include "parsers/text/failure.h"
#include "parsers/text/text_file.h"

namespace fixity::cli {
namespace {

Variables read_variables(const Arguments& arguments, const std::string& sigil) {
  Variables variables;
  for (const std::string& setting : arguments.all("--var")) {
    const std::size_t equals = std::min(setting.find('='), setting.size());
    std::string_view name = trim(std::string_view(setting).substr(0, equals));
    if (name.starts_with(sigil)) name.remove_prefix(sigil.size());
    const std::string digits(
        trim(std::string_view(setting).substr(std::min(equals + 1, setting.size()))));
    char* end = nullptr;
    const double value = std::strtod(digits.c_str(), &end);
    if (!is_word(name) || digits.empty() || *end != '\0' || !std::isfinite(value)) {
      throw Failure("--var takes NAME=NUMBER, not `" + setting + "`");
    }
    variables[sigil + std::string(name)] = value;
  }
  return variables;
}

ExitStatus eval_main(const Arguments& arguments) {
  const DialectPtr dialect = load_dialect(arguments.text("--dialect", "perlmonks"));
  Variables variables = read_variables(arguments, dialect->lexicon().sigil);
  const std::string input = arguments.text("EXPR") == "-" ? read_text("-") : arguments.text("EXPR");
  ChosenParsers parsers(dialect, arguments, Reference::Shunting);
  const Tree* tree = parsers.read(input);
  if (tree == nullptr) return parsers.complain(input, "");
  const Calculation result = calculate(*dialect, *tree, variables);
  if (!result.error.empty()) {
    log_error(result.error);
    return ExitStatus::Found;
  }
  print(format_number(result.value) + "\n");
  return ExitStatus::Clean;
}

}  // namespace

Command eval_command() {
  return {
      .name = "eval",
      .summary = "Calculate",
      .flags = {required({"EXPR", "", "What to calculate; - reads it from standard input"}),
                dialect_flag("Its dialect (default: perlmonks; calculator has more)"),
                repeated({"--var", "NAME=NUMBER", "Set a variable"}),
                parser_flag(),
                {"--trace", "",
                 "Show each step of the parse, on stderr: shunting's, unless --parser is given"}},
      .example = "fixity eval --var a=101 --var b=7 '20+3*a+10*-b-5*(3 +2)*5'",
      .run = eval_main};
}

}  // namespace fixity::cli
