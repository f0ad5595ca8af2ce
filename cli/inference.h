// What `infer` shares with the commands that infer a table from their --reference.
#pragma once

#include <filesystem>

#include "cli/flags.h"
#include "cli/terminal.h"
#include "conformance/infer/infer.h"

namespace fixity::cli {

Flags inference_flags();
/// All but the subject and the name.
InferOptions read_infer_options(const Arguments& arguments, StatusLine& status);

/// The dialects of a run: those of `read_dialects`, or else one that is inferred from the
/// reference.
struct ChosenDialects {
  std::vector<DialectPtr> dialects;
  std::optional<std::chrono::milliseconds> time;  ///< What is left of `--time`.
  std::string inferred_file;
  std::vector<std::string> inferred_operators;

  /// Says in the report where the inferred one is.
  void tell(Report& report) const;
};

/// An inferred one is saved in `folder`.
ChosenDialects choose_dialects(const Arguments& arguments, const SubjectSpec& subject,
                               const std::filesystem::path& folder);

/// For the raw text among a command's cases: the dialect of -d, or one that is inferred from the
/// reference when it is first needed, or null.
std::function<DialectPtr()> dialect_for_raw_text(const Arguments& arguments,
                                                 const SubjectSpec& subject);

}  // namespace fixity::cli
