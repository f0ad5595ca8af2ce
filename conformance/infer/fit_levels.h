// From observations to a table.
//
// If `A` takes the operand from `B`, then `A` is at least as tight. Operators that are each at
// least as tight as the other share a level. An observation that would put a left-grouping and a
// right-grouping pair on one level contradicts the others and is set aside. Observations are taken
// from the most lopsided pair down, so those set aside are the ones that go against the majority.
#pragma once

#include "oracle/tables/pairs.h"

namespace fixity {

struct FittedLevel {
  std::vector<Sort> operators;
  std::optional<Assoc> assoc;  ///< None if no pair within the level shows it.
  /// An operator of the level at which these claim their left operand, if that is not their own.
  Sort left_like = kNoSort;
};

/// What some levels make of each pair of operators.
class LevelIndex {
 public:
  LevelIndex(const Dialect& dialect, const std::vector<FittedLevel>& levels);

  [[nodiscard]] std::size_t level_of(Sort op) const { return places_[op].level; }
  /// Of `x A y B z`. A chain counts as `Left`.
  [[nodiscard]] Seen grouping(Sort a, Sort b) const;
  /// Whether the subject was seen to group the pair another way.
  [[nodiscard]] bool misses(const PairsSeen& pairs, Sort a, Sort b) const {
    const Seen seen = pairs[a][b].seen;
    return (seen == Seen::Left || seen == Seen::Right) && seen != grouping(a, b);
  }

 private:
  struct Place {
    std::size_t level = 0;
    std::size_t left_level = 0;
    Assoc assoc = Assoc::Left;
  };
  std::vector<Place> places_;
};

/// From loosest to tightest.
std::vector<FittedLevel> fit_levels(const Dialect& dialect, const PairsSeen& pairs);

/// Gives operators a level of their own with a `left_like`, wherever that explains more pairs. PHP
/// needs one, since it reads `a + b = c + d` as `a + (b = (c + d))`.
std::vector<FittedLevel> with_left_levels(const Dialect& dialect, const PairsSeen& pairs,
                                          std::vector<FittedLevel> levels);

}  // namespace fixity
