#pragma once

#include <string>

#include "fuzz/generate/dense_generator.h"
#include "fuzz/generate/generator.h"
#include "fuzz/generate/offences.h"
#include "oracle/references/reference_examiner.h"

namespace fixity {

/// An endless stream of inputs, mixed to meet a fault as early as possible: long valid ones that
/// are dense in operators, short ones that are barely valid or barely not, and odd tokens.
class Sweep {
 public:
  Sweep(const Dialect& dialect, Audience audience, const SortSet& left_out = {});

  /// Valid until the next call.
  const std::string& next(Random& random);

  /// What the last input was printed from, if that is what it means.
  [[nodiscard]] const Tree* meaning() const { return is_meant_ ? &tree_ : nullptr; }

  /// The references share the compiled limits, so only the judge can see a fault in those. It is
  /// slow, and gets just the inputs that were made to try a limit.
  [[nodiscard]] Scrutiny scrutiny() const {
    return tries_limit_ ? Scrutiny::Judged : Scrutiny::Quick;
  }

 private:
  void make_long(Random& random);
  void make_borderline(Random& random);
  void make_odd(Random& random);
  void make_offence(Random& random);
  /// A few odd tokens, damaged within. Only a lexer's fault can make it mean anything else.
  void write_lexical(Random& random);
  /// Changes what has nothing to do with the grouping, since a fault may need two things at once.
  void vary(Random& random);
  void bury(Random& random);

  Audience audience_;
  Generator generator_;
  DenseGenerator dense_;
  Offences offences_;
  Tree context_;
  Tree tree_;
  bool is_meant_ = false;
  bool tries_limit_ = false;
  std::string text_;
};

}  // namespace fixity
