#pragma once

#include "oracle/references/oracle.h"

namespace fixity {

/// Gives the operators of an input, as it is written, even where the dialect's limits reject it.
class Reader {
 public:
  explicit Reader(DialectPtr dialect)
      : dialect_(std::move(dialect)), lenient_(without_limits(*dialect_)) {}

  /// Nothing if the input is not even a well-formed run of operands and operators.
  /// Any reference may be the one under suspicion, so this goes by two that agree.
  std::optional<Tree> written(std::string_view input) {
    lenient_.ask(input);
    const auto& [first, second, third] = lenient_.answers();
    const Answer& answer = second.same_as(third) ? second : first;
    return answer.error ? std::nullopt : std::optional(answer.tree);
  }

  [[nodiscard]] const Dialect& dialect() const { return *dialect_; }
  /// The dialect without its limits, which can print trees that the dialect itself cannot.
  [[nodiscard]] const Dialect& lenient() const { return *lenient_.dialect(); }

 private:
  DialectPtr dialect_;
  Oracle lenient_;
};

}  // namespace fixity
