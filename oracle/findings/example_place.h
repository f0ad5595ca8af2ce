// The failures of a user's example are one finding for each of its holes, and one for the slots
// that it stands in. `(p if q else r).__add__(y)` has the first kind, and `w * x.__mul__(y)` the
// second.
#pragma once

#include "oracle/findings/finding.h"

namespace fixity {

/// If the tree has an instance of an example, notes that in `failure`, and where it goes wrong.
void place_in_example(const Examiner& examiner, const Tree& tree, Example& failure);

}  // namespace fixity
