#pragma once

#include "conformance/infer/fit_levels.h"
#include "conformance/infer/prober.h"

namespace fixity {

/// What one slot was seen to refuse.
struct SlotSeen {
  SortSet bare;  ///< Of the children that raise no question of grouping.
  SortSet parenthesized;
};

struct Observations {
  DialectPtr dialect;  ///< All of the operators, on one level.
  PairsSeen pairs;
  std::vector<std::vector<SlotSeen>> slots;  ///< By operator, then slot.
  std::vector<std::string> undecided;  ///< Inputs whose groupings the replies did not tell apart.
};

/// `x A y B z`, with the parentheses of a `Left` or `Right` grouping.
std::string write_pair(const Dialect& dialect, Sort a, Sort b, Seen grouping = Seen::Nothing);

/// Holds the subject to two dialects, one all left-associative and one all right-associative.
/// For each pair, it is right by one of them, by both, or by neither.
Observations observe(const SubjectSpec& spec, Prober& prober, const Table& operators);

/// The levels that account for the groupings, and the limits that account for what was rejected.
Table closest_table(const Observations& observations);

}  // namespace fixity
