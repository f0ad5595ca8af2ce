#include "oracle/findings/cell.h"

#include <algorithm>

namespace fixity {

std::optional<Cell> cell_of(const Dialect& dialect, const Tree& tree) {
  const Sort plain = dialect.lexicon().names ? kName : kNumber;
  const auto is_plain = [&](const Node& node) {
    return node.parentheses <= 1 &&
           (is_operator(node.sort) ? node.arity <= dialect.operators[node.sort].slots.size()
                                   : node.sort == plain || node.sort == kWord);
  };
  if (!std::ranges::all_of(tree.nodes(), is_plain)) return std::nullopt;
  const auto as_inner = [](const Node& node) { return is_operator(node.sort) ? node.sort : kName; };
  std::vector<Cell> cells;
  for (std::size_t node = 0; node < tree.size() && cells.size() <= 2; ++node) {
    for_each_child_reversed(tree, node, [&](std::size_t child, std::size_t position) {
      const Node& inner = tree[child];
      if (!is_operator(inner.sort) && inner.parentheses == 0) return;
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
  // Likewise the parentheses in `(a := b + c)`.
  const auto is_barred = [&](const Node& node) { return !dialect.top.exposed[node.sort]; };
  const Node& top = tree[tree.root()];
  const bool in_parentheses = top.parentheses > 0 && std::ranges::none_of(tree.nodes(), is_barred);
  if (in_parentheses || (cells.empty() && is_operator(top.sort))) {
    cells.push_back({.parenthesized = in_parentheses, .inner = as_inner(top)});
  }
  return cells.size() == 1 ? std::optional(cells[0]) : std::nullopt;
}

}  // namespace fixity
