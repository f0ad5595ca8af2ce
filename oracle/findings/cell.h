// A cell is one operator in one slot of another. `a - (b + c)` has `+`, in parentheses, in the
// right slot of `-`. An input that is more than its cell is long.
#pragma once

#include <optional>

#include "parsers/core/tree.h"
#include "parsers/dialect/dialect.h"

namespace fixity {

struct Cell {
  Sort outer = kNoSort;  ///< None where `inner` is the whole input.
  std::size_t slot = 0;
  bool parenthesized = false;
  Sort inner =
      kNoSort;  ///< Or a literal; or `kName` for a plain operand in parentheses: `(a) + b`.
  /// An operator further up whose limit reaches `inner`: the `=>` of `x => ({ }) . a`.
  Sort above = kNoSort;

  [[nodiscard]] bool is_lone_operator() const { return outer == kNoSort && !parenthesized; }
  [[nodiscard]] bool is_in_line_with(const Cell& other) const {
    return inner == other.inner || (outer == other.outer && slot == other.slot);
  }
  auto operator<=>(const Cell&) const = default;
};

/// Nothing for a long input: one with a third operator that is not `above`, a second pair of
/// parentheses, or a list of several items.
std::optional<Cell> cell_of(const Dialect& dialect, const Tree& tree);

}  // namespace fixity
