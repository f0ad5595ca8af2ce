// A fragment is a few connected operators of a tree, with plain operands in place of all else.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "oracle/trees/operands.h"

namespace fixity {

/// Whether the fragment that holds `parent` goes on into `child`, which is an operator.
using Joins = std::function<bool(std::size_t parent, std::size_t child)>;

/// The fragment from `top` down. What it holds keeps its parentheses, but for the top itself.
Tree cut_fragment(const Operands& operands, const Tree& tree, std::size_t top, const Joins& joins);

/// Each largest fragment of more than one operator.
std::vector<Tree> cut_fragments(const Operands& operands, const Tree& tree, const Joins& joins);

/// Whether the tree at `node` begins with the fragment. If so, `fills` has the node that stands in
/// the place of each of the fragment's leaves.
bool begins_with(const Tree& tree, std::size_t node, const Tree& fragment,
                 std::vector<std::size_t>& fills);

std::vector<std::size_t> leaves_of(const Tree& tree);

/// The tree with `leaf(i)`, a tree, in the place of its leaf number `i`.
Tree with_leaves(const Tree& tree, const std::function<Tree(std::size_t)>& leaf);

/// The tree with each run of one such operator as one node, with all of its operands.
Tree with_runs_merged(const Tree& tree, const std::function<bool(Sort)>& merges);

Tree leaf_tree(Sort sort, std::string_view text);

/// An operator with no slots, such as `NULL`. It is an operand in all but its spelling.
bool is_constant(const Dialect& dialect, Sort sort);

/// Whether a run of this operator usually means the same however it groups, going by its spelling.
bool is_associative(const Dialect& dialect, Sort sort);

/// Whether the order of its operands usually makes no difference, going by its spelling.
bool is_commutative(const Dialect& dialect, Sort sort);

/// Whether it is spelled as a logical "and".
bool is_conjunction(const Dialect& dialect, Sort sort);

}  // namespace fixity
