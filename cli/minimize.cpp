#include "cli/delivery.h"
#include "cli/flags.h"
#include "cli/inference.h"
#include "cli/reference_flags.h"
#include "conformance/replay/replay.h"

namespace fixity::cli {
namespace {

ExitStatus minimize_main(const Arguments& arguments) {
  const std::filesystem::path given = arguments.text("CASE");
  std::filesystem::path beside = given == "-" ? "case" : given;
  if (beside.extension() == ".toml") beside.replace_extension();
  const SubjectSpec subject = read_subject(arguments);
  return deliver(run_minimize({.paths = {given},
                               .dialect = dialect_for_raw_text(arguments, subject),
                               .subject = subject},
                              arguments.text("--output", beside.string() + ".min.toml")),
                 arguments);
}

}  // namespace

Command minimize_command() {
  return {.name = "minimize",
          .summary = "Shrink a case or a raw libFuzzer artifact, keeping the same failure",
          .flags = combine({{required({"CASE", "", "A case or an artifact"}),
                             dialect_flag("The dialect of an artifact that is raw text")},
                            subject_flags(),
                            reference_flags(),
                            inference_flags(),
                            {{"--output",
                              "FILE",
                              "Where the smaller case goes (default: beside it, as NAME.min.toml)",
                              {},
                              "-o"}},
                            report_flags()}),
          .details =
              "It shrinks the tree, the operands, the spacing and, for the references, a table "
              "that is not built in.",
          .example = "fixity minimize crash-5e1f -d math --cmd ./adapter --reply tree",
          .run = minimize_main};
}

}  // namespace fixity::cli
