#pragma once

#include <functional>
#include <map>
#include <set>
#include <span>
#include <utility>

#include "oracle/findings/evidence.h"
#include "oracle/findings/gaps.h"
#include "oracle/shrink/known_faults.h"
#include "oracle/tally.h"

namespace fixity {

/// An input, and its operators as they are written. The dialect may well reject it.
struct Probe {
  std::string input;
  Tree tree;
};

/// An input for each operator and literal that is not left out. A confined one is in a list that
/// takes it.
struct LoneOperators {
  std::vector<Sort> operators;
  std::vector<std::string> inputs;
};
LoneOperators each_alone(const Dialect& dialect, const SortSet& left_out);

/// Runs probes past one examiner, and keeps a minimal example of each thing that fails.
class Collector {
 public:
  explicit Collector(Examiner& examiner);
  /// For a context. It leaves out what `home` does.
  Collector(Examiner& examiner, const Collector& home);
  /// From now on, a failure that also shows in no context goes to `home`.
  void share_with(Collector& home) { home_ = &home; }
  /// Names a context that the subject does not take, or notes one that it does.
  Tally note_context(const Context& context, bool is_taken);

  /// Asks each operator alone, and leaves out from then on those that the subject refuses.
  /// Throws a `Failure` if it refuses them all. Then it asks each of the user's examples alone.
  Tally find_unsupported();

  void leave_out(Sort op) { left_out_.set(op); }

  /// With a finite `patience`, failures that it leaves no time for are only counted, and the probes
  /// after a crash are dropped.
  Tally run(std::span<const Probe> probes, Clock::duration patience = Clock::duration::max());

  /// Asks each finding's first example again in a fresh process, and takes back what passes there.
  void confirm();

  /// What `run` had done when an exception ended it.
  struct Remains {
    Tally tally;
    std::size_t settled = 0;  ///< This many probes, from the first on, have their verdicts.
  };
  /// Files the failures that were still to be shrunk, and asks the subject nothing more.
  Remains wind_up();

  /// For an open-ended run: keeps only so many long examples of a cause.
  void bound(std::size_t examples_of_a_cause) { most_of_a_cause_ = examples_of_a_cause; }
  /// Hears of each crash and hang as soon as it is filed, and may throw to end the run.
  void on_costly_failure(std::function<void()> listener) { listener_ = std::move(listener); }
  /// What shrinking those has taken so far.
  [[nodiscard]] Clock::duration time_lost() const { return time_lost_; }
  /// The inputs that the `run` under way has asked.
  [[nodiscard]] std::uint64_t asked_in_this_run() const { return done_.tally.asked(); }

  /// Whether a probe holds a known fault, so that its failing would be no news.
  [[nodiscard]] bool is_known_to_fail(const Tree& tree) const {
    return known_.at("").explain(tree, Kind::Precedence) ||
           known_.at("").explain(tree, Kind::RejectsValid);
  }

  [[nodiscard]] const UserExamples& user_examples() const { return examiner_.examples(); }
  [[nodiscard]] const SortSet& left_out() const { return left_out_; }
  [[nodiscard]] const std::vector<std::string>& unsupported() const { return unsupported_; }
  [[nodiscard]] const Gaps& gaps() const { return gaps_; }
  /// The examiner's; the operators that could not be judged; and the failures that are in no
  /// finding.
  [[nodiscard]] std::vector<Remark> remarks() const;
  [[nodiscard]] const Matrix& matrix() const { return matrix_; }
  [[nodiscard]] std::vector<Example> examples() const { return evidence_.examples(); }
  const std::vector<Finding>& findings() { return evidence_.findings(); }
  [[nodiscard]] std::optional<Table> subjects_table() const { return evidence_.subjects_table(); }
  [[nodiscard]] bool has_news() const { return !news_.empty(); }
  /// The examples that are new or smaller since the last call.
  std::vector<Example> take_news() { return std::exchange(news_, {}); }

 private:
  /// The lists of known faults that could explain this one, starting with the list that it belongs
  /// in. There are several, since a warning must not hide an error, nor one internal error another,
  /// nor the failure of one user's example that of another.
  std::vector<KnownFaults*> known_like(const Fault& fault);
  Tally ask_user_examples();
  /// An example's own operators do not count: a builder has `x.between(y, z)`, but not `a . b`.
  [[nodiscard]] bool holds_left_out(const Tree& tree) const;
  [[nodiscard]] bool is_explained(const Fault& fault, const Tree& written);
  /// Whether the input of another collector fails here too, with the same harm.
  bool take_over(const Fault& fault, Tree written);
  void shrink_and_keep(const FaultPtr& original);
  [[nodiscard]] bool is_doomed(const Probe& probe) const;
  /// Returns those that were postponed.
  std::vector<const Probe*> note_outcomes(std::span<const Probe* const> probes,
                                          std::span<const Outcome> outcomes);
  void investigate(Clock::duration patience);
  void take_back(std::span<const Example> examples);
  /// Asks them twice in one fresh process, and takes back those that pass. Returns whether none
  /// did.
  bool ask_afresh(std::span<const Example> examples);

  Examiner& examiner_;
  const Dialect& dialect_;
  Collector* home_ = nullptr;
  Minimizer minimizer_;
  Evidence evidence_;
  std::map<std::string, KnownFaults> known_ = {{"", {}}};
  std::set<std::string> confirmed_;  ///< Inputs that have failed in a fresh process.
  std::size_t taken_back_ = 0;
  Matrix matrix_;
  Gaps gaps_;
  SortSet left_out_;
  std::vector<std::string> unsupported_;
  SortSet asked_alone_ = ~SortSet();  ///< In a context, just its own operators.
  std::set<std::size_t> idle_examples_;
  std::vector<Remark> remarks_;
  std::vector<Example> news_;
  std::map<std::string, std::size_t> examples_by_cause_;
  std::size_t most_of_a_cause_ = SIZE_MAX;
  std::function<void()> listener_ = [] {};
  Clock::duration time_lost_{};
  Remains done_;                   ///< By the `run` that is under way.
  std::vector<FaultPtr> pending_;  ///< Its failures; null once they are filed.
  bool may_ask_ = true;
  std::size_t unshrunk_ = 0;
};

}  // namespace fixity
