#include "fuzz/generate/generator.h"

#include <algorithm>

#include "fuzz/generate/lexemes.h"
#include "oracle/trees/leaves.h"
#include "oracle/trees/rotations.h"

namespace fixity {
namespace {

bool may_hold(const Slot& slot, Sort sort) { return slot.bare[sort] || slot.parenthesized[sort]; }

bool is_link(const Tree& tree, std::size_t node, std::size_t position) {
  return position == 0 && tree[node].link == Link::Chained;
}

}  // namespace

Generator::Generator(const Dialect& dialect, Audience audience, const SortSet& left_out)
    : dialect_(dialect),
      audience_(audience),
      operands_(dialect),
      parenthesizer_(dialect),
      printer_(dialect, audience) {
  for (Sort sort = 0; sort < dialect.operator_count(); ++sort) {
    if (left_out[sort]) continue;
    if (dialect.is_operand(sort) && is_constant(dialect, sort)) {
      other_leaves_.push_back(operands_.alone(sort));
    } else {
      usable_.push_back(sort);
    }
  }
  for (const Literal& literal : dialect.literals) {
    if (!left_out[literal.sort] && dialect.is_operand(literal.sort)) {
      other_leaves_.push_back(leaf_tree(literal.sort, literal.text));
    }
  }
  constexpr std::size_t kLetters = 26;
  for (std::size_t i = 0; i < kLetters; ++i) {
    plain_leaves_.push_back(operands_.text(operands_.plain_sort(), i));
  }
}

std::size_t Generator::pick_size(Random& random) {
  return random.one_in(12) ? random.between(7, 30) : random.between(2, 7);
}

Dress Generator::pick_dress(Random& random) {
  return random.one_of({Dress::Minimal, Dress::Minimal, Dress::Minimal, Dress::Careless,
                        Dress::Careless, Dress::Careless, Dress::Redundant, Dress::Redundant,
                        Dress::Full});
}

void Generator::choose_palette(Random& random) {
  lean_ = random.one_of({Lean::None, Lean::None, Lean::Left, Lean::Right});
  odd_leaves_ = audience_ == Audience::References && random.one_in(3);
  use_few_ = !usable_.empty() && !random.one_in(3);
  few_.clear();
  if (!use_few_) return;
  const bool whole_levels = random.one_in(2);
  for (std::size_t count = random.between(1, whole_levels ? 3 : 4); count > 0; --count) {
    const Sort chosen = random.pick(usable_);
    few_.push_back(chosen);
    for (std::size_t peers = 0; whole_levels && peers < 2; ++peers) {
      // The operators of a level are neighbours in the table.
      const auto [first, last] =
          std::ranges::equal_range(usable_, dialect_.operators[chosen].level, {},
                                   [&](Sort sort) { return dialect_.operators[sort].level; });
      few_.push_back(
          first[static_cast<std::ptrdiff_t>(random.below(static_cast<std::size_t>(last - first)))]);
    }
  }
}

void Generator::generate(Random& random, std::size_t operators, Tree& tree) {
  choose_palette(random);
  tree.clear();
  leaves_ = 0;
  grow(random, dialect_.top, operators, tree);
}

void Generator::grow(Random& random, const Slot& slot, std::size_t operators, Tree& tree) {
  for (int tries = 0; operators > 0 && !usable_.empty() && tries < 3; ++tries) {
    const Sort sort = random.pick(use_few_ ? few_ : usable_);
    // Now and then a limit is broken, to make inputs that must be rejected.
    if (may_hold(slot, sort) || (slot.kind != Slot::Kind::Word && random.one_in(40))) {
      grow_operator(random, sort, operators - 1, tree);
      return;
    }
  }
  add_leaf(random, slot, tree);
}

/// Shares `below` further operators among the children.
void Generator::grow_operator(Random& random, Sort sort, std::size_t below, Tree& tree) {
  const Operator& op = dialect_.operators[sort];
  std::size_t arity = op.slots.size();
  if (op.list >= 0) {
    const bool may_be_empty =
        op.slots[static_cast<std::size_t>(op.list)].may_be_empty || random.one_in(10);
    arity += random.between(may_be_empty ? 0 : 1, 3) - 1;
  }
  std::size_t takers = 0;
  for (std::size_t i = 0; i < arity; ++i) {
    takers += op.slot(i, arity).kind == Slot::Kind::Word ? 0U : 1U;
  }
  Link link = Link::Nested;
  for (std::size_t i = 0; i < arity; ++i) {
    const Slot& slot = op.slot(i, arity);
    if (slot.kind == Slot::Kind::Word) {
      tree.add_leaf(kWord, operands_.word(slot, leaves_++));
      continue;
    }
    std::size_t share = random.below(below + 1);
    if (lean_ != Lean::None && !random.one_in(6)) share = lean_ == Lean::Left ? below : 0;
    if (--takers == 0) share = below;
    const std::size_t before = tree.size();
    grow(random, slot, share, tree);
    if (tree.size() > before + 1 || is_operator(tree[before].sort)) below -= share;
    const Sort child = tree[tree.root()].sort;
    if (i == 0 && op.assoc == Assoc::Chain && is_operator(child) &&
        dialect_.operators[child].level == op.level && !dialect_.operators[child].is_operand &&
        !random.one_in(4)) {
      link = Link::Chained;
    }
  }
  tree.add_operator(sort, arity, link);
}

void Generator::add_leaf(Random& random, const Slot& slot, Tree& tree) {
  if (odd_leaves_) {
    const bool strings = !dialect_.lexicon().quotes.empty();
    const Sort sort = random.one_of({operands_.plain_sort(), kNumber, strings ? kString : kNumber});
    if (may_hold(slot, sort) || random.one_in(10)) {
      tree.add_leaf(sort, odd_leaf(dialect_, random, sort));
      return;
    }
  }
  if (!other_leaves_.empty() && random.one_in(12)) {
    const Tree& other = random.pick(other_leaves_);
    if (may_hold(slot, other[0].sort)) return tree.add_subtree(other, 0);
  }
  tree.add_leaf(operands_.plain_sort(), plain_leaves_[leaves_++ % plain_leaves_.size()]);
}

Tree Generator::mutate(Random& random, const Tree& tree, const Tree& donor) {
  choose_palette(random);
  const std::size_t node = random.below(tree.size());
  if (tree[node].sort == kWord) return tree;
  Tree part;
  switch (random.below(6)) {
    case 0: {
      const std::size_t taken = random.below(donor.size());
      part = donor.subtree(donor[taken].sort == kWord ? donor.root() : taken);
      break;
    }
    case 1: {
      const std::vector<Tree> others = other_groupings(dialect_, tree.subtree(node), 4);
      part = others.empty() ? tree.subtree(node) : random.pick(others);
      break;
    }
    case 2:
      grow(random, dialect_.group, random.below(4), part);
      break;
    default: {
      // Another operator goes over the subtree: any, or one from this tree, which makes runs.
      const Sort own = tree[random.below(tree.size())].sort;
      if (usable_.empty()) return tree;
      part = operands_.alone(is_operator(own) && random.one_in(2) ? own : random.pick(usable_));
      const std::size_t hole = random.below(part.size());
      if (!is_operator(part[hole].sort) && part[hole].sort != kWord) {
        part = part.replaced(hole, tree.subtree(node));
      }
    }
  }
  return tree.replaced(node, part);
}

void Generator::add_redundant(Random& random, Tree& tree) {
  const std::size_t rarity = random.between(2, 6);
  const auto pairs = [&] {
    return static_cast<std::uint8_t>(random.one_in(3) ? random.between(2, 6) : 1);
  };
  for (std::size_t node = 0; node < tree.size(); ++node) {
    for_each_child_reversed(tree, node, [&](std::size_t child, std::size_t position) {
      const Slot& slot = dialect_.operators[tree[node].sort].slot(position, tree[node].arity);
      const Sort sort = tree[child].sort;
      const bool allowed = slot.parenthesized[sort] && !is_link(tree, node, position) &&
                           (audience_ == Audience::References || !slot.keep_bare[sort] ||
                            would_end_chain(dialect_, slot, sort));
      if (allowed && random.one_in(rarity)) tree.set_parentheses(child, pairs());
    });
  }
  if (random.one_in(rarity)) tree.set_parentheses(tree.root(), pairs());
}

bool Generator::dress(Random& random, Dress dress, Tree& tree) {
  if (dress == Dress::Full) return parenthesizer_.make_twin(tree);
  if (dress == Dress::Redundant) add_redundant(random, tree);
  if (dress != Dress::Careless) return parenthesizer_.add_needed(tree);
  if (random.one_in(2)) return true;
  static_cast<void>(parenthesizer_.add_needed(tree));
  for (std::size_t node = 0; node < tree.size(); ++node) {
    if (tree[node].parentheses > 0 && random.one_in(2)) tree.set_parentheses(node, 0);
  }
  return true;
}

}  // namespace fixity
