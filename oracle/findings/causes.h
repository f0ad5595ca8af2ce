// One finding for each cause: an edit to the table, or else a cluster of failures that are alike.
#pragma once

#include "oracle/findings/diagnosis.h"

namespace fixity {

/// All of the examples are of one dialect and one kind of subject. The most harmful findings come
/// first. With no diagnosis, there are no edits.
std::vector<Finding> file_by_cause(const DialectPtr& dialect, SubjectKind subject,
                                   std::vector<Example> examples, Diagnosis* diagnosis = nullptr);

}  // namespace fixity
