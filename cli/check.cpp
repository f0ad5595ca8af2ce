#include "conformance/check/check.h"

#include "cli/delivery.h"
#include "cli/flags.h"
#include "cli/interruption.h"
#include "cli/terminal.h"
#include "parsers/dialect/load.h"
#include "parsers/system/system.h"
#include "parsers/text/failure.h"

namespace fixity::cli {
namespace {

ExitStatus check_main(const Arguments& arguments) {
  StatusLine status;
  CheckOptions options{
      .subject = read_narrowed_subject(arguments),
      .depth = read_depth(arguments),
      .time = arguments.duration("--time"),
      .strict = arguments.has("--strict"),
      .baseline = read_baseline_flags(arguments),
      .cases_folder = std::filesystem::path(arguments.text("--dir", ".")) / "findings",
      .record = arguments.text("--record"),
      .on_progress = [&](const Moment& moment) { status.update(moment); }};
  options.dialects = read_dialects(arguments, options.subject);
  if (options.dialects.empty()) options.dialects = built_in_dialects();
  if (arguments.has("--samples")) {
    options.samples = arguments.text("--samples") == "full" ? SampleSize::Full : SampleSize::Small;
  }
  if (arguments.has("--record") && options.dialects.size() > 1) {
    throw Failure("--record takes one dialect");
  }
  // A command may not bear running twice at once.
  options.subject.copies =
      read_jobs(arguments).value_or(arguments.has("--cmd") ? 1 : count_cores());
  options.interrupted = catch_interruptions();
  const Report report = run_check(options);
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
           narrowing_flags(),
           {depth_flag(),
            {"--samples",
             "SIZE",
             "The size of the parts after the pairs (default: full, or small with @@)",
             {"full", "small"}},
            {"--jobs",
             "N",
             "How many copies of the subject run (default: one for each core; one for --cmd)",
             {},
             "-j"},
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
