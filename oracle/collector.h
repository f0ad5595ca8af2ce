#pragma once

#include <map>
#include <span>

#include "oracle/finding.h"
#include "oracle/known_faults.h"
#include "oracle/minimize.h"
#include "oracle/tally.h"

namespace fixity {

/// An input, and the tree that it was printed from. The dialect may reject the input or read it as
/// another tree; what it should mean is always the references' to say.
struct Probe {
  std::string input;
  Tree tree;
};

/// Runs probes past one examiner, and keeps a minimal example of each thing that fails.
class Collector {
 public:
  explicit Collector(Examiner& examiner);

  /// Asks each operator alone, and leaves out from then on those that the subject refuses.
  /// Throws a `Failure` if it refuses them all.
  Tally find_unsupported();

  /// `shrink_until` bounds the time spent on failures; those that it cuts off are only counted.
  Tally run(std::span<const Probe> probes, Clock::time_point shrink_until = Clock::time_point::max());

  /// Keeps a fault that is already minimal.
  void keep(const FaultPtr& fault);

  /// Whether a probe holds a known fault, so that its failing would be no news.
  [[nodiscard]] bool is_known_to_fail(const Tree& tree) const { return known_.explain(tree, Kind::Precedence); }

  [[nodiscard]] const SortSet& left_out() const { return left_out_; }
  [[nodiscard]] const std::vector<std::string>& unsupported() const { return unsupported_; }
  /// Operators that this kind of subject cannot be asked about, such as `=` of an evaluator.
  [[nodiscard]] const std::vector<std::string>& untestable() const { return untestable_; }
  [[nodiscard]] const Matrix& matrix() const { return matrix_; }
  [[nodiscard]] std::vector<Example> examples() const;
  /// The examples that are new or smaller since the last call.
  std::vector<Example> take_news() { return std::exchange(news_, {}); }

  [[nodiscard]] Examiner& examiner() const { return examiner_; }

 private:
  [[nodiscard]] bool is_doomed(const Probe& probe) const;
  void investigate(std::vector<FaultPtr> faults, Clock::time_point shrink_until);
  std::string cause_of(const FaultPtr& fault, const std::optional<Tree>& written);

  Examiner& examiner_;
  const Dialect& dialect_;
  Minimizer minimizer_;
  KnownFaults known_;
  Matrix matrix_;
  SortSet left_out_;
  std::vector<std::string> unsupported_;
  std::vector<std::string> untestable_;
  std::map<std::string, Example> examples_;
  std::map<std::string, std::string> causes_;  ///< By the shape and levels of a minimal input.
  std::vector<Example> news_;
};

}  // namespace fixity
