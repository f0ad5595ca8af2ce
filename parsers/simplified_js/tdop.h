#pragma once

#include <string>

#include "parsers/core/tree.h"
#include "parsers/dialect/dialect.h"

namespace fixity::simplified_js {

/// A program's tree in the shape that Crockford's article gives it, as one line of JSON.
std::string to_tdop(const Dialect& dialect, const Tree& tree);

}  // namespace fixity::simplified_js
