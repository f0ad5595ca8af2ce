#pragma once

#include "fuzz/engines/explorer.h"
#include "oracle/subjects/subject_spec.h"

namespace fixity {

/// A campaign's share of a subject's contexts. Each one in turn gets a batch: first each operator
/// alone, and what the context refuses under each, and then random inputs.
class ContextRounds {
 public:
  /// Finds which contexts the subject takes, and adds the others to `tally`.
  ContextRounds(Examiner& examiner, Collector& home, const SubjectSpec& subject, Tally& tally);

  [[nodiscard]] bool empty() const { return rounds_.empty(); }
  /// The collector of the context whose turn it is, with at most `count` probes for it.
  std::pair<Collector*, std::vector<Probe>> next(std::size_t count, std::uint64_t seed,
                                                 const Share& share);
  [[nodiscard]] std::vector<Collector*> collectors() const;

 private:
  struct Round {
    std::unique_ptr<Examiner> examiner;
    std::unique_ptr<Collector> collector;
    std::unique_ptr<Explorer> explorer;  ///< Made at its first turn.
    std::vector<Probe> listed;           ///< The next one is last.
  };

  static void begin(Round& round, std::uint64_t seed, const Share& share);

  std::vector<Round> rounds_;
  std::size_t turn_ = 0;
};

}  // namespace fixity
