// A case is a finding on disk, or a set of inputs with their answers that someone wrote.
// docs/files.md gives the format.
#pragma once

#include <filesystem>

#include "oracle/findings/finding.h"

namespace fixity {

inline constexpr int kCaseFormat = 2;

/// The text carries the whole dialect, and never a command.
std::string write_case(const Finding& finding);

/// Throws a `Failure` with the file, the line and the cause.
Finding read_case(std::string_view text, const std::string& file);
Finding load_case(const std::filesystem::path& path);

/// Writes `folder/ID.toml`, and notes that path in the finding.
void save_case(Finding& finding, const std::filesystem::path& folder);

}  // namespace fixity
