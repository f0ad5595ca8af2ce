// What an inferred table fails to predict is a doubt about that table. It is a finding about the
// subject only if no table at all could read as the subject was seen to.
#pragma once

#include "conformance/infer/observe.h"
#include "oracle/findings/finding.h"

namespace fixity {

/// The finding with just the examples that have a witness, if any has.
std::optional<Finding> with_witnesses(Finding finding, const Observations& observations);

/// "`a ** - b`: the table gives `a ** (- b)`, and the subject rejects it"
std::string as_doubt(const Finding& finding);

}  // namespace fixity
