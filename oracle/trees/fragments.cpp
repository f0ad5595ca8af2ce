#include "oracle/trees/fragments.h"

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

Tree cut_fragment(const Operands& operands, const Tree& tree, std::size_t top, const Joins& joins) {
  enum class Role : std::uint8_t { Outside, Leaf, Inside };
  const std::size_t first = top + 1 - tree[top].size;
  std::vector<Role> roles(tree[top].size, Role::Outside);
  roles.back() = Role::Inside;
  for (std::size_t node = top + 1; node-- > first;) {
    if (roles[node - first] != Role::Inside) continue;
    for_each_child_reversed(tree, node, [&](std::size_t child, std::size_t) {
      const bool inside = is_operator(tree[child].sort) && joins(node, child);
      roles[child - first] = inside ? Role::Inside : Role::Leaf;
    });
  }
  Tree fragment;
  for (std::size_t node = first; node <= top; ++node) {
    if (roles[node - first] == Role::Leaf) {
      const bool is_word = tree[node].sort == kWord;
      fragment.add_leaf(is_word ? kWord : operands.plain_sort(), is_word ? tree.text(node) : "x");
    } else if (roles[node - first] == Role::Inside) {
      const bool continues =
          tree[node].link == Link::Chained && roles[tree.first_child(node) - first] == Role::Inside;
      fragment.add_operator(tree[node].sort, tree[node].arity,
                            continues ? Link::Chained : Link::Nested);
      if (node != top) fragment.set_parentheses(fragment.root(), tree[node].parentheses);
    }
  }
  return operands.renamed(fragment);
}

std::vector<Tree> cut_fragments(const Operands& operands, const Tree& tree, const Joins& joins) {
  std::vector<Tree> fragments;
  std::vector<bool> joined(tree.size());
  for (std::size_t node = tree.size(); node-- > 0;) {
    bool goes_on = false;
    for_each_child_reversed(tree, node, [&](std::size_t child, std::size_t) {
      joined[child] = is_operator(tree[child].sort) && joins(node, child);
      goes_on = goes_on || joined[child];
    });
    if (goes_on && !joined[node]) fragments.push_back(cut_fragment(operands, tree, node, joins));
  }
  return fragments;
}

/// Both are postfix arrays, so they can be walked backwards together, skipping what a leaf covers.
bool begins_with(const Tree& tree, std::size_t node, const Tree& fragment,
                 std::vector<std::size_t>& fills) {
  fills.clear();
  std::size_t end = node + 1;
  for (std::size_t i = fragment.size(); i-- > 0;) {
    const Node& wanted = fragment[i];
    const Node& given = tree[end - 1];
    if (!is_operator(wanted.sort)) {
      fills.push_back(end - 1);
      end -= given.size;
    } else if (given.sort == wanted.sort && given.arity == wanted.arity &&
               given.link == wanted.link) {
      --end;
    } else {
      return false;
    }
  }
  std::ranges::reverse(fills);
  return true;
}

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

bool is_associative(const Dialect& dialect, Sort sort) {
  if (is_operator(sort) && dialect.operators[sort].regroupable) return true;
  // A `^` that groups to the right is a power.
  return is_spelled(dialect, sort, "+ * & | && || and or xor , . .. ++ ??") ||
         (is_spelled(dialect, sort, "^") && dialect.operators[sort].assoc == Assoc::Left &&
          dialect.find("_ | _") != kNoSort);
}

bool is_commutative(const Dialect& dialect, Sort sort) {
  return is_spelled(dialect, sort, "+ * & | == === != !== <>") ||
         (is_spelled(dialect, sort, "^") && is_associative(dialect, sort));
}

bool is_conjunction(const Dialect& dialect, Sort sort) {
  return is_spelled(dialect, sort, "&& and &");
}

}  // namespace fixity
