#include "fuzz/campaign/history.h"

#include <algorithm>

#include "fuzz/engines/isolated.h"
#include "oracle/findings/recheck.h"

namespace fixity {

Examiner* History::examiner_for(const std::string& dialect_name) {
  const auto dialect = std::ranges::find(dialects_, dialect_name, &Dialect::name);
  if (dialect == dialects_.end()) return nullptr;
  std::unique_ptr<Examiner>& examiner = examiners_[dialect_name];
  if (!examiner) {
    examiner = options_.subject.is_references() ? make_isolated_examiner(*dialect)
                                                : make_examiner(*dialect, options_.subject);
  }
  return examiner.get();
}

void History::restore(const CampaignFolder& folder, Ledger& ledger, Report& report) {
  Stage stage{.name = "examples of earlier findings"};
  std::size_t foreign = 0;
  for (Finding& finding : folder.load_findings()) {
    const bool of_references = options_.subject.is_references();
    const std::unique_ptr<Examiner> own =
        of_references ? make_isolated_examiner(finding.dialect) : nullptr;
    Examiner* examiner = of_references ? own.get() : examiner_for(finding.dialect->name());
    if (finding.subject != options_.subject.kind() || examiner == nullptr) {
      ++foreign;
      continue;
    }
    Rechecked today = recheck(finding.examples, *examiner);
    stage.tally += today.tally;
    finding.status = today.failing.empty() ? Status::Fixed : Status::Known;
    if (!today.failing.empty()) {
      finding.dialect = examiner->dialect();
      finding.examples = std::move(today.failing);
    }
    ledger.restore(std::move(finding));
  }
  // The workers start subjects of their own.
  examiners_.clear();
  if (stage.tally.asked() > 0) report.stages.push_back(stage);
  if (foreign > 0) {
    report.notes.push_back("Not run again, being of another dialect or kind of subject: " +
                           count_of(foreign, "finding") + " in the folder.");
  }
}

std::optional<bool> History::still_fails(const BaselineEntry& entry) {
  Examiner* examiner = examiner_for(entry.dialect);
  if (examiner == nullptr) return std::nullopt;
  return examiner->examine_one(entry.example.input).verdict == Verdict::Wrong;
}

}  // namespace fixity
