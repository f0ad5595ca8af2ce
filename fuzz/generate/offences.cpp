#include "fuzz/generate/offences.h"

#include <algorithm>

namespace fixity {

Offences::Offences(const Dialect& dialect, const SortSet& left_out)
    : dialect_(dialect), operands_(dialect) {
  for (Sort sort = 0; sort < dialect.operator_count(); ++sort) {
    if (!left_out[sort] && !dialect.is_operand(sort)) usable_.push_back(sort);
  }
  for (const Sort sort : usable_) {
    const Operator& op = dialect.operators[sort];
    for (std::size_t i = 0; i < op.slots.size(); ++i) {
      const Slot& slot = op.slots[i];
      if (slot.kind == Slot::Kind::Word) continue;
      std::vector<Sort> refused;
      for (const Sort inner : usable_) {
        // A looser operator on the left would not stay there anyway.
        const bool by_level =
            slot.kind == Slot::Kind::Left && dialect.operators[inner].level < op.level;
        if (!slot.bare[inner] && !by_level && !dialect.operators[inner].confined) {
          refused.push_back(inner);
        }
      }
      if (refused.empty()) continue;
      const auto same = std::ranges::find_if(
          places_, [&](const Place& place) { return place.slot == i && place.refused == refused; });
      if (same == places_.end()) {
        places_.push_back({.operators = {sort}, .slot = i, .refused = std::move(refused)});
      } else {
        same->operators.push_back(sort);
      }
    }
  }
}

Tree Offences::with_some_items(Random& random, Sort op) const {
  const Operator& pattern = dialect_.operators[op];
  return pattern.list < 0 ? operands_.alone(op)
                          : operands_.alone(op, pattern.slots.size() - 1 + random.below(5));
}

void Offences::generate(Random& random, Tree& tree) const {
  const Place& place = random.pick(places_);
  // The tighter an operand is, the more it takes a limit to refuse it.
  const auto any_refused = [&] { return random.pick(place.refused); };
  const Sort offender = std::max({any_refused(), any_refused(), any_refused(), any_refused()});
  const int level = dialect_.operators[offender].level;
  const auto peers = std::ranges::equal_range(
      usable_, level, {}, [&](Sort sort) { return dialect_.operators[sort].level; });
  tree = with_some_items(random, offender);
  for (std::size_t steps = random.below(4); steps > 0; --steps) {
    if (random.one_in(12)) tree.set_parentheses(tree.root(), 1);
    const auto any_peer = [&] {
      return peers.begin()[static_cast<std::ptrdiff_t>(random.below(peers.size()))];
    };
    // On top goes one that the slot would take, so that only what is beneath makes it wrong. Below
    // that go lists, which have the most forms.
    const Slot& slot = dialect_.operators[place.operators[0]].slots[place.slot];
    const auto is_wanted = [&](Sort sort) {
      return steps == 1 ? slot.bare[sort] : dialect_.operators[sort].list >= 0;
    };
    Sort between = random.one_in(4) ? random.pick(usable_) : any_peer();
    for (std::size_t tries = random.below(8); tries > 0 && !is_wanted(between); --tries) {
      between = any_peer();
    }
    const Operator& op = dialect_.operators[between];
    if (!op.open_left() && !op.open_right()) continue;
    const Tree outer = with_some_items(random, between);
    tree = outer.replaced(
        op.open_left() && !(op.open_right() && random.one_in(2)) ? 0 : outer.root() - 1, tree);
  }
  tree = operands_.nest(random.pick(place.operators), place.slot, tree);
}

}  // namespace fixity
