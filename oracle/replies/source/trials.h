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

/// First the two expressions are run without their context. If they differ, the whole texts are run
/// too, and must differ as well: the statement `a + b;` drops its value, so a minifier may write
/// `a, b;`. A regrouping gets no such second chance.
Trial run_beside_input(const TrialSetting& setting, const std::string& input, const Tree& tree,
                       const Printed& printed, Legibility legibility);

}  // namespace fixity
