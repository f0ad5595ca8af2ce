// The second half of calibration: which traits are the marks of an operator, and which are plain.
#pragma once

#include "oracle/replies/trees/notation.h"

namespace fixity {

/// Notes what differs between two replies, the second to an input with more parentheses.
void note_parentheses(Calibration& calibration, const Specimen& plain, const Specimen& dressed);

/// `all` has a lone operand, and then each of `sorts` alone.
void draw_portraits(Calibration& calibration, std::span<const Variants> all,
                    std::span<const Sort> sorts);

/// Notes what a list of another length has besides the marks of its operator, such as a comma.
void note_other_length(Calibration& calibration, Sort op, const Specimen& specimen);

/// `sides` are `plain` with the literal for its first operand, and for its second.
void note_literal(Calibration& calibration, const std::string& text, const Specimen& plain,
                  std::span<const Specimen, 2> sides);

}  // namespace fixity
