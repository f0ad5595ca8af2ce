#pragma once

#include "oracle/references/oracle.h"

namespace fixity {

/// Gives the operators of an input, as it is written, even where the dialect's limits reject it.
class LenientOracle {
 public:
  explicit LenientOracle(DialectPtr dialect, const ParserFactory& factory = {})
      : dialect_(std::move(dialect)), oracle_(fixity::without_limits(*dialect_), factory) {}

  /// Nothing if the input is not even a well-formed run of operands and operators.
  /// Any reference may be the one under suspicion, so this goes by the majority.
  std::optional<Tree> written(std::string_view input) {
    const Answer& answer = oracle_.majority(input);
    return answer.error ? std::nullopt : std::optional(answer.tree);
  }

  [[nodiscard]] const Dialect& dialect() const { return *dialect_; }
  /// It can print trees that the dialect itself cannot.
  [[nodiscard]] const Dialect& without_limits() const { return *oracle_.dialect(); }

 private:
  DialectPtr dialect_;
  Oracle oracle_;
};

}  // namespace fixity
