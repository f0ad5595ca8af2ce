// A baseline lists the failures that a project knows of and accepts for now. It lists examples and
// not findings, so a new failure fails the run even where it joins a known one's finding.
#pragma once

#include <filesystem>

#include "oracle/findings/finding.h"

namespace fixity {

inline constexpr int kBaselineFormat = 2;

struct BaselineEntry {
  std::string dialect;
  Example example;  ///< Its kind, input, operators and whom it blames.
  int format = kBaselineFormat;
};

using Baseline = std::vector<BaselineEntry>;

Baseline read_baseline(std::string_view text, const std::string& file);
Baseline load_baseline(const std::filesystem::path& path);
std::string write_baseline(Baseline baseline);

/// Every example of the findings that still fail.
Baseline baseline_of(const std::vector<Finding>& findings);

/// Which examples an entry excuses.
enum class Matching : std::uint8_t {
  Exact,  ///< Those with its operators. A check asks the same inputs each time.
  /// Also those of over two operators with its cause: random search finds ever more of them.
  ByCause,
};

/// Marks the examples that the baseline lists, and moves the others to the front of their findings.
/// Returns the entries that no example matched.
Baseline apply_baseline(const Baseline& baseline, std::vector<Finding>& findings,
                        Matching matching);

}  // namespace fixity
