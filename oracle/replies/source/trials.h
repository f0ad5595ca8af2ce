// Runs an output that is not as predicted, beside its input.
#pragma once

#include "oracle/replies/meaning/witness.h"
#include "oracle/replies/source/predictions.h"

namespace fixity {

/// How far the dialect can read an output.
enum class Legibility : std::uint8_t {
  Regrouped,  ///< It has the predicted operators and operands.
  Read,
  Unread,
};

struct TrialSetting {
  Witnesses& witnesses;
  const Predictions& predictions;
  const Rewrites& rewrites;
  const Examiner& examiner;
};

/// The two expressions are run alone first. A statement may use less than all of a value, as
/// `a + b;` does, so what they show against an output counts only if the whole texts show it too.
/// Nothing excuses a regrouping in that way.
Trial run_beside_input(const TrialSetting& setting, const std::string& input, const Tree& tree,
                       const Printed& printed, Legibility legibility);

}  // namespace fixity
