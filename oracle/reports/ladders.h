#pragma once

#include "oracle/reports/report.h"

namespace fixity {

/// The dialect's levels beside the subject's, as a section of the page. What an edit changed is
/// marked, and links to its finding. Empty if there are no edits.
std::string draw_ladders(const DialectMatrix& matrix, const std::vector<Finding>& findings);

}  // namespace fixity
