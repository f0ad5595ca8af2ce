#include "oracle/trees/rotations.h"

#include <algorithm>
#include <map>
#include <span>

#include "parsers/print/layout.h"

namespace fixity {
namespace {

void add_subtrees(Tree& to, const Tree& from, std::span<const std::size_t> nodes) {
  for (const std::size_t node : nodes) to.add_subtree(from, node);
}

/// `(x A y) B z` becomes `x A (y B z)`. `b` is the parent.
Tree lift_left_child(const Tree& tree, std::size_t b) {
  const std::vector<std::size_t> of_b = tree.children(b);
  const std::size_t a = of_b.front();
  Tree result;
  add_subtrees(result, tree, tree.children(a));
  add_subtrees(result, tree, std::span(of_b).subspan(1));
  result.add_operator(tree[b].sort, tree[b].arity);
  result.add_operator(tree[a].sort, tree[a].arity);
  result.set_parentheses(result.root(), tree[b].parentheses);
  return tree.replaced(b, result);
}

/// `x A (y B z)` becomes `(x A y) B z`. `a` is the parent.
Tree lift_right_child(const Tree& tree, std::size_t a) {
  const std::vector<std::size_t> of_a = tree.children(a);
  const std::size_t b = of_a.back();
  const std::vector<std::size_t> of_b = tree.children(b);
  Tree result;
  add_subtrees(result, tree, std::span(of_a).first(of_a.size() - 1));
  result.add_subtree(tree, of_b.front());
  result.add_operator(tree[a].sort, tree[a].arity);
  add_subtrees(result, tree, std::span(of_b).subspan(1));
  result.add_operator(tree[b].sort, tree[b].arity);
  result.set_parentheses(result.root(), tree[a].parentheses);
  return tree.replaced(a, result);
}

const Operator* bare_operator(const Dialect& dialect, const Node& node) {
  return is_operator(node.sort) && node.parentheses == 0 ? &dialect.operators[node.sort] : nullptr;
}

std::vector<std::string_view> tokens_of(const Dialect& dialect, const Tree& tree) {
  Layout layout(dialect);
  std::vector<std::string_view> tokens;
  for (const Piece& piece : layout.pieces(tree)) {
    if (!piece.grouping) tokens.push_back(piece.text);
  }
  return tokens;
}

}  // namespace

std::vector<Tree> rotations(const Dialect& dialect, const Tree& tree) {
  std::vector<Tree> result;
  for (std::size_t node = 0; node < tree.size(); ++node) {
    if (!is_operator(tree[node].sort)) continue;
    const Operator& op = dialect.operators[tree[node].sort];
    const Operator* left =
        op.open_left() ? bare_operator(dialect, tree[tree.first_child(node)]) : nullptr;
    const Operator* right = op.open_right() ? bare_operator(dialect, tree[node - 1]) : nullptr;
    if (left != nullptr && left->open_right()) result.push_back(lift_left_child(tree, node));
    if (right != nullptr && right->open_left()) result.push_back(lift_right_child(tree, node));
  }
  return result;
}

std::vector<Tree> other_groupings(const Dialect& dialect, const Tree& tree, std::size_t most) {
  std::vector<Tree> found = {tree};
  for (std::size_t node = 0; node < tree.size(); ++node) found[0].set_link(node, Link::Nested);
  for (std::size_t next = 0; next < found.size() && found.size() <= most; ++next) {
    for (Tree& other : rotations(dialect, found[next])) {
      if (std::ranges::find(found, other) == found.end()) found.push_back(std::move(other));
    }
  }
  std::erase(found, tree);
  found.resize(std::min(found.size(), most));
  return found;
}

std::vector<Extent> extents_of(const Dialect& dialect, const Tree& tree) {
  std::vector<Extent> extents(tree.size());
  Layout layout(dialect);
  std::size_t index = 0;
  for (const Piece& piece : layout.pieces(tree)) {
    if (piece.grouping) continue;
    Extent& extent = extents[piece.node];
    extent.first = std::min(extent.first, index);
    extent.anchor = (2 * extent.first) + 1;
    extent.last = index++;
  }
  for (std::size_t node = 0; node < tree.size(); ++node) {
    // Juxtaposition has no token, so it is anchored just before its right operand.
    if (tree[node].sort == dialect.juxtaposition) {
      extents[node].anchor = 2 * extents[node - 1].first;
    }
    for_each_child_reversed(tree, node, [&](std::size_t child, std::size_t) {
      extents[node].first = std::min(extents[node].first, extents[child].first);
      extents[node].last = std::max(extents[node].last, extents[child].last);
    });
  }
  return extents;
}

std::optional<Dispute> find_dispute(const Dialect& dialect, const Tree& expected,
                                    const Tree& actual) {
  if (tokens_of(dialect, expected) != tokens_of(dialect, actual)) return std::nullopt;
  const std::vector<Extent> should = extents_of(dialect, expected);
  const std::vector<Extent> does = extents_of(dialect, actual);
  std::map<std::size_t, std::size_t> by_anchor;
  for (std::size_t node = 0; node < actual.size(); ++node) {
    if (is_operator(actual[node].sort)) by_anchor[does[node].anchor] = node;
  }
  const auto counterpart = [&](std::size_t node) -> const Extent* {
    const auto found = by_anchor.find(should[node].anchor);
    const bool same = found != by_anchor.end() && actual[found->second].sort == expected[node].sort;
    return same ? &does[found->second] : nullptr;
  };
  for (std::size_t parent = 0; parent < expected.size(); ++parent) {
    for (const std::size_t child : expected.children(parent)) {
      const Extent* outer = counterpart(parent);
      const Extent* inner = counterpart(child);
      if (outer == nullptr || inner == nullptr || !inner->holds(*outer)) continue;
      return Dispute{.winner = expected[parent].sort, .loser = expected[child].sort};
    }
  }
  return std::nullopt;
}

}  // namespace fixity
