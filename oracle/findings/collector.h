#pragma once

#include <functional>
#include <map>
#include <set>
#include <span>
#include <utility>

#include "oracle/findings/diagnosis.h"
#include "oracle/findings/finding.h"
#include "oracle/shrink/known_faults.h"
#include "oracle/shrink/minimize.h"
#include "oracle/tally.h"

namespace fixity {

/// An input, and its operators as they are written. The dialect may well reject it.
struct Probe {
  std::string input;
  Tree tree;
};

/// An input for each operator that is not left out. A confined one is in a list that takes it.
struct LoneOperators {
  std::vector<Sort> operators;
  std::vector<std::string> inputs;
};
LoneOperators each_alone(const Dialect& dialect, const SortSet& left_out);

/// Runs probes past one examiner, and keeps a minimal example of each thing that fails.
class Collector {
 public:
  explicit Collector(Examiner& examiner);

  /// Asks each operator alone, and leaves out from then on those that the subject refuses.
  /// Throws a `Failure` if it refuses them all.
  Tally find_unsupported();

  void leave_out(Sort op) { left_out_.set(op); }

  /// With a finite `patience`, failures that it leaves no time for are only counted, and the probes
  /// after a crash are dropped.
  Tally run(std::span<const Probe> probes, Clock::duration patience = Clock::duration::max());

  /// What `run` had done when an exception ended it.
  struct Remains {
    Tally tally;
    std::size_t settled = 0;  ///< This many probes, from the first on, have their verdicts.
  };
  /// Files the failures that were still to be shrunk, and asks the subject nothing more.
  Remains wind_up();

  /// For an open-ended run: keeps only so many examples of a cause, and stops shrinking when told.
  void bound(std::size_t examples_of_a_cause, std::function<bool()> out_of_time) {
    most_of_a_cause_ = examples_of_a_cause;
    minimizer_.give_up_when(std::move(out_of_time));
  }

  /// Whether a probe holds a known fault, so that its failing would be no news.
  [[nodiscard]] bool is_known_to_fail(const Tree& tree) const {
    return known_.explain(tree, Kind::Precedence);
  }

  [[nodiscard]] const SortSet& left_out() const { return left_out_; }
  [[nodiscard]] const std::vector<std::string>& unsupported() const { return unsupported_; }
  /// The examiner's; the operators that could not be judged; and whether an input failed and then
  /// did not when it was asked again alone.
  [[nodiscard]] std::vector<Remark> remarks() const;
  [[nodiscard]] const Matrix& matrix() const { return matrix_; }
  [[nodiscard]] std::vector<Example> examples() const;
  /// All examples so far, filed by cause.
  const std::vector<Finding>& findings();
  /// The dialect's table with the edits that the findings tell, if there are any.
  [[nodiscard]] std::optional<Table> subjects_table() const {
    return diagnosis_ ? diagnosis_->table() : std::nullopt;
  }
  [[nodiscard]] bool has_news() const { return !news_.empty(); }
  /// The examples that are new or smaller since the last call.
  std::vector<Example> take_news() { return std::exchange(news_, {}); }

 private:
  KnownFaults& known_like(const Fault& fault) { return fault.minor() ? known_minor_ : known_; }
  void keep(const FaultPtr& fault);
  [[nodiscard]] bool is_doomed(const Probe& probe) const;
  /// Returns those that were postponed.
  std::vector<const Probe*> note_outcomes(std::span<const Probe* const> probes,
                                          std::span<const Outcome> outcomes);
  void investigate(Clock::duration patience);
  std::string cause_of(const FaultPtr& fault, const std::optional<Tree>& written);

  Examiner& examiner_;
  const Dialect& dialect_;
  Minimizer minimizer_;
  KnownFaults known_;
  KnownFaults known_minor_;  ///< Apart, so that what may be harmless never explains what is not.
  std::set<std::string> asked_again_;
  std::vector<std::string> unconfirmed_;
  Matrix matrix_;
  PairsSeen pairs_;
  std::optional<Diagnosis> diagnosis_;  ///< Of `pairs_` as they are now.
  std::optional<std::vector<Finding>> findings_;
  SortSet left_out_;
  std::vector<std::string> unsupported_;
  std::vector<std::string> untestable_;
  std::map<std::string, Example> examples_;
  std::map<std::string, std::string> causes_;  ///< By the shape and levels of a minimal input.
  std::vector<Example> news_;
  std::map<std::string, std::size_t> examples_by_cause_;
  std::size_t most_of_a_cause_ = SIZE_MAX;
  std::size_t hangs_ = 0;
  Remains done_;                   ///< By the `run` that is under way.
  std::vector<FaultPtr> pending_;  ///< Its failures; null once they are filed.
  bool may_ask_ = true;
  std::size_t unshrunk_ = 0;
};

}  // namespace fixity
