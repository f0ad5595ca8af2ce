#pragma once

#include <optional>
#include <span>

#include "parsers/core/error.h"
#include "parsers/core/tree.h"

namespace fixity {

/// What one parser made of one input.
struct Answer {
  std::optional<Error> error;
  Tree tree;  ///< Means nothing if there is an error.

  [[nodiscard]] bool refused() const { return error && error->is_refusal(); }
  /// Both accept with one tree, or both reject, for whatever reason.
  [[nodiscard]] bool same_as(const Answer& other) const {
    return error ? other.error.has_value() : !other.error && tree == other.tree;
  }
};

/// A parser that refuses an input for its size abstains.
struct Vote {
  /// The answer that most gave, and of equals the first. It is a refusal only if all abstained.
  const Answer* winner = nullptr;
  std::size_t in_favour = 0;
  std::size_t voters = 0;

  [[nodiscard]] bool is_unanimous() const { return in_favour == voters; }
};

inline Vote take_vote(std::span<const Answer> answers) {
  Vote vote{.winner = &answers.front()};
  for (const Answer& answer : answers) vote.voters += answer.refused() ? 0U : 1U;
  for (std::size_t i = 0; i < answers.size() && 2 * vote.in_favour <= vote.voters; ++i) {
    if (answers[i].refused()) continue;
    std::size_t in_favour = 1;
    for (const Answer& later : answers.subspan(i + 1)) {
      if (!later.refused() && later.same_as(answers[i])) ++in_favour;
    }
    if (in_favour <= vote.in_favour) continue;
    vote.winner = &answers[i];
    vote.in_favour = in_favour;
  }
  return vote;
}

}  // namespace fixity
