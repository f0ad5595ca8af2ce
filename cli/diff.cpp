#include "conformance/diff/diff.h"

#include "cli/delivery.h"
#include "cli/flags.h"
#include "cli/interruption.h"
#include "cli/terminal.h"
#include "parsers/dialect/load.h"
#include "parsers/system/system.h"

namespace fixity::cli {
namespace {

ExitStatus diff_main(const Arguments& arguments) {
  StatusLine status;
  const Report report =
      run_diff({.first = load_dialect(arguments.text("D1")),
                .second = load_dialect(arguments.text("D2")),
                .depth = read_depth(arguments),
                .shared_only = arguments.has("--shared"),
                .jobs = read_jobs(arguments).value_or(count_cores()),
                .time = arguments.duration("--time"),
                .on_progress = [&](const Moment& moment) { status.update(moment); },
                .interrupted = catch_interruptions()});
  status.clear();
  return deliver(report, arguments);
}

}  // namespace

Command diff_command() {
  return {.name = "diff",
          .summary = "Find the shortest inputs that two dialects read differently",
          .flags = combine(
              {{required({"D1", "", "The dialect whose readings are called expected"}),
                required({"D2", "", "The dialect whose readings are called actual"}),
                depth_flag(),
                {"--shared", "", "Do not count what only one of them has as a difference"},
                {"--jobs", "N", "How many threads compare (default: one for each core)", {}, "-j"},
                {"--time", "TIME", "Stop then, and report what was found and covered"}},
               report_flags()}),
          .example = "fixity diff c python",
          .run = diff_main};
}

}  // namespace fixity::cli
