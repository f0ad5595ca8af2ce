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
};

/// From loosest to tightest.
std::vector<FittedLevel> fit_levels(const Dialect& dialect, const PairsSeen& pairs);

}  // namespace fixity
