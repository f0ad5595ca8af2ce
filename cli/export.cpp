#include "conformance/export/export.h"

#include "cli/flags.h"
#include "cli/terminal.h"
#include "conformance/export/markdown.h"
#include "fuzz/generate/dictionary.h"
#include "parsers/dialect/load.h"

namespace fixity::cli {
namespace {

ExitStatus export_main(const Arguments& arguments) {
  const DialectPtr dialect = load_dialect(arguments.text("--dialect"));
  const std::string format = arguments.text("--format", "jsonl");
  if (format == "jsonl") {
    export_suite(dialect, read_depth(arguments),
                 [](const std::string& line) { print(line + "\n"); });
  } else {
    print(format.starts_with("dict") ? write_dictionary(*dialect) : export_markdown(*dialect));
  }
  return ExitStatus::Clean;
}

}  // namespace

Command export_command() {
  return {.name = "export",
          .summary = "Print a dialect's suite, its libFuzzer dictionary, or its table",
          .flags = {required(dialect_flag("A built-in dialect's name, or a dialect file")),
                    {"--format",
                     "FORMAT",
                     "The suite (the default), the dictionary or the table",
                     {"jsonl", "dict", "dictionary", "markdown", "md"}},
                    depth_flag()},
          .details =
              "Each line of the suite has an `input`, and either its fully parenthesized `twin` or "
              "`\"reject\": true`.",
          .example = "fixity export -d python --format jsonl --depth 2 > suite.jsonl",
          .run = export_main};
}

}  // namespace fixity::cli
