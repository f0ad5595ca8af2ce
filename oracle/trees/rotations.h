// The other ways in which the same tokens could be grouped.
#pragma once

#include <optional>
#include <vector>

#include "parsers/core/tree.h"
#include "parsers/dialect/dialect.h"

namespace fixity {

/// The trees in which one operator has traded places with a bare one in its left or right slot.
std::vector<Tree> rotations(const Dialect& dialect, const Tree& tree);

/// Other trees with the tokens of `tree`, nearest first and at most `most`. What stands in
/// parentheses or between an operator's tokens stays together. The trees note no new parentheses.
std::vector<Tree> other_groupings(const Dialect& dialect, const Tree& tree, std::size_t most);

/// Two operators that both reach for one operand, where the wrong one got it.
struct Dispute {
  Sort winner = kNoSort;  ///< Took the operand in the actual tree.
  Sort loser = kNoSort;   ///< Should have.
};

/// Nothing unless the trees hold the same tokens and nest some pair of operators the other way.
std::optional<Dispute> find_dispute(const Dialect& dialect, const Tree& expected,
                                    const Tree& actual);

/// Where a node lies among the tokens of its tree, not counting grouping parentheses.
struct Extent {
  std::size_t first = SIZE_MAX;
  std::size_t last = 0;
  std::size_t anchor = SIZE_MAX;  ///< Tells the node from the others, however they are grouped.

  [[nodiscard]] bool holds(const Extent& other) const {
    return first <= other.first && other.last <= last;
  }
  bool operator==(const Extent&) const = default;
};

std::vector<Extent> extents_of(const Dialect& dialect, const Tree& tree);

}  // namespace fixity
