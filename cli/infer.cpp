#include "conformance/infer/infer.h"

#include <unistd.h>

#include "cli/delivery.h"
#include "cli/flags.h"
#include "cli/inference.h"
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
  InferOptions options = read_infer_options(arguments, status);
  options.subject = read_subject(arguments);
  options.subject.copies = read_copies(arguments);
  options.name = arguments.text("--name", "inferred");
  const Inferred inferred = run_infer(options);
  status.clear();
  if (!inferred.file.empty()) write_file(output, inferred.file);
  for (const Finding& finding : inferred.report.findings) {
    log(to_text(inferred.report, finding, colour_for(STDERR_FILENO)) + "\n");
  }
  // On a terminal, the file has just shown them.
  if (output != "-" || inferred.file.empty() || isatty(STDOUT_FILENO) == 0) {
    for (const std::string& remark : inferred.remarks) log(printable(remark) + "\n");
  }
  const std::string gaps = inferred.report.gaps();
  log((inferred.file.empty() ? "No table was written: " : "Held the subject to that table: ") +
      inferred.report.summary() + (gaps.empty() ? "" : "; " + gaps) + "\n");
  return write_reports(inferred.report, arguments);
}

}  // namespace

Command infer_command() {
  return {
      .name = "infer",
      .summary = "Print, as a dialect file, the table that a subject really implements",
      .flags =
          combine({subject_flags(),
                   inference_flags(),
                   {copies_flag(),
                    {"--time", "TIME", "Stop then, and write what is known"},
                    {"--name", "NAME", "The dialect's name (default: inferred)"},
                    {"--output", "FILE", "Where it goes (default: standard output)", {}, "-o"}},
                   report_file_flags()}),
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
