// A witness is a choice of operands on which the input has a value and the output has another.
#pragma once

#include "oracle/examiner.h"
#include "oracle/replies/meaning/evaluator.h"

namespace fixity {

/// What running an output beside its input has shown.
struct Trial {
  enum class End : std::uint8_t {
    NotRun,
    BothThrow,       ///< On every choice.
    OnlyOutputRuns,  ///< The input throws on every choice.
    Alike,
    Unexplained,  ///< They differ, but only on operands that can show nothing.
    OnlySymbolsDiffer,
    Witness,
    DoesNotParse,  ///< The output, where the input does.
  };
  End end = End::NotRun;
  std::string witness;  ///< "With a = 7 and b = 3, the input gives 4 and the output gives 10."
  bool on_numbers = false;
  bool on_symbols = false;
};

struct TrialTexts {
  /// The input; or, where the output is in another language, what was predicted.
  std::string reference;
  std::string_view reference_is = "input";
  std::string output;
  /// What the output may be like instead, since a rule may mean to change the value: `x is None`
  /// for `x == None`.
  std::vector<std::string> predictions;
  std::vector<std::string> names;
  std::size_t own_names = SIZE_MAX;  ///< Those after these are an example's, or a wrap's.
  /// Whether the output has the predicted operators, grouped otherwise. Only then do two kinds of
  /// operands count as a witness: objects that overload arithmetic, which would refute sound
  /// algebra such as `a - a` to `0`; and operands that the rule was never meant for, as `a + [b]`
  /// to `[*a, b]` holds only for lists.
  bool is_regrouped = false;
};

/// Has a subject's evaluator, and starts it when it is first needed.
class Witnesses {
 public:
  Witnesses(const SubjectSpec& subject, const Dialect& input, DialectPtr output);

  [[nodiscard]] bool has_evaluator() const { return !flag_.empty(); }
  /// A default one may run only inputs that fixity could have made.
  [[nodiscard]] bool is_default() const { return subject_.evaluator.empty(); }
  bool takes_programs() { return start() && evaluator_->takes_programs(); }

  Trial try_out(const TrialTexts& texts);
  [[nodiscard]] std::vector<Remark> remarks() const { return remarks_; }

 private:
  bool start();

  SubjectSpec subject_;
  DialectPtr output_;
  std::string flag_;
  bool is_arithmetic_;  ///< The input's dialect has no operands but names, so those are numbers.
  std::unique_ptr<Evaluator> evaluator_;
  std::vector<Remark> remarks_;
};

}  // namespace fixity
