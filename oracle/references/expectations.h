#pragma once

#include "oracle/references/lenient_oracle.h"
#include "parsers/print/parentheses.h"

namespace fixity {

/// Decides which inputs a dialect has a firm claim about, and so may be put to a subject.
/// Real languages have more syntax than their operators, so only a well-formed input that breaks
/// a limit is sure to be invalid.
class Claims {
 public:
  explicit Claims(const DialectPtr& dialect)
      : oracle_(dialect), reader_(dialect), parenthesizer_(*dialect) {}

  /// What the input means; or why it must be rejected, with the tree as it is written.
  /// Throws a `Failure` if the references disagree.
  std::optional<Answer> about(const std::string& input);

  Oracle& oracle() { return oracle_; }
  [[nodiscard]] const Reader& reader() const { return reader_; }
  [[nodiscard]] const DialectPtr& dialect() const { return oracle_.dialect(); }

 private:
  Oracle oracle_;
  Reader reader_;
  Parenthesizer parenthesizer_;
};

}  // namespace fixity
