// A value shows a chain only for some operands: `1 < 2 < 3` is true however it is read.
#pragma once

#include "conformance/infer/prober.h"
#include "oracle/tables/pairs.h"

namespace fixity {

/// Marks each pair of two-valued operators for which `x A y B z` is always `x A y` and `y B z`, and
/// not always either nesting, over all small operands.
void find_value_chains(const Dialect& dialect, Prober& prober, PairsSeen& pairs);

}  // namespace fixity
