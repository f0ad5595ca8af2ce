#pragma once

#include "oracle/subjects/subject.h"
#include "parsers/dialect/dialect.h"

namespace fixity {

/// A builder may write the column `a` as `"a"` or `"t"."a"`. If the subject does that to a lone
/// name, in a language whose bare names ignore case, this takes the quotes and the table off every
/// reply.
std::unique_ptr<Subject> with_bare_names(std::unique_ptr<Subject> subject, const Dialect& input,
                                         const Dialect& output);

}  // namespace fixity
