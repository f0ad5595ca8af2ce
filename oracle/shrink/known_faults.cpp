#include "oracle/shrink/known_faults.h"

#include <algorithm>

#include "oracle/trees/operands.h"

namespace fixity {
namespace {

/// Both are postfix arrays, so they can be walked backwards together, skipping what a leaf covers.
bool stands_at(const Tree& shape, const Tree& tree, std::size_t node) {
  std::size_t end = node + 1;
  for (std::size_t i = shape.size(); i-- > 0;) {
    const Node& wanted = shape[i];
    const Node& given = tree[end - 1];
    if (given.parentheses < wanted.parentheses) return false;
    if (!is_operator(wanted.sort)) {
      if (wanted.sort != kName && wanted.sort != given.sort) return false;
      if (is_long_name(shape, i) && !is_long_name(tree, end - 1)) return false;
      end -= given.size;
      continue;
    }
    const bool must_be_bare = wanted.parentheses == 0 && i != shape.root();
    if (given.sort != wanted.sort || given.arity != wanted.arity ||
        (must_be_bare && given.parentheses > 0)) {
      return false;
    }
    --end;
  }
  return true;
}

}  // namespace

void KnownFaults::add(Tree minimal, Kind kind, Sort plain) {
  for (std::size_t node = 0; node < minimal.size(); ++node) {
    if (minimal[node].sort == plain) minimal.set_sort(node, kName);
  }
  any_fatal_ = any_fatal_ || is_fatal(kind);
  // A bare operand would match everything.
  if (minimal.size() == 1 && minimal[0].parentheses == 0 && !is_operator(minimal[0].sort)) return;
  const Sort root = minimal[minimal.root()].sort;
  by_root_[is_operator(root) ? root : kNoSort].push_back({.tree = minimal, .kind = kind});
}

void KnownFaults::add(const Needs& needs, const Tree& minimal, Kind kind) {
  // One that needs nothing would resemble everything.
  if (needs.sorts.empty()) return;
  Family& family = families_[{harm_of(kind), needs.sorts}];
  family.needs = needs;
  ++family.members;
  family.fewest_operators = std::min(family.fewest_operators, minimal.operator_count());
}

bool KnownFaults::explain(const Tree& tree, Kind kind) const {
  const std::size_t operators = tree.operator_count();
  const auto any_at = [&](Sort root, std::size_t node) {
    const auto shapes = by_root_.find(root);
    return shapes != by_root_.end() && std::ranges::any_of(shapes->second, [&](const Shape& shape) {
             return stands_at(shape.tree, tree, node) && stands_for(shape.kind, kind, operators);
           });
  };
  for (std::size_t node = 0; node < tree.size(); ++node) {
    if (any_at(tree[node].sort, node) || any_at(kNoSort, node)) return true;
  }
  return false;
}

bool KnownFaults::resemble(const Tree& tree, Kind kind) const {
  return std::ranges::any_of(families_, [&](const auto& entry) {
    const Family& family = entry.second;
    return entry.first.first == harm_of(kind) && family.members > 1 &&
           tree.operator_count() >= family.fewest_operators && family.needs.are_in(tree);
  });
}

}  // namespace fixity
