#include "fuzz/engines/sweep.h"

#include "fuzz/generate/lexemes.h"
#include "oracle/trees/leaves.h"

namespace fixity {

Sweep::Sweep(const Dialect& dialect, Audience audience, const SortSet& left_out)
    : audience_(audience),
      generator_(dialect, audience, left_out),
      dense_(dialect, left_out),
      offences_(dialect, left_out) {}

void Sweep::make_long(Random& random) {
  dense_.generate(random, random.between(5, 20), SlotLimits::Kept, tree_);
  is_meant_ = generator_.dress(random, random.one_in(6) ? Dress::Redundant : Dress::Minimal, tree_);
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
}

void Sweep::make_offence(Random& random) {
  if (offences_.empty()) return make_borderline(random);
  offences_.generate(random, tree_);
  is_meant_ = false;
}

void Sweep::make_odd(Random& random) {
  generator_.generate(random, random.between(1, 6), tree_);
  is_meant_ = generator_.dress(random, random.one_of({Dress::Minimal, Dress::Redundant}), tree_);
}

/// Puts the tree, in parentheses, in the place of an operand of a valid one.
void Sweep::bury(Random& random) {
  dense_.generate(random, random.between(1, 10), SlotLimits::Kept, context_);
  if (!generator_.dress(random, random.one_in(3) ? Dress::Full : Dress::Minimal, context_)) return;
  const std::size_t leaf = random.below(context_.size());
  if (context_[leaf].sort != generator_.operands().plain_sort()) return;
  tree_.set_parentheses(tree_.root(), static_cast<std::uint8_t>(random.between(1, 3)));
  tree_ = context_.replaced(leaf, tree_);
  is_meant_ = false;
}

void Sweep::vary(Random& random) {
  if (random.one_in(3)) bury(random);
  if (audience_ != Audience::References || !random.one_in(2)) return;
  const Dialect& dialect = generator_.dialect();
  const std::size_t leaf = random.below(tree_.size());
  const Sort sort = dialect.lexicon().quotes.empty() || random.one_in(2) ? kNumber : kString;
  if (tree_[leaf].sort != generator_.operands().plain_sort()) return;
  tree_ = tree_.replaced(leaf, leaf_tree(sort, odd_leaf(dialect, random, sort)));
  is_meant_ = false;
}

void Sweep::write_lexical(Random& random) {
  text_ = tight_tokens(generator_.dialect(), random);
  if (random.one_in(2)) damage_characters(generator_.dialect(), random, text_);
  is_meant_ = tries_limit_ = false;
}

const std::string& Sweep::next(Random& random) {
  if (audience_ == Audience::References && random.one_in(8)) {
    write_lexical(random);
    return text_;
  }
  const auto make =
      random.one_of({&Sweep::make_long, &Sweep::make_long, &Sweep::make_borderline,
                     &Sweep::make_borderline, &Sweep::make_offence, &Sweep::make_odd});
  (this->*make)(random);
  if (random.one_in(3)) vary(random);
  if (audience_ == Audience::Subject) tree_ = generator_.operands().renamed(tree_);
  constexpr std::size_t kMostJudgedNodes = 7;
  tries_limit_ = (make == &Sweep::make_borderline || make == &Sweep::make_offence) &&
                 tree_.size() <= kMostJudgedNodes;
  const bool is_odd = make == &Sweep::make_odd || random.one_in(16);
  if (is_odd && audience_ == Audience::References && random.one_in(4)) {
    generator_.printer().write_damaged(random, tree_, text_);
    is_meant_ = false;
  } else if (is_odd) {
    generator_.printer().write_oddly(random, tree_, text_);
    if (audience_ == Audience::References && random.one_in(4)) {
      damage_characters(generator_.dialect(), random, text_);
      is_meant_ = false;
    }
  } else {
    generator_.printer().layout().print(tree_, text_);
  }
  return text_;
}

}  // namespace fixity
