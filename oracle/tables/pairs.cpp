#include "oracle/tables/pairs.h"

#include <algorithm>
#include <array>
#include <utility>

#include "oracle/trees/leaves.h"
#include "parsers/dialect/grouping.h"

namespace fixity {
namespace {

/// `x A y B z` as a tree has it.
struct Contest {
  Sort a = kNoSort;
  Sort b = kNoSort;
  Seen seen = Seen::Nothing;
  bool allowed = true;  ///< By the limits.
};

std::optional<Contest> contest_in(const Dialect& dialect, const Tree& tree) {
  if (tree.operator_count() != 2) return std::nullopt;
  const Node& top = tree[tree.root()];
  const std::vector<std::size_t> children = tree.children(tree.root());
  for (std::size_t position = 0; position < children.size(); ++position) {
    const Node& child = tree[children[position]];
    if (!is_operator(child.sort)) continue;
    const Slot& slot = dialect.operators[top.sort].slot(position, top.arity);
    if (!competes(dialect.operators[child.sort], slot) || tree.pair_count() != top.parentheses) {
      return std::nullopt;
    }
    Contest contest{top.sort, child.sort, Seen::Right, slot.bare[child.sort]};
    if (slot.kind == Slot::Kind::Left) {
      std::swap(contest.a, contest.b);
      contest.seen = top.link == Link::Chained ? Seen::Chain : Seen::Left;
    }
    return contest;
  }
  return std::nullopt;
}

bool has_same_leaves(const Tree& a, const Tree& b) {
  return std::ranges::equal(
      leaves_of(a), leaves_of(b), {}, [&](std::size_t leaf) { return a.text(leaf); },
      [&](std::size_t leaf) { return b.text(leaf); });
}

Seen seen_through(const Dialect& dialect, const Contest& asked, const Fault& fault) {
  const auto same_pair = [&](const std::optional<Contest>& other) {
    return other && other->a == asked.a && other->b == asked.b;
  };
  if (harm_of(fault.kind) != Harm::Misread || fault.symptom != Symptom::None || !fault.expected ||
      !fault.actual) {
    return Seen::Nothing;
  }
  // The fault counts only if both of its trees have this very pair and the same operands. It may
  // instead be about a part of the input, or about its twin.
  const std::optional<Contest> read = contest_in(dialect, *fault.actual);
  const bool intact = same_pair(contest_in(dialect, *fault.expected)) && same_pair(read) &&
                      has_same_leaves(*fault.expected, *fault.actual);
  return intact ? read->seen : Seen::Nothing;
}

}  // namespace

Seen seen_in(const Dialect& dialect, Sort a, Sort b) {
  constexpr std::array kByGrouping = {Seen::Left, Seen::Right, Seen::Chain, Seen::Rejected};
  return kByGrouping.at(
      static_cast<std::size_t>(grouping(dialect.operators[a], dialect.operators[b])));
}

bool competes(const Operator& child, const Slot& slot) {
  return (slot.kind == Slot::Kind::Left && child.open_right()) ||
         (slot.kind == Slot::Kind::Right && child.open_left());
}

bool note_pair(PairsSeen& pairs, const Dialect& dialect, const Tree& written,
               const Outcome& outcome) {
  const std::optional<Contest> asked = contest_in(dialect, written);
  if (!asked) return false;
  Seen& noted = pairs[asked->a][asked->b].seen;
  Seen seen = Seen::Nothing;
  if (outcome.fault) {
    seen = seen_through(dialect, *asked, *outcome.fault);
  } else if (outcome.passed() && noted == Seen::Nothing && asked->allowed) {
    // Refusing `- a ** b`, as JavaScript does, shows nothing of a subject's levels.
    seen = seen_in(dialect, asked->a, asked->b);
  }
  return seen != Seen::Nothing && std::exchange(noted, seen) != seen;
}

}  // namespace fixity
