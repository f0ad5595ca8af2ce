#pragma once

#include "fuzz/engines/share.h"
#include "fuzz/generate/enumerator.h"

namespace fixity {

/// Every pair of a dialect's operators, the likeliest first, and which a worker is to ask next.
class PairList {
 public:
  /// With examples, it has their inputs instead.
  PairList(const DialectPtr& dialect, const SortSet& left_out, SubjectKind subject,
           const UserExamples& examples);

  [[nodiscard]] const std::vector<Probe>& all() const { return pairs_; }
  /// Of the inputs. A position is only good for the list that it was taken in.
  [[nodiscard]] std::uint64_t hash() const;

  /// Queues the worker's share, those that were asked least often first. `asked` has a byte for
  /// each pair.
  void resume(std::string asked, const Share& share);
  [[nodiscard]] const std::string& asked() const { return asked_; }

  /// Whether the next pair has never been asked.
  [[nodiscard]] bool has_new() const { return next_ < queue_.size() && asked_[queue_[next_]] == 0; }
  /// The next ones, which are all new or all not. They stay next until `advance`.
  [[nodiscard]] std::vector<Probe> peek(std::size_t most) const;
  void advance(std::size_t count);

  /// The pairs that this worker has not had, of one of these operators and one that stands for a
  /// level. They show where the operator has gone, which a share of the pairs may not.
  std::vector<Probe> take_surroundings(const SortSet& suspects);

 private:
  std::vector<Probe> pairs_;
  SortSet leaders_;
  std::string asked_;
  std::vector<bool> had_;
  std::vector<std::size_t> queue_;
  std::size_t next_ = 0;
};

}  // namespace fixity
