#include "oracle/findings/cell.h"

#include <algorithm>

#include "parsers/print/parentheses.h"

namespace fixity {

std::optional<Cell> cell_of(const Dialect& dialect, const Tree& tree) {
  const auto is_plain = [&](const Node& node) {
    return node.parentheses <= 1 &&
           (!is_operator(node.sort) || node.arity <= dialect.operators[node.sort].slots.size());
  };
  if (!std::ranges::all_of(tree.nodes(), is_plain)) return std::nullopt;
  const auto as_inner = [&](const Node& node) {
    return is_operator(node.sort) || dialect.is_operand(node.sort) ? node.sort : kName;
  };
  std::vector<Cell> cells;
  for (std::size_t node = 0; node < tree.size() && cells.size() <= 2; ++node) {
    for_each_child_reversed(tree, node, [&](std::size_t child, std::size_t position) {
      const Node& inner = tree[child];
      if (as_inner(inner) == kName && inner.parentheses == 0) return;
      const Operator& outer = dialect.operators[tree[node].sort];
      const auto slot =
          static_cast<std::size_t>(&outer.slot(position, tree[node].arity) - outer.slots.data());
      cells.push_back({tree[node].sort, slot, inner.parentheses > 0, as_inner(inner)});
    });
  }
  // The list in `[ ... a + b ]` is only there because `...` cannot be a whole input.
  if (cells.size() == 2 && cells[1].inner == cells[0].outer &&
      dialect.operators[cells[0].outer].confined) {
    cells.pop_back();
  }
  // `a => ({ }) . b` and `a => ({ } . b)` have their pair for one reason.
  if (cells.size() == 2 && cells[1].inner == cells[0].outer &&
      cells[0].parenthesized != cells[1].parenthesized && is_operator(cells[0].inner) &&
      refuses_inside(dialect, dialect.operators[cells[1].outer].slots[cells[1].slot],
                     cells[0].inner)) {
    cells[0].above = cells[1].outer;
    cells[0].parenthesized = true;
    cells.pop_back();
  }
  // Likewise the parentheses in `(a := b + c)`. In a context, those of `({ })` are what is asked
  // about.
  const Node& top = tree[tree.root()];
  const bool in_parentheses =
      top.parentheses > 0 &&
      ((cells.empty() && dialect.context() != nullptr) || !needs_outer_pair(dialect, tree));
  if (in_parentheses || (cells.empty() && is_operator(top.sort))) {
    cells.push_back({.parenthesized = in_parentheses, .inner = as_inner(top)});
  }
  return cells.size() == 1 ? std::optional(cells[0]) : std::nullopt;
}

}  // namespace fixity
