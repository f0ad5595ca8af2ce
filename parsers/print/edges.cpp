// The limits on the first and last tokens of a slot.
#include <algorithm>
#include <span>

#include "parsers/print/parentheses.h"

namespace fixity {
namespace {

/// The pieces of each node, with its parentheses. A word has none, since its operator writes it.
std::vector<std::span<const Piece>> pieces_by_node(const Tree& tree,
                                                   std::span<const Piece> pieces) {
  std::vector<std::pair<std::size_t, std::size_t>> extents(tree.size(), {pieces.size(), 0});
  const auto widen = [&](std::size_t node, std::pair<std::size_t, std::size_t> by) {
    extents[node] = {std::min(extents[node].first, by.first),
                     std::max(extents[node].second, by.second)};
  };
  for (std::size_t at = 0; at < pieces.size(); ++at) widen(pieces[at].node, {at, at + 1});
  std::vector<std::span<const Piece>> spans(tree.size());
  for (std::size_t node = 0; node < tree.size(); ++node) {
    for_each_child_reversed(tree, node,
                            [&](std::size_t child, std::size_t) { widen(node, extents[child]); });
    const auto [first, end] = extents[node];
    if (first < end) spans[node] = pieces.subspan(first, end - first);
  }
  return spans;
}

bool starts_badly(const Slot& slot, std::span<const Piece> pieces) {
  return std::ranges::any_of(slot.not_first, [&](const std::vector<Spelling>& run) {
    return run.size() <= pieces.size() &&
           std::ranges::equal(run, pieces.first(run.size()), {}, {}, &Piece::spelling);
  });
}

}  // namespace

bool needs_outer_pair(const Dialect& dialect, const Tree& tree) {
  const Slot& top = dialect.top;
  const auto is_barred = [&](std::size_t node) {
    const bool is_bare = tree[node].parentheses == 0 || node == tree.root();
    return is_bare && (!top.exposed[tree[node].sort] || top.barred[tree[node].sort]);
  };
  for (std::size_t node = 0; node < tree.size(); ++node) {
    if (is_barred(node)) return true;
  }
  if (top.not_first.empty()) return false;
  Layout layout(dialect);
  return starts_badly(top, std::span(layout.pieces(tree)).subspan(tree[tree.root()].parentheses));
}

std::optional<Parenthesizer::BadEdge> Parenthesizer::find_bad_edge(const Tree& tree) {
  std::vector<std::span<const Piece>> spans;
  std::optional<BadEdge> found;
  const auto look = [&](const Slot& slot, std::size_t node) {
    if (found || (slot.not_first.empty() && slot.not_last.empty())) return;
    if (spans.empty()) spans = pieces_by_node(tree, layout_.pieces(tree));
    if (starts_badly(slot, spans[node])) {
      found = {node, Slot::Kind::Left};
    } else if (std::ranges::count(slot.not_last, spans[node].back().spelling) > 0) {
      found = {node, Slot::Kind::Right};
    }
  };
  // From the inside, since a pair there may also mend the slots round it.
  for (std::size_t node = 0; node < tree.size(); ++node) {
    for_each_child_reversed(tree, node, [&](std::size_t child, std::size_t position) {
      look(dialect_.operators[tree[node].sort].slot(position, tree[node].arity), child);
    });
  }
  look(dialect_.top, tree.root());
  return found;
}

/// The outermost node on that edge which may have parentheses.
std::size_t Parenthesizer::node_to_cover(const Tree& tree, BadEdge edge) const {
  for (std::size_t node = edge.node; tree[node].parentheses == 0;) {
    const Slot* slot = settings_[node].slot;
    if (slot != nullptr && slot->parenthesized[sorts_[node]]) return node;
    if (!is_operator(tree[node].sort)) break;
    const Operator& op = dialect_.operators[tree[node].sort];
    if (edge.side == Slot::Kind::Left ? !op.open_left() : !op.open_right()) break;
    node = edge.side == Slot::Kind::Left ? tree.first_child(node) : node - 1;
  }
  return edge.node;
}

bool refuses_first(const Slot& slot, const Operator& op) {
  return std::ranges::any_of(slot.not_first, [&](const std::vector<Spelling>& run) {
    return run[0] == op.parts[0].spelling;
  });
}

bool refuses_last(const Slot& slot, const Operator& op) {
  return std::ranges::count(slot.not_last, op.parts.back().spelling) > 0;
}

bool refuses_inside(const Dialect& dialect, const Slot& slot, Sort op) {
  return slot.barred[op] || refuses_first(slot, dialect.operators[op]) ||
         refuses_last(slot, dialect.operators[op]);
}

}  // namespace fixity
