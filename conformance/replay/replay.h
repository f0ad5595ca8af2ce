// Runs cases and raw libFuzzer artifacts again, and shrinks them.
#pragma once

#include <filesystem>
#include <functional>

#include "oracle/reports/report.h"
#include "oracle/subjects/subject_spec.h"

namespace fixity {

struct ReplayOptions {
  std::vector<std::filesystem::path> paths;  ///< Cases, artifacts, or folders of them.
  /// For raw text, which carries no dialect. With null, it is tried in every built-in one.
  std::function<DialectPtr()> dialect = [] { return nullptr; };
  SubjectSpec subject;
  bool strict = false;
  /// Hears how each parser reads the first example of each case.
  std::function<void(const std::string&)> on_comparison = [](const std::string&) {};
};

Report run_replay(const ReplayOptions& options);

/// Shrinks the first example that still fails, and writes it to `output` as a case.
Report run_minimize(const ReplayOptions& options, const std::filesystem::path& output);

}  // namespace fixity
