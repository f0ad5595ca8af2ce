// Finds where a reply keeps its expression, and what an operand looks like there.
//
// The reply to `a + b` has several nodes round `a` that could be the operand, and several round
// both that could be the sum. Each choice predicts the reply to `(a + b) * c`, and the one that
// predicts most such pairs is right.
#pragma once

#include "oracle/replies/trees/shapes.h"
#include "oracle/replies/trees/warm_up.h"

namespace fixity {

/// The shapes of the operators alone. Nothing if replies do not compose, as bytecode does not.
std::optional<Shapes> find_shapes(const Dialect& dialect, const WarmUp& warm_up, Subject& subject);

}  // namespace fixity
