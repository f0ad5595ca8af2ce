#include "fuzz/engines/contexts.h"

#include <algorithm>

namespace fixity {
namespace {

std::uint32_t combine(std::initializer_list<std::uint32_t> values) {
  std::uint32_t hash = 0;
  for (const std::uint32_t value : values) {
    hash = (hash ^ value) * 0x9E3779B1U;
    hash ^= hash >> 15U;
  }
  return hash;
}

std::uint32_t kind_of(const Dialect& dialect, Sort sort) {
  if (!is_operator(sort)) return 0;
  const Operator& op = dialect.operators[sort];
  return combine({1, static_cast<std::uint32_t>(op.level), static_cast<std::uint32_t>(op.form),
                  static_cast<std::uint32_t>(op.assoc)});
}

}  // namespace

Contexts::Contexts(const Dialect& dialect) : dialect_(dialect) {}

std::span<const std::uint32_t> Contexts::of(const Tree& tree) {
  constexpr std::uint32_t kDeepest = 12;
  hashes_.clear();
  above_.assign(tree.size(), {});
  above_[tree.root()].pairs = tree[tree.root()].parentheses;
  for (std::size_t node = tree.size(); node-- > 0;) {
    const Above outer = above_[node];
    for_each_child_reversed(tree, node, [&](std::size_t child, std::size_t position) {
      const Operator& op = dialect_.operators[tree[node].sort];
      const auto slot = static_cast<std::uint32_t>(op.slot(position, tree[node].arity).kind);
      const Node& inner = tree[child];
      const std::uint32_t parent = kind_of(dialect_, tree[node].sort);
      const std::uint32_t kind = kind_of(dialect_, inner.sort);
      const bool enclosed = slot == static_cast<std::uint32_t>(Slot::Kind::Inner) ||
                            slot == static_cast<std::uint32_t>(Slot::Kind::List);
      const Above here = above_[child] = {
          .edge = combine({parent, slot, inner.parentheses > 0 ? 1U : 0U}),
          .run = kind == parent && inner.parentheses == 0 ? std::min(outer.run + 1, kDeepest) : 0,
          .pairs = std::min(outer.pairs + inner.parentheses, kDeepest),
          .brackets = std::min(outer.brackets + (enclosed ? 1 : 0), kDeepest)};
      hashes_.push_back(combine(
          {2, tree[node].sort, slot, inner.sort, std::min<std::uint32_t>(inner.parentheses, 2)}));
      if (kind != 0) hashes_.push_back(combine({3, outer.edge, here.edge, kind}));
      if (here.run > 1) hashes_.push_back(combine({4, kind, here.run}));
      if (here.pairs > 1) {
        hashes_.push_back(
            combine({5, parent, slot, here.pairs, std::min<std::uint32_t>(inner.parentheses, 4)}));
      }
      if (here.brackets > 0) hashes_.push_back(combine({6, kind, here.brackets}));
    });
  }
  return hashes_;
}

void Contexts::count(const Tree& tree, std::span<std::uint8_t> counters) {
  for (const std::uint32_t hash : of(tree)) counters[hash % counters.size()] = 1;
}

}  // namespace fixity
