#include "fuzz/engines/sweep.h"

namespace fixity {

Sweep::Sweep(const Dialect& dialect, Audience audience, const SortSet& left_out)
    : audience_(audience), generator_(dialect, audience, left_out), dense_(dialect, left_out) {}

void Sweep::make_long(Random& random) {
  dense_.generate(random, random.between(5, 20), SlotLimits::Kept, tree_);
  is_meant_ = generator_.dress(random, random.one_in(6) ? Dress::Redundant : Dress::Minimal, tree_);
  generator_.printer().layout().print(tree_, text_);
}

/// An input shows that a parser accepts too much only if it has just one thing wrong with it.
void Sweep::make_borderline(Random& random) {
  dense_.generate(random, random.between(2, 5), SlotLimits::Tried, tree_);
  is_meant_ = generator_.dress(random, Dress::Minimal, tree_);
  const std::size_t start = random.below(tree_.size());
  for (std::size_t i = 0; i < tree_.size() && is_meant_; ++i) {
    const std::size_t node = (start + i) % tree_.size();
    if (tree_[node].parentheses == 0 || random.one_in(4)) continue;
    tree_.set_parentheses(node, 0);
    is_meant_ = false;
  }
  generator_.printer().layout().print(tree_, text_);
}

void Sweep::make_odd(Random& random) {
  generator_.generate(random, random.between(1, 6), tree_);
  is_meant_ = generator_.dress(random, random.one_of({Dress::Minimal, Dress::Redundant}), tree_);
  if (audience_ == Audience::References && random.one_in(4)) {
    generator_.printer().write_damaged(random, tree_, text_);
    is_meant_ = false;
  } else {
    generator_.printer().write_oddly(random, tree_, text_);
  }
}

const std::string& Sweep::next(Random& random) {
  const auto make = random.one_of({&Sweep::make_long, &Sweep::make_long, &Sweep::make_borderline,
                                   &Sweep::make_borderline, &Sweep::make_odd});
  (this->*make)(random);
  constexpr std::size_t kMostJudgedNodes = 7;
  tries_limit_ = make == &Sweep::make_borderline && tree_.size() <= kMostJudgedNodes;
  return text_;
}

}  // namespace fixity
