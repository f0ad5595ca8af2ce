#include "conformance/infer/infer.h"

#include <unistd.h>

#include "cli/delivery.h"
#include "cli/flags.h"
#include "cli/terminal.h"
#include "parsers/text/failure.h"
#include "parsers/text/text_file.h"
#include "parsers/text/unicode.h"

namespace fixity::cli {
namespace {

ExitStatus infer_main(const Arguments& arguments) {
  const std::string output = arguments.text("--output", "-");
  if (output == "-" && arguments.text("--json") == "-") {
    throw Failure("the dialect takes standard output; with --json -, give it a file with --output");
  }
  StatusLine status;
  const Inferred inferred =
      run_infer({.subject = read_subject(arguments),
                 .operators = arguments.all("--operators"),
                 .name = arguments.text("--name", "inferred"),
                 .on_progress = [&](const Moment& moment) { status.update(moment); }});
  status.clear();
  write_file(output, inferred.file);
  for (const Finding& finding : inferred.report.findings) {
    log(to_text(inferred.report, finding, colour_for(STDERR_FILENO)) + "\n");
  }
  // On a terminal, the file has just shown them.
  if (output != "-" || isatty(STDOUT_FILENO) == 0) {
    for (const std::string& remark : inferred.remarks) log(printable(remark) + "\n");
  }
  const std::string gaps = inferred.report.gaps();
  log("Held the subject to that table: " + inferred.report.summary() +
      (gaps.empty() ? "" : "; " + gaps) + "\n");
  return write_reports(inferred.report, arguments);
}

}  // namespace

Command infer_command() {
  return {
      .name = "infer",
      .summary = "Print, as a dialect file, the table that a subject really implements",
      .flags =
          combine({subject_flags(),
                   {repeated({"--operators", "LIST",
                              "What to try (default: the operators of all built-in dialects)"}),
                    {"--name", "NAME", "The dialect's name (default: inferred)"},
                    {"--output", "FILE", "Where it goes (default: standard output)", {}, "-o"}},
                   report_flags()}),
      .details =
          "LIST holds spellings, each tried as prefix, infix and postfix; "
          "?: stands for `_ ? _ : _`.\n"
          "Give full patterns with a comma after each, or in an --operators of their own.\n"
          "It exits with 1 if no table explains the subject, and still prints the closest.\n\n" +
          subject_help(),
      .example = "fixity infer --cmd ./calc --reply value --operators '+ - * ^ ?:' > calc.toml",
      .run = infer_main};
}

}  // namespace fixity::cli
