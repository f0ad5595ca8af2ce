// A baseline lists the failures that a project knows of and accepts for now. It lists examples and
// not findings, so a new failure fails the run even where it joins a known one's finding.
#pragma once

#include <filesystem>
#include <map>

#include "oracle/findings/finding.h"
#include "oracle/findings/gaps.h"

namespace fixity {

inline constexpr int kBaselineFormat = 3;

struct BaselineEntry {
  std::string dialect;
  Example example;  ///< Its kind, input, operators, cause and whom it blames.
};

struct Baseline {
  std::vector<BaselineEntry> known;
  std::map<std::string, Gaps> gaps;  ///< By dialect.
  int format = kBaselineFormat;

  /// Versions 1 and 2 know a failure by its operators, and hold no gaps.
  [[nodiscard]] bool is_old() const { return format < 3; }
};

/// TOML holds only UTF-8, so other bytes are stored escaped.
std::string storable(const std::string& text);

Baseline read_baseline(std::string_view text, const std::string& file);
Baseline load_baseline(const std::filesystem::path& path);
std::string write_baseline(Baseline baseline);

/// Every example of the findings that still fail.
Baseline baseline_of(const std::vector<Finding>& findings);

/// Which examples an entry excuses.
enum class Matching : std::uint8_t {
  Exact,    ///< Just its own. A check asks the same inputs each time.
  ByCause,  ///< Also long ones with its cause: random search finds ever more of them.
};

/// Marks the examples that the baseline lists, and moves the others to the front of their findings.
/// Returns the entries that no example matched.
std::vector<BaselineEntry> apply_baseline(const Baseline& baseline, std::vector<Finding>& findings,
                                          Matching matching);

}  // namespace fixity
