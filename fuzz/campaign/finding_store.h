#pragma once

#include <map>
#include <set>

#include "fuzz/campaign/folder.h"
#include "oracle/reports/report.h"
#include "oracle/subjects/subject_spec.h"

namespace fixity {

/// Whether the earlier nights have asked every pair of operators.
enum class Pairs : std::uint8_t { SomeLeft, AllAsked };

/// A campaign's findings, across its workers and its nights. Each is on disk as soon as it is
/// known, and an example never moves to another finding, so an id keeps its meaning.
class FindingStore {
 public:
  FindingStore(const CampaignFolder& folder, SubjectSpec subject, std::vector<DialectPtr> dialects,
               Pairs pairs)
      : folder_(folder),
        subject_(std::move(subject)),
        dialects_(std::move(dialects)),
        pairs_(pairs) {}

  /// Holds each finding in the folder against today's subject: it is known, or it is fixed. An
  /// example that now does another harm is a new finding.
  void restore(Report& report);

  /// Files a worker's finding, less the examples that are filed elsewhere. Returns it if it is new.
  std::optional<Finding> add(Finding batch);

  /// Nothing if this run cannot judge the entry, as when it is for another dialect.
  std::optional<bool> still_fails(const BaselineEntry& entry);

  /// Has an old baseline say what its long inputs need, if any finding has one.
  void renew(Baseline& baseline);

  [[nodiscard]] const std::vector<Finding>& findings() const { return findings_; }

 private:
  Examiner* examiner_for(const std::string& title);
  Finding* home_of(const Finding& batch);
  [[nodiscard]] bool is_new_fault(const Finding& home, const Finding& batch) const;
  void join(Finding& home, const Finding& batch);

  const CampaignFolder& folder_;
  SubjectSpec subject_;
  std::vector<DialectPtr> dialects_;
  Pairs pairs_;
  std::map<std::string, std::unique_ptr<Examiner>> examiners_;
  std::vector<Finding> findings_;
  std::set<std::string>
      set_aside_;  ///< The ids of findings in the folder that this run cannot judge.
};

}  // namespace fixity
