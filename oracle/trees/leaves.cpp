#include "oracle/trees/leaves.h"

#include <algorithm>

#include "parsers/text/characters.h"

namespace fixity {
namespace {

bool is_spelled(const Dialect& dialect, Sort sort, std::string_view spellings) {
  if (!is_operator(sort)) return false;
  const Operator& op = dialect.operators[sort];
  if (op.form != Form::Infix || op.parts.size() != 3 || op.slots.size() != 2) return false;
  return std::ranges::any_of(split_at_spaces(spellings), [&](std::string_view spelling) {
    return equal_in_any_case(spelling, dialect.spellings[op.parts[1].spelling]);
  });
}

}  // namespace

std::vector<std::size_t> leaves_of(const Tree& tree) {
  std::vector<std::size_t> leaves;
  for (std::size_t node = 0; node < tree.size(); ++node) {
    if (!is_operator(tree[node].sort)) leaves.push_back(node);
  }
  return leaves;
}

Tree with_leaves(const Tree& tree, const std::function<Tree(std::size_t)>& leaf) {
  Tree result;
  std::size_t leaves = 0;
  for (const Node& node : tree.nodes()) {
    std::uint8_t pairs = node.parentheses;
    if (is_operator(node.sort)) {
      result.add_operator(node.sort, node.arity, node.link);
    } else {
      const Tree filling = leaf(leaves++);
      result.add_subtree(filling, filling.root());
      pairs = std::max(pairs, filling[filling.root()].parentheses);
    }
    result.set_parentheses(result.root(), pairs);
  }
  return result;
}

Tree with_runs_merged(const Tree& tree, const std::function<bool(Sort)>& merges) {
  std::vector<bool> merged(tree.size());
  std::vector<std::size_t> arities(tree.size());
  for (std::size_t node = 0; node < tree.size(); ++node) {
    for_each_child_reversed(tree, node, [&](std::size_t child, std::size_t) {
      merged[child] = tree[child].sort == tree[node].sort && merges(tree[node].sort);
      arities[node] += merged[child] ? arities[child] : 1;
    });
  }
  Tree result;
  for (std::size_t node = 0; node < tree.size(); ++node) {
    if (!is_operator(tree[node].sort)) {
      result.add_leaf(tree[node].sort, tree.text(node));
    } else if (!merged[node]) {
      result.add_operator(tree[node].sort, arities[node], tree[node].link);
    }
  }
  return result;
}

Tree leaf_tree(Sort sort, std::string_view text) {
  Tree tree;
  tree.add_leaf(sort, text);
  return tree;
}

bool is_constant(const Dialect& dialect, Sort sort) {
  return is_operator(sort) && dialect.operators[sort].slots.empty();
}

bool is_commutative(const Dialect& dialect, Sort sort) {
  return is_spelled(dialect, sort, "+ * & | == === != !== <>") ||
         (is_spelled(dialect, sort, "^") && dialect.operators[sort].associative);
}

}  // namespace fixity
