#pragma once

#include "oracle/replies/trees/reading.h"

namespace fixity {

/// A reply without its positions, and without what parentheses add to it. An input and its twin
/// have one essence, so this compares replies that cannot be read.
std::string essence_of(const Calibration& calibration, const Exchange& exchange);
/// The same for a reply to text that no dialect has read yet.
std::string essence_of(const Calibration& calibration, std::string_view reply);

}  // namespace fixity
