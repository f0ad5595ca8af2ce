// Whether two implementations agree on an input, from what each did beside the dialect.
#pragma once

#include "oracle/examiner.h"

namespace fixity {

/// The outcome for the two together. Where both have a fault, it must be about the same input.
Outcome agreement(const Dialect& dialect, const Outcome& subject, const Outcome& reference);

/// The reference's fault, as one of the two's.
Outcome in_reference(Fault fault);

/// Two evaluators spell their values differently: `7`, `7.0` and `Int(7)` are one, and so are
/// `True`, `true` and `1`.
bool is_same_result(const Reply& subject, const Reply& reference);

}  // namespace fixity
