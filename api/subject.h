#pragma once

#include <fixity/fixity.h>

#include "oracle/subjects/subject_spec.h"

namespace fixity {

/// Throws a `Failure` for options that do not go together.
SubjectSpec subject_for(ReplyFunction function, const Options& options);

/// The dialect, with the options' examples.
DialectPtr dialect_for(const std::string& name, const Options& options);

}  // namespace fixity
