// The pictures of the HTML report, as inline SVG and tables.
#pragma once

#include "oracle/references/lenient_oracle.h"
#include "oracle/reports/report.h"

namespace fixity {

/// An example's expected and actual answers side by side. Those that are trees are drawn, with the
/// nodes marked that the other tree does not have.
std::string draw_answers(const Example& example, LenientOracle& lenient);

std::string draw_matrix(const DialectMatrix& matrix);

/// Cases and findings against time.
std::string draw_progress(const std::vector<Moment>& progress);

}  // namespace fixity
