#pragma once

#include "fuzz/campaign/campaign.h"
#include "fuzz/campaign/task.h"
#include "fuzz/generate/random.h"

namespace fixity {

/// Decides what each job does next. All jobs go round the same cycle of engines, from different
/// places in it.
class Schedule {
 public:
  /// Throws a `Failure` if the engine asked for is not in this build.
  Schedule(const CampaignOptions& options, const CampaignFolder& folder, const Position& position);

  std::unique_ptr<Task> next(std::size_t job);

  /// Whether the job has had a task of each kind, which is its share of a run counted in cases.
  [[nodiscard]] bool has_gone_round(std::size_t job) const { return tasks_[job] >= cycle_.size(); }

  /// How long a task may run; no limit if the run is counted in cases.
  [[nodiscard]] std::optional<Clock::duration> slice() const;

  [[nodiscard]] const std::vector<DialectPtr>& dialects() const { return assignment_.dialects; }
  [[nodiscard]] bool lacks_libfuzzer() const { return lacks_libfuzzer_; }

 private:
  enum class Work : std::uint8_t {
    Subject,
    Sweep,
    Properties,
    TableTarget,
    TextTarget,
    ProgramTarget
  };

  const CampaignOptions& options_;
  Assignment assignment_;
  Random random_;
  std::vector<Work> cycle_;
  std::vector<std::size_t> tasks_;  ///< How many each job has had.
  std::size_t next_dialect_ = 0;
  bool lacks_libfuzzer_ = false;
};

}  // namespace fixity
