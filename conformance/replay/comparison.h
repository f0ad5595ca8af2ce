#pragma once

#include "oracle/findings/finding.h"

namespace fixity {

/// Each reference's tree for an input, drawn side by side; and the subject's, if `subject_answer`
/// has it in the `parens` format.
std::string draw_comparison(const DialectPtr& dialect, const std::string& input,
                            const std::optional<std::string>& subject_answer);

}  // namespace fixity
