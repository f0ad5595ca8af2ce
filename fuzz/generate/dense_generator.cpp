#include "fuzz/generate/dense_generator.h"

#include <algorithm>
#include <climits>
#include <map>
#include <tuple>

namespace fixity {

DenseGenerator::DenseGenerator(const Dialect& dialect, const SortSet& left_out)
    : dialect_(dialect), operands_(dialect) {
  std::map<std::tuple<int, Form, bool, bool, bool, std::size_t>, std::vector<Sort>> kinds;
  for (Sort sort = 0; sort < dialect.operator_count(); ++sort) {
    const Operator& op = dialect.operators[sort];
    std::size_t freedom = 0;
    for (const Slot& slot : op.slots) {
      if (slot.kind == Slot::Kind::Left || slot.kind == Slot::Kind::Right) {
        freedom += slot.parenthesized.count();
      }
    }
    // Nothing can stand under an operand with no slot, and the others are much alike.
    if (left_out[sort] || (op.is_operand && op.slots.empty())) continue;
    if (op.is_operand) {
      kinds[{-1, Form::Closed, false, false, false, 0}].push_back(sort);
      continue;
    }
    kinds[{op.level, op.form, op.phrases.size() > 1, op.list >= 0, op.optional_chain, freedom}]
        .push_back(sort);
  }
  for (auto& [traits, sorts] : kinds) kinds_.push_back(std::move(sorts));
}

void DenseGenerator::draw(Random& random, std::size_t operators) {
  palette_.clear();
  const std::size_t kinds =
      random.one_in(4) ? operators : random.one_of({1U, 2U, 2U, 3U, 3U, 3U, 4U, 4U, 6U});
  for (std::size_t i = 0; i < kinds && !kinds_.empty(); ++i) {
    const std::vector<Sort>& kind = random.pick(kinds_);
    palette_.push_back(random.pick(kind));
    palette_.push_back(random.pick(kind));
  }
  drawn_.resize(palette_.empty() ? 0 : operators);
  for (Drawn& drawn : drawn_) drawn.sort = random.pick(palette_);
}

void DenseGenerator::generate(Random& random, std::size_t operators, SlotLimits limits,
                              Tree& tree) {
  draw(random, operators);
  limits_ = limits;
  leaves_ = 0;
  tree.clear();
  fill(random, dialect_.group, drawn_, tree);
}

/// The loosest that the slot takes, most of the time. Null if it takes none.
DenseGenerator::Drawn* DenseGenerator::choose_root(Random& random, const Slot& slot,
                                                   std::span<Drawn> drawn) const {
  const bool any = random.one_in(8);
  // A loose prefix operator can stand under a tighter one with no parentheses, as in `a ^ - b`.
  const bool prefixes_last = random.one_in(3);
  const bool unlimited = limits_ == SlotLimits::Tried && random.one_in(4);
  Drawn* root = nullptr;
  int loosest = INT_MAX;
  for (Drawn& candidate : drawn) {
    const Operator& op = dialect_.operators[candidate.sort];
    if (!unlimited && !slot.bare[candidate.sort] && !slot.parenthesized[candidate.sort]) continue;
    const bool is_last = op.form == Form::Closed || (prefixes_last && op.form == Form::Prefix);
    const int level = any ? 0 : op.level + (is_last ? int{kMaxLevels} : 0);
    if (level >= loosest) continue;
    loosest = level;
    root = &candidate;
  }
  return root;
}

/// All into one slot, which makes runs and ladders, or each into any. Equals go to the side on
/// which they need no parentheses.
void DenseGenerator::deal(Random& random, const Operator& op, std::size_t arity,
                          std::span<Drawn> drawn) const {
  const bool together = random.one_in(2);
  const std::size_t shared = random.below(arity);
  const bool by_associativity = op.form == Form::Infix && !random.one_in(6);
  for (Drawn& one : drawn) {
    std::size_t position = together ? shared : random.below(arity);
    const Slot::Kind kind = op.slot(position, arity).kind;
    if (by_associativity && dialect_.operators[one.sort].level == op.level &&
        (kind == Slot::Kind::Left || kind == Slot::Kind::Right)) {
      position = op.assoc == Assoc::Right ? arity - 1 : 0;
    }
    for (std::size_t tries = 1; tries < arity; ++tries) {
      const Slot& slot = op.slot(position, arity);
      if (slot.kind != Slot::Kind::Word && slot.parenthesized[one.sort]) break;
      if (slot.kind != Slot::Kind::Word && limits_ == SlotLimits::Tried) break;
      position = (position + 1) % arity;
    }
    one.slot = static_cast<std::uint16_t>(position);
  }
  // The order within a slot does not matter, and this one is the same under every library.
  std::ranges::sort(drawn, {}, [](const Drawn& one) { return std::pair(one.slot, one.sort); });
  for (auto first = drawn.begin(); first != drawn.end();) {
    const auto last =
        std::find_if(first, drawn.end(), [&](const Drawn& one) { return one.slot != first->slot; });
    std::swap(
        *first,
        first[static_cast<std::ptrdiff_t>(random.below(static_cast<std::size_t>(last - first)))]);
    first = last;
  }
}

void DenseGenerator::fill(Random& random, const Slot& slot, std::span<Drawn> drawn, Tree& tree) {
  Drawn* const root = slot.kind == Slot::Kind::Word ? nullptr : choose_root(random, slot, drawn);
  if (root == nullptr) {
    const Sort leaf = slot.kind == Slot::Kind::Word ? kWord : operands_.plain_sort();
    tree.add_leaf(leaf,
                  leaf == kWord ? operands_.word(slot, leaves_) : operands_.text(leaf, leaves_));
    ++leaves_;
    return;
  }
  const Sort sort = root->sort;
  std::swap(*root, drawn.front());
  drawn = drawn.subspan(1);
  const Operator& op = dialect_.operators[sort];
  std::size_t arity = op.slots.size();
  if (op.list >= 0) {
    const bool may_be_empty = op.slots[static_cast<std::size_t>(op.list)].may_be_empty;
    const std::size_t fewest = may_be_empty || limits_ == SlotLimits::Tried ? 0 : 1;
    // An item that gets no operator is only more text to read.
    arity += std::max(fewest, random.below(std::min<std::size_t>(drawn.size() + 2, 5))) - 1;
  }
  if (arity > 0) deal(random, op, arity, drawn);
  Link link = Link::Nested;
  for (std::size_t position = 0; position < arity; ++position) {
    const auto count = static_cast<std::size_t>(std::ranges::count(drawn, position, &Drawn::slot));
    fill(random, op.slot(position, arity), drawn.first(count), tree);
    drawn = drawn.subspan(count);
    const Sort child = tree[tree.root()].sort;
    if (position == 0 && op.assoc == Assoc::Chain && is_operator(child) &&
        dialect_.operators[child].level == op.level && !dialect_.operators[child].is_operand &&
        !random.one_in(6)) {
      link = Link::Chained;
    }
  }
  tree.add_operator(sort, arity, link);
}

}  // namespace fixity
