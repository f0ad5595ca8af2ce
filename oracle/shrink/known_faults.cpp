#include "oracle/shrink/known_faults.h"

#include <algorithm>
#include <set>

#include "oracle/shrink/minimize.h"

namespace fixity {

void KnownFaults::add(const Tree& minimal, Kind kind, const std::string& cause) {
  any_fatal_ = any_fatal_ || is_fatal(kind);
  // A bare operand would match everything.
  if (minimal.size() == 1 && minimal[0].parentheses == 0 && !is_operator(minimal[0].sort)) return;
  const Sort root = minimal[minimal.root()].sort;
  by_root_[is_operator(root) ? root : kNoSort].push_back({.tree = minimal, .kind = kind});
  if (cause.empty()) return;
  std::string key = cause;
  for (const Node& node : minimal.nodes()) {
    key += {static_cast<char>(node.arity), static_cast<char>(node.parentheses)};
  }
  widen(by_cause_.try_emplace(key, Shape{.tree = minimal, .kind = kind}).first->second, minimal);
}

/// A place that has held two operators may hold any of their levels; three levels, and any at all.
void KnownFaults::widen(Shape& shape, const Tree& minimal) const {
  shape.sorts.resize(minimal.size());
  for (std::size_t node = 0; node < minimal.size(); ++node) {
    SortSet& sorts = shape.sorts[node].set(minimal[node].sort);
    if (sorts.count() < 2) continue;
    std::set<int> levels;
    for (Sort sort = 0; sort < dialect_.operator_count(); ++sort) {
      if (sorts[sort]) levels.insert(dialect_.operators[sort].level);
    }
    for (Sort sort = 0; sort < dialect_.operator_count(); ++sort) {
      if (levels.size() > 2 || levels.contains(dialect_.operators[sort].level)) sorts.set(sort);
    }
  }
}

/// Both are postfix arrays, so they can be walked backwards together, skipping what a leaf covers.
bool KnownFaults::matches(const Shape& shape, const Tree& tree, std::size_t node) {
  std::size_t end = node + 1;
  for (std::size_t i = shape.tree.size(); i-- > 0;) {
    const Node& wanted = shape.tree[i];
    const Node& given = tree[end - 1];
    if (given.parentheses < wanted.parentheses) return false;
    if (!is_operator(wanted.sort)) {
      if (wanted.sort != kName && wanted.sort != kNumber && wanted.sort != given.sort) return false;
      end -= given.size;
      continue;
    }
    const bool same_sort =
        shape.sorts.empty() ? given.sort == wanted.sort : shape.sorts[i][given.sort];
    const bool must_be_bare = wanted.parentheses == 0 && i != shape.tree.root();
    if (!same_sort || given.arity != wanted.arity || (must_be_bare && given.parentheses > 0)) {
      return false;
    }
    --end;
  }
  return true;
}

bool KnownFaults::explain(const Tree& tree, Kind kind) const {
  const auto any_at = [&](Sort root, std::size_t node) {
    const auto shapes = by_root_.find(root);
    return shapes != by_root_.end() && std::ranges::any_of(shapes->second, [&](const Shape& shape) {
             return same_class(kind, shape.kind) && matches(shape, tree, node);
           });
  };
  for (std::size_t node = 0; node < tree.size(); ++node) {
    if (any_at(tree[node].sort, node) || any_at(kNoSort, node)) return true;
  }
  return false;
}

bool KnownFaults::resemble(const Tree& tree, Kind kind) const {
  for (const auto& [cause, shape] : by_cause_) {
    if (!same_class(kind, shape.kind)) continue;
    for (std::size_t node = 0; node < tree.size(); ++node) {
      if (matches(shape, tree, node)) return true;
    }
  }
  return false;
}

}  // namespace fixity
