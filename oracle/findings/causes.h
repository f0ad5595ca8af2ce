// Groups examples by cause.
//
// One misplaced level breaks dozens of pairs of operators. Each pair suggests a few causes: that
// the operator which took the operand is too tight, or its whole level is; that the other one, or
// its level, is too loose; that their level has the wrong associativity. The cause that explains
// most examples becomes a finding, and so on with the rest.
#pragma once

#include "oracle/findings/finding.h"

namespace fixity {

/// All of the examples are of one dialect and one kind of subject. Findings come smallest first.
std::vector<Finding> file_by_cause(const DialectPtr& dialect, SubjectKind subject,
                                   std::vector<Example> examples);

}  // namespace fixity
