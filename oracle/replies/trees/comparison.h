// The verdict on a reading. The first of these that holds decides:
//
//  1. It lacks an operand: wrong.
//  2. It fits the expected tree: right.
//  3. It fits another grouping, or the tree with one operator changed: wrong, and that is `actual`.
//  4. A cover cuts across an expected one: wrong.
//  5. It has all marks of an operator where the input has none: wrong.
//  6. It has the marks, but no node for an inner cover: the grouping is not shown.
//  7. Otherwise it is unread.
#pragma once

#include "oracle/replies/trees/reading.h"

namespace fixity {

struct Comparison {
  enum class Result : std::uint8_t {
    Right,
    OtherTree,      ///< Wrong: it is the reply to `actual`.
    LostOperand,    ///< Wrong: it lacks `leaves`.
    CutsAcross,     ///< Wrong: it has a node for just `leaves`.
    StrayOperator,  ///< Wrong: it has a node for `stray` over `leaves`.
    NotShown,
    OperandsUnread,
    MarksUnread,
  };
  Result result = Result::Right;
  std::optional<Tree> actual;
  std::vector<std::size_t> leaves;  ///< Nodes of the expected tree.
  Sort stray = kNoSort;
};

Comparison compare(const Calibration& calibration, const Tree& expected, const Reading& reading);

/// Whether a parser may keep `child` and its parent in one list, as it may `a + b - c` or `a.b.c`.
bool continues_run(const Dialect& dialect, const Tree& tree, std::size_t parent, std::size_t child);

}  // namespace fixity
