#include "conformance/replay/replay.h"

#include "cli/delivery.h"
#include "cli/flags.h"
#include "cli/inference.h"
#include "cli/reference_flags.h"
#include "cli/terminal.h"

namespace fixity::cli {
namespace {

ExitStatus replay_main(const Arguments& arguments) {
  const std::vector<std::string>& cases = arguments.all("CASE");
  const SubjectSpec subject = read_subject(arguments);
  return deliver(run_replay({.paths = {cases.begin(), cases.end()},
                             .dialect = dialect_for_raw_text(arguments, subject),
                             .subject = subject,
                             .strict = arguments.has("--strict"),
                             .on_comparison =
                                 [&](const std::string& text) {
                                   (reports_to_stdout(arguments) ? log : print)(
                                       without_workflow_commands(text));
                                 }}),
                 arguments);
}

}  // namespace

Command replay_command() {
  return {
      .name = "replay",
      .summary = "Run cases, folders of them, or raw libFuzzer artifacts again",
      .flags = combine({{required(repeated({"CASE", "", "A case, an artifact or a folder"})),
                         dialect_flag("The dialect of an artifact that is raw text")},
                        subject_flags(),
                        reference_flags(),
                        inference_flags(),
                        {{"--strict", "", "Also fail on a warning"}},
                        report_flags()}),
      .details =
          "It exits with 1 while a case still fails, and with 0 once it is fixed. A case never\n"
          "carries a command, so give the subject again.",
      .example = "fixity replay findings/3fa1c2.toml --grammar ./tree-sitter-python",
      .run = replay_main};
}

}  // namespace fixity::cli
