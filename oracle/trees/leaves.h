// Reaching and replacing the leaves of a tree.
#pragma once

#include <functional>
#include <vector>

#include "oracle/trees/operands.h"

namespace fixity {

std::vector<std::size_t> leaves_of(const Tree& tree);

/// The tree with `leaf(i)`, a tree, in the place of its leaf number `i`.
Tree with_leaves(const Tree& tree, const std::function<Tree(std::size_t)>& leaf);

/// The tree with each run of one such operator as one node, with all of its operands.
Tree with_runs_merged(const Tree& tree, const std::function<bool(Sort)>& merges);

Tree leaf_tree(Sort sort, std::string_view text);

/// An operator with no slots, such as `NULL`. It is an operand in all but its spelling.
bool is_constant(const Dialect& dialect, Sort sort);

/// Whether the order of its operands usually makes no difference, going by its spelling.
bool is_commutative(const Dialect& dialect, Sort sort);

}  // namespace fixity
