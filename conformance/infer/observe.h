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
  SortSet need_an_item;                      ///< The operators whose list may not be empty.
  bool by_values = false;
  bool was_stopped = false;  ///< Then some pairs or slots were not asked.

  /// Whether `x A y B z` can be written, and the replies did not show how it groups.
  [[nodiscard]] bool is_guess(Sort a, Sort b) const {
    return dialect->operators[a].open_right() && dialect->operators[b].open_left() &&
           (pairs[a][b].seen == Seen::Nothing || is_flat(a, b));
  }
  /// One node for `a < b < c` may be a chain, or a run that a later step groups. Only values tell.
  [[nodiscard]] bool is_flat(Sort a, Sort b) const {
    return pairs[a][b].seen == Seen::Run || (pairs[a][b].seen == Seen::Chain && !by_values);
  }
};

/// `x A y B z`, with the parentheses of a `Left` or `Right` grouping.
std::string write_pair(const Dialect& dialect, Sort a, Sort b, Seen grouping = Seen::Nothing);

/// Holds the subject to two dialects, one all left-associative and one all right-associative.
/// For each pair, it is right by one of them, by both, or by neither.
Observations observe(const SubjectSpec& spec, Prober& prober, const Table& operators);

/// The levels that account for the groupings, and the limits that account for what was rejected.
Table closest_table(const Observations& observations);

}  // namespace fixity
