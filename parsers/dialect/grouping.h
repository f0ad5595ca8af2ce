// The rule, for code that prints or explains a tree. The references never include this file.
#pragma once

#include "parsers/dialect/dialect.h"

namespace fixity {

/// Which operator takes `y` in `x A y B z`.
enum class Grouping : std::uint8_t {
  Left,       ///< (x A y) B z
  Right,      ///< x A (y B z)
  Chain,      ///< Both, as one node.
  Forbidden,  ///< The input needs parentheses.
};

/// `a` is open to the right and `b` to the left.
inline Grouping grouping(const Operator& a, const Operator& b) {
  if (a.level != b.left_level) return a.level > b.left_level ? Grouping::Left : Grouping::Right;
  switch (a.assoc) {
    case Assoc::Left:
      return Grouping::Left;
    case Assoc::Right:
      return Grouping::Right;
    case Assoc::Chain:
      return Grouping::Chain;
    case Assoc::None:
      break;
  }
  return Grouping::Forbidden;
}

}  // namespace fixity
