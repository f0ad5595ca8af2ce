// What turns a finding into a bug report: the subject's own words, and a line that needs no fixity.
#pragma once

#include "oracle/reports/report.h"
#include "oracle/subjects/subject_spec.h"

namespace fixity {

/// Starts the subject again, and asks it the first example of each error, and its twin.
void add_reproductions(Report& report, const SubjectSpec& subject);

/// The input's tree with its own parentheses, and a pair round every other operator that may have
/// one.
std::optional<Tree> twin_of(const DialectPtr& dialect, const std::string& input);

}  // namespace fixity
