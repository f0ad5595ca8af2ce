// Guesses which line of a subject's source holds an operator.
#pragma once

#include "oracle/findings/finding.h"
#include "oracle/subjects/subject_spec.h"

namespace fixity {

/// The line, counted from 1, that stands out among those that spell the operator: it has the
/// spelling in quotes, speaks of precedence, and is not under a heading for another form.
std::optional<std::size_t> find_line(std::string_view source, const Dialect& dialect,
                                     const std::vector<Sort>& operators);

/// Notes a line in each finding, where the subject has a source and one line stands out.
void locate(std::vector<Finding>& findings, const SubjectSpec& subject);

}  // namespace fixity
