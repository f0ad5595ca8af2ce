// Random Simplified JavaScript programs, built as trees, so that their meaning is known.
#pragma once

#include "fuzz/generate/random.h"
#include "parsers/core/tree.h"
#include "parsers/dialect/dialect.h"

namespace fixity {

enum class Scoping : std::uint8_t {
  Sound,     ///< The program passes all of the article's checks.
  NearMiss,  ///< It slips now and then: an undefined name, a bad lvalue, an unreachable statement.
};

/// A program with about this many operators, and the parentheses that it needs.
Tree generate_program(const Dialect& dialect, Random& random, std::size_t operators,
                      Scoping scoping);

}  // namespace fixity
