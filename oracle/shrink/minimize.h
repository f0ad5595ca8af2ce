#pragma once

#include <chrono>
#include <functional>
#include <unordered_map>

#include "oracle/examiner.h"
#include "oracle/references/lenient_oracle.h"
#include "oracle/trees/operands.h"
#include "parsers/print/parentheses.h"

namespace fixity {

using FaultPtr = std::shared_ptr<const Fault>;
using Clock = std::chrono::steady_clock;

/// Which failures a shrunk input may have.
enum class Keep : std::uint8_t {
  Class,  ///< Any that `stands_for` the larger input's.
  Kind,
};

/// Shrinks the inputs that one examiner finds wrong, and remembers its answers.
class Minimizer {
 public:
  explicit Minimizer(Examiner& examiner, Keep keep = Keep::Class);

  /// Shrinks the tree, the operands and the spacing until no step keeps the failure.
  FaultPtr minimize(FaultPtr fault);

  /// The fault of the first input that fails as `like` does.
  FaultPtr first_failing(const std::vector<std::string>& inputs, const Fault& like);
  /// Adds the tree's text as it stands and, if that is another, with the parentheses that it needs.
  void add_prints(Tree tree, std::vector<std::string>& inputs);
  /// The fault's input as a tree. An evaluator's has names, since its examiner chooses the numbers.
  std::optional<Tree> written_for(const Fault& fault);
  void forget_answers() { known_.clear(); }

  /// Once this says so, nothing more is asked.
  void give_up_when(std::function<bool()> out_of_time) { out_of_time_ = std::move(out_of_time); }

  /// It tries no smaller tree that this refuses.
  void keep_to(std::function<bool(const Tree&)> may_ask) { may_ask_ = std::move(may_ask); }

  [[nodiscard]] LenientOracle& lenient() { return lenient_; }

 private:
  std::vector<std::string> smaller_inputs(const Tree& tree);
  /// The same with its needed pairs where the printer puts them, if that is elsewhere. Then
  /// `({ } . a)` and `({ }) . a` are one failure, unless only one of them fails.
  std::vector<std::string> with_usual_pairs(const Tree& tree);
  FaultPtr shrink_once(const Fault& fault);

  Examiner& examiner_;
  Keep keep_;
  LenientOracle lenient_;
  Operands operands_;
  Parenthesizer parenthesizer_;
  Layout layout_;
  std::unordered_map<std::string, FaultPtr> known_;  ///< Null for an input that did not fail.
  std::function<bool(const Tree&)> may_ask_ = [](const Tree&) { return true; };
  std::function<bool()> out_of_time_ = [] { return false; };
};

using ExaminerFactory = std::function<std::unique_ptr<Examiner>(DialectPtr)>;

struct TabledFault {
  DialectPtr dialect;
  FaultPtr fault;
};

/// Shrinks the input and then the table, in turn, keeping the kind of failure and whom it blames.
/// The table of a built-in dialect stays whole, since its reader knows it.
TabledFault minimize_with_table(TabledFault start, const ExaminerFactory& make_examiner,
                                Clock::time_point deadline = Clock::time_point::max());

}  // namespace fixity
