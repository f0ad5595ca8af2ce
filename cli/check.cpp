#include "conformance/check/check.h"

#include "cli/delivery.h"
#include "cli/flags.h"
#include "cli/inference.h"
#include "cli/interruption.h"
#include "cli/reference_flags.h"
#include "cli/terminal.h"
#include "parsers/dialect/load.h"
#include "parsers/text/failure.h"

namespace fixity::cli {
namespace {

ExitStatus check_main(const Arguments& arguments) {
  StatusLine status;
  CheckOptions options{
      .subject = read_narrowed_subject(arguments),
      .depth = read_depth(arguments),
      .samples = read_samples(arguments),
      .strict = arguments.has("--strict"),
      .baseline = read_baseline_flags(arguments),
      .cases_folder = std::filesystem::path(arguments.text("--dir", ".")) / "findings",
      .record = arguments.text("--record"),
      .on_progress = [&](const Moment& moment) { status.update(moment); }};
  options.subject.copies = read_copies(arguments);
  const ChosenDialects chosen =
      choose_dialects(arguments, options.subject, arguments.text("--dir", "."));
  options.dialects = chosen.dialects.empty() ? built_in_dialects() : chosen.dialects;
  options.time = chosen.time;
  if (arguments.has("--record") && options.dialects.size() > 1) {
    throw Failure("--record takes one dialect");
  }
  options.interrupted = catch_interruptions();
  Report report = run_check(options);
  chosen.tell(report);
  status.clear();
  return deliver(report, arguments);
}

}  // namespace

Command check_command() {
  return {
      .name = "check",
      .summary = "Hold a parser, grammar, printer or evaluator to a dialect",
      .flags = combine(
          {{repeated(dialect_flag("A built-in dialect's name, or a dialect file"))},
           subject_flags(),
           reference_flags(),
           inference_flags(),
           narrowing_flags(),
           {depth_flag(),
            {"--samples",
             "SIZE",
             "The size of the parts after the pairs (default: full, or small with @@)",
             {"full", "small"}},
            copies_flag(),
            {"--time", "TIME", "Stop then, and report what was found and covered"},
            {"--dir", "DIR", "Write cases to DIR/findings (default: .)"},
            {"--record", "FILE", "Write a sample of the subject's right answers, as a case file"}},
           verdict_flags(),
           report_flags()}),
      .details =
          "The suite is the same on every run. With no subject, it checks fixity's three "
          "references. Ctrl-C ends with the report.\n\n" +
          subject_help(),
      .example = "fixity check -d javascript --cmd 'node adapter.js' --reply tree",
      .run = check_main};
}

}  // namespace fixity::cli
