#include "conformance/diff/diff.h"

#include "cli/delivery.h"
#include "cli/flags.h"
#include "parsers/dialect/load.h"

namespace fixity::cli {
namespace {

ExitStatus diff_main(const Arguments& arguments) {
  return deliver(run_diff({.first = load_dialect(arguments.text("D1")),
                           .second = load_dialect(arguments.text("D2")),
                           .depth = read_depth(arguments),
                           .shared_only = arguments.has("--shared")}),
                 arguments);
}

}  // namespace

Command diff_command() {
  return {.name = "diff",
          .summary = "Find the shortest inputs that two dialects read differently",
          .flags =
              combine({{required({"D1", "", "The dialect whose readings are called expected"}),
                        required({"D2", "", "The dialect whose readings are called actual"}),
                        depth_flag(),
                        {"--shared", "", "Do not count what only one of them has as a difference"}},
                       report_flags()}),
          .example = "fixity diff c python",
          .run = diff_main};
}

}  // namespace fixity::cli
