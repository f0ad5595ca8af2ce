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
  /// Any of the same class. A wrong answer may become another kind of wrong answer, since the
  /// larger input fails because of the smaller; but never a crash, a hang, or a wrongly accepted
  /// input.
  Class,
  Kind,
};

/// Shrinks the inputs that one examiner finds wrong, and remembers its answers.
class Minimizer {
 public:
  explicit Minimizer(Examiner& examiner, Keep keep = Keep::Class);

  /// Shrinks the tree, the operands and the spacing until no step keeps the failure.
  FaultPtr minimize(FaultPtr fault);

  /// Replaces each operator by the first in the table that still fails. Minimal faults that reach
  /// the same input this way have one cause.
  FaultPtr canonical(FaultPtr fault);

  /// Once this says so, both return what they have.
  void give_up_when(std::function<bool()> out_of_time) { out_of_time_ = std::move(out_of_time); }

  [[nodiscard]] LenientOracle& lenient() { return lenient_; }

 private:
  std::vector<std::string> smaller_inputs(const Tree& tree);
  void add_prints(Tree tree, std::vector<std::string>& inputs);
  FaultPtr shrink_once(const Fault& fault);
  FaultPtr substitute_once(const Fault& fault, const Tree& tree);
  /// The fault of the first input that fails as `like` does.
  FaultPtr first_failing(const std::vector<std::string>& inputs, const Fault& like);

  Examiner& examiner_;
  Keep keep_;
  LenientOracle lenient_;
  Operands operands_;
  Parenthesizer parenthesizer_;
  Layout layout_;
  std::unordered_map<std::string, FaultPtr> known_;  ///< Null for an input that did not fail.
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
