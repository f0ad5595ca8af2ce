// Finds the line of a subject's source that sets an operator's precedence.
#pragma once

#include "oracle/findings/finding.h"
#include "oracle/subjects/subject_spec.h"

namespace fixity {

/// Notes a line in each edit, where the subject has a source and just one of its lines sets the
/// precedence of the operator that is out of place.
void locate(std::vector<Finding>& findings, const SubjectSpec& subject);

}  // namespace fixity
