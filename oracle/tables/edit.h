// An edit is one change to a table: some operators of a level move to one other place, or a level
// gets another associativity.
#pragma once

#include <set>
#include <span>

#include "oracle/tables/pairs.h"

namespace fixity {

/// Where a level lies among the dialect's own, which are 0, 1, 2 and so on. One at 1.5 is new.
using Rung = double;

struct Edit {
  std::vector<Sort> operators;  ///< Those that are out of place.
  std::optional<Rung> rung;     ///< Where they are. Nothing if they stay.
  Assoc assoc = Assoc::Left;    ///< How they group, if it is no move.

  [[nodiscard]] bool is_move() const { return rung.has_value(); }
};

/// Edits that make the dialect's levels do what was seen. They may leave some of that unexplained.
std::vector<Edit> find_edits(const Dialect& dialect, const PairsSeen& pairs);

/// The pattern by which a compiled dialect knows an operator of its table. For `_ .. _?`, that is
/// the form with both operands.
std::string pattern_of(const Written& op);

/// Just the levels and the lexicon of the dialect's table, with these edits. It may not compile.
Table edited_table(const Dialect& dialect, std::span<const Edit> edits);

/// "`%` is on the level of `||`; in c it is on the level of `*`". `all` includes `edit`. Those of
/// its operators that are `shown` are sure to be named. Nothing if no pair shows where they are.
std::optional<std::string> describe(const Edit& edit, std::span<const Edit> all,
                                    const Dialect& dialect, const PairsSeen& pairs,
                                    const std::set<Sort>& shown);

/// "`+`, `*` and prefix `-`". Of many, it names those that are `shown` and one of each level, so
/// "and 8 more" hides no level.
std::string mention_all(const Dialect& dialect, const std::set<Sort>& operators,
                        const std::set<Sort>& shown = {});

}  // namespace fixity
