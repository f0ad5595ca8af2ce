// What an inferred table fails to predict is a doubt about that table. It is a finding about the
// subject only if no table at all could read as the subject was seen to.
#pragma once

#include "conformance/infer/observe.h"
#include "oracle/findings/finding.h"

namespace fixity {

/// Leaves the findings that have a witness, with just those examples. Returns the others as one
/// line each, the most telling first.
std::vector<std::string> take_doubts(std::vector<Finding>& findings,
                                     const Observations& observations);

}  // namespace fixity
