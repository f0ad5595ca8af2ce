#pragma once

#include <filesystem>

#include "oracle/findings/finding.h"

namespace fixity {

/// A campaign's findings, across its workers and its nights. Each is on disk as soon as it is
/// known, and an example never moves to another finding, so an id keeps its meaning.
class Ledger {
 public:
  explicit Ledger(std::filesystem::path folder) : folder_(std::move(folder)) {}

  /// A finding of an earlier run, with its status for this one.
  void restore(Finding finding) { findings_.push_back(std::move(finding)); }

  /// Files the examples of a worker's case by cause. Returns the findings that are new.
  std::vector<Finding> add(const Finding& news);

  [[nodiscard]] const std::vector<Finding>& findings() const { return findings_; }

 private:
  Finding* home_of(const Finding& group);
  /// Returns whether the finding counts as new.
  bool join(Finding& home, const Finding& group);

  std::filesystem::path folder_;
  std::vector<Finding> findings_;
};

}  // namespace fixity
