#pragma once

#include "oracle/replies/trees/reading.h"

namespace fixity {

/// Makes a tree like any parser's of the spans that a grammar replies with. Each node has its
/// symbol and the text that is directly in it, and every operand is one and the same word.
void nest_spans(const Dialect& dialect, const Exchange& exchange, RawTree& raw);

}  // namespace fixity
