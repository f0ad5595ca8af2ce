// What a long failure cannot do without. In `a [ b == c * d ]`, other operators may do as well as
// `==` and `*`, while nothing will do for `[ ]`. Failures that need the same are taken for one
// fault.
#pragma once

#include "oracle/shrink/minimize.h"

namespace fixity {

/// Stands for a pair of grouping parentheses among the sorts of a tree.
inline constexpr Sort kPairOfParentheses = kNoSort;

struct Needs {
  /// The operators, pairs of parentheses, numbers and strings that the input needs, sorted.
  std::vector<Sort> sorts;
  /// The same in words, from left to right, with the first operator of the table that will do in
  /// the place of each. It depends on the subject alone, and so is the same on every night.
  std::string name;

  /// Whether the tree has all of them, anywhere.
  [[nodiscard]] bool are_in(const Tree& tree) const;
};

/// Whether the input has an empty list, as `(f()) * b` has, and passes with an item in it.
bool needs_empty_list(const Fault& fault, const Tree& written, Minimizer& minimizer);

/// Tries other operators in each place of a shrunk input, but none of those `left_out`.
Needs find_needs(const Fault& fault, const Tree& written, Minimizer& minimizer,
                 const SortSet& left_out);

}  // namespace fixity
