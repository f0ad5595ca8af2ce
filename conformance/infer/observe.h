#pragma once

#include "conformance/infer/prober.h"

namespace fixity {

/// What the subject does with `x A y B z`.
enum class Seen : std::uint8_t {
  Nothing,  ///< The pair cannot occur, or the replies do not show it.
  Left,
  Right,
  Chain,  ///< One node, with each operator recorded.
  Run,    ///< One flattened node, which either associativity could stand for.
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

/// What one slot was seen to refuse.
struct SlotSeen {
  SortSet bare;  ///< Of the children that raise no question of grouping.
  SortSet parenthesized;
};

struct Observations {
  DialectPtr dialect;                        ///< All of the operators, on one level.
  std::vector<std::vector<PairSeen>> pairs;  ///< By `A`, then `B`.
  std::vector<std::vector<SlotSeen>> slots;  ///< By operator, then slot.
  std::vector<std::string> undecided;  ///< Inputs whose groupings the replies did not tell apart.
};

/// Holds the subject to two dialects, one all left-associative and one all right-associative.
/// For each pair, it is right by one of them, by both, or by neither.
Observations observe(const SubjectSpec& spec, Prober& prober, const Table& operators);

/// Whether `child` in this slot would compete with its parent for an operand.
bool competes(const Operator& child, const Slot& slot);

}  // namespace fixity
