#pragma once

#include "oracle/subjects/subject_spec.h"

namespace fixity {

/// For a subject that refuses every operator: what else it was seen to do, and what may help. Each
/// line starts with a line break.
std::string advise_on_refusal(const Dialect& dialect, SubjectSpec spec);

}  // namespace fixity
