#pragma once

#include "oracle/subjects/subject_spec.h"

namespace fixity {

/// Where the user gave no wrap, starts the subject again in the dialect's if it then takes all that
/// it took, and more. Then it notes that wrap in `spec`, and returns what to tell the user.
std::optional<Remark> try_wrap(const Dialect& dialect, SubjectSpec& spec,
                               std::unique_ptr<Subject>& subject);

}  // namespace fixity
