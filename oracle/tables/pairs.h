// What a subject was seen to do with each two operators. A table says nothing more than that.
#pragma once

#include <vector>

#include "oracle/examiner.h"

namespace fixity {

/// What the subject does with `x A y B z`.
enum class Seen : std::uint8_t {
  Nothing,  ///< The pair cannot occur, or the replies do not show it.
  Left,
  Right,
  Chain,  ///< One node, with each operator recorded.
  Run,    ///< Accepted, in a form that either associativity could stand for.
  Rejected,
};

struct PairSeen {
  Seen seen = Seen::Nothing;
  /// For a rejected pair, what a third operator shows of their order: `Left` or `Right` if the pair
  /// would group that way but for a limit.
  Seen underneath = Seen::Nothing;
  bool not_left = false;
  bool not_right = false;

  [[nodiscard]] Seen grouping() const { return underneath == Seen::Nothing ? seen : underneath; }
};

/// By `A`, then `B`.
using PairsSeen = std::vector<std::vector<PairSeen>>;

inline PairsSeen no_pairs_seen(const Dialect& dialect) {
  return {dialect.operators.size(), std::vector<PairSeen>(dialect.operators.size())};
}

/// Whether it is tokens between two operands, as each operator of a chain must be.
inline bool is_plain_infix(const Operator& op) {
  return op.form == Form::Infix && op.slots.size() == 2 && op.parts.size() > 2;
}

/// What the dialect's levels make of `x A y B z`, whatever its limits.
Seen seen_in(const Dialect& dialect, Sort a, Sort b);

/// Whether `child` in this slot would compete with its parent for an operand.
bool competes(const Operator& child, const Slot& slot);

/// Notes how the subject groups `written`, if that is two bare operators that reach for one
/// operand. Wrongly accepting or rejecting them shows nothing. Returns whether it was news.
bool note_pair(PairsSeen& pairs, const Dialect& dialect, const Tree& written,
               const Outcome& outcome);

}  // namespace fixity
