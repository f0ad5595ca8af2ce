// What a run could not judge because of its subject. A baseline holds this, so that a parser which
// starts to refuse `*` fails the run, though it gets no input wrong.
#pragma once

#include <set>
#include <string>

#include "oracle/examiner.h"

namespace fixity {

struct Gaps {
  std::set<std::string> operators;  ///< The patterns that are unsupported or untestable.
  std::set<std::string> inputs;     ///< Those that are one cell, and unread or untestable.
  std::uint64_t long_inputs = 0;    ///< How many others are.
  // These two tell a gap that has closed from one that was not asked about, and are not stored.
  std::set<std::string> judged;  ///< Patterns, and inputs that are one cell.
  bool asked_long_inputs = false;

  void note(const Dialect& dialect, const std::string& input, const Tree& tree,
            const Outcome& outcome);

  /// What these have and `known` lacks, in words.
  [[nodiscard]] std::vector<std::string> beyond(const Gaps& known) const;
  /// Adds those of `known` that this run did not ask about.
  void carry_over(const Gaps& known);
};

}  // namespace fixity
