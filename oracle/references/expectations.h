#pragma once

#include "oracle/references/lenient_oracle.h"
#include "parsers/print/parentheses.h"

namespace fixity {

/// Decides which inputs a dialect has a firm claim about, and so may be put to a subject.
/// Real languages have more syntax than their operators, so only a well-formed input that breaks
/// a limit is sure to be invalid.
class Expectations {
 public:
  explicit Expectations(const DialectPtr& dialect)
      : oracle_(dialect), lenient_(dialect), parenthesizer_(*dialect) {}

  /// What the input means; or why it must be rejected, with the tree as it is written.
  /// Throws a `Failure` if the references disagree.
  std::optional<Answer> of(const std::string& input);

  Oracle& oracle() { return oracle_; }
  [[nodiscard]] const LenientOracle& lenient() const { return lenient_; }
  [[nodiscard]] const DialectPtr& dialect() const { return oracle_.dialect(); }

 private:
  Oracle oracle_;
  LenientOracle lenient_;
  Parenthesizer parenthesizer_;
};

}  // namespace fixity
