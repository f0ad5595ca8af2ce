#include <fmt/format.h>

#include "cli/command.h"
#include "cli/terminal.h"
#include "parsers/dialect/load.h"

namespace fixity::cli {
namespace {

ExitStatus dialects_main(const Arguments& arguments) {
  if (arguments.has("NAME")) {
    print(built_in_text(arguments.text("NAME")));
    return ExitStatus::Clean;
  }
  for (const DialectPtr& dialect : built_in_dialects()) {
    print(fmt::format("{:<15}{}\n", dialect->name(), dialect->table.about));
  }
  return ExitStatus::Clean;
}

}  // namespace

Command dialects_command() {
  return {.name = "dialects",
          .summary = "List the built-in dialects, or print one's file as a starting point",
          .flags = {{"NAME", "", "The dialect to print"}},
          .example = "fixity dialects math > mine.toml",
          .run = dialects_main};
}

}  // namespace fixity::cli
