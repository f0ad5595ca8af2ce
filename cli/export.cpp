#include "conformance/export/export.h"

#include "cli/flags.h"
#include "cli/terminal.h"
#include "conformance/export/corpus_entry.h"
#include "conformance/export/markdown.h"
#include "fuzz/generate/dictionary.h"
#include "oracle/findings/case_file.h"
#include "parsers/dialect/load.h"
#include "parsers/text/failure.h"
#include "parsers/text/unicode.h"

namespace fixity::cli {
namespace {

void export_findings(const Arguments& arguments) {
  SubjectSpec grammar{.grammar = arguments.text("--grammar"),
                      .language = arguments.text("--language")};
  if (arguments.has("--wrap")) grammar.wrap = arguments.text("--wrap");
  if (!arguments.has("CASE") || !grammar.is_tree_sitter() ||
      arguments.text("--format", "corpus") != "corpus") {
    throw Failure(
        "a test for test/corpus takes a finding and a tree-sitter grammar: "
        "fixity export findings/ID.toml --grammar DIR");
  }
  for (const std::string& file : arguments.all("CASE")) {
    const CorpusEntry entry = to_corpus_entry(load_case(file), grammar);
    print(entry.text);
    if (entry.lacks_tree) {
      log(printable(file) +
          ": the grammar reads no form of this input rightly, so the test has no tree. "
          "`tree-sitter test --update` adds it once the grammar is mended.\n");
    }
  }
}

ExitStatus export_main(const Arguments& arguments) {
  if (arguments.has("CASE") || arguments.has("--grammar") ||
      arguments.text("--format") == "corpus") {
    export_findings(arguments);
    return ExitStatus::Clean;
  }
  if (!arguments.has("--dialect")) throw Failure("--dialect is required, unless a case is given");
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
  return {
      .name = "export",
      .summary = "Print a dialect's suite, dictionary or table; or a finding as a grammar's test",
      .flags = {repeated({"CASE", "",
                          "A finding, to print as a test for a tree-sitter grammar's test/corpus"}),
                dialect_flag("A built-in dialect's name, or a dialect file"),
                {"--format",
                 "FORMAT",
                 "The suite (the default), the dictionary or the table; for a case, corpus",
                 {"jsonl", "dict", "dictionary", "markdown", "md", "corpus"}},
                depth_flag(),
                {"--grammar", "PATH", "For a case: the tree-sitter grammar that it was found in"},
                {"--language", "NAME", "Which grammar, if there are several"},
                {"--wrap", "TEXT", "The context that it was found in, if not the dialect's"}},
      .details =
          "Each line of the suite has an `input`, and either its fully parenthesized `twin` or "
          "`\"reject\": true`.",
      .example = "fixity export -d python --format jsonl --depth 2 > suite.jsonl",
      .run = export_main};
}

}  // namespace fixity::cli
