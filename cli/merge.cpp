#include <fmt/format.h>

#include "cli/flags.h"
#include "cli/terminal.h"
#include "fuzz/campaign/folder.h"

namespace fixity::cli {
namespace {

ExitStatus merge_main(const Arguments& arguments) {
  const std::vector<std::string>& folders = arguments.all("FOLDER");
  const std::string into = arguments.text("--dir");
  const Merged merged = merge_campaigns(into, {folders.begin(), folders.end()});
  print(fmt::format("{} holds {} and {}\n", into, count_of(merged.findings, "finding"),
                    count_of(merged.inputs, "input")));
  return ExitStatus::Clean;
}

}  // namespace

Command merge_command() {
  return {.name = "merge",
          .summary = "Merge the folders of campaigns, such as the shards of one",
          .flags = {required(repeated({"FOLDER", "", "A campaign's folder; it is left as it is"})),
                    required({"--dir", "DIR", "The folder to merge them into"})},
          .example = "fixity merge shard-1 shard-2 --dir nightly",
          .run = merge_main};
}

}  // namespace fixity::cli
