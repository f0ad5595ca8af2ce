#pragma once

#include "oracle/references/lenient_oracle.h"
#include "parsers/print/parentheses.h"

namespace fixity {

/// What a subject must make of an input.
struct Expectation {
  std::optional<Error> error;  ///< Set if it must be rejected.
  Tree tree;                   ///< What it means; or how it is written, if it must be rejected.
  bool by_later_pass = false;  ///< The language's grammar derives it, and a later pass rejects it.
};

/// Decides which inputs a dialect has a firm claim about, and so may be put to a subject.
/// Real languages have more syntax than their operators, so only a well-formed input that breaks
/// a limit is sure to be invalid.
class Expectations {
 public:
  explicit Expectations(const DialectPtr& dialect);

  /// Throws a `Failure` if the references disagree.
  std::optional<Expectation> of(const std::string& input);

  Oracle& oracle() { return oracle_; }
  LenientOracle& lenient() { return lenient_; }
  [[nodiscard]] const DialectPtr& dialect() const { return oracle_.dialect(); }

 private:
  Oracle oracle_;
  LenientOracle lenient_;
  Parenthesizer parenthesizer_;
  std::optional<Oracle> grammar_;  ///< The dialect less its later passes, if it has any.
};

}  // namespace fixity
