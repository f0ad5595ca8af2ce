#pragma once

#include <string>

#include "parsers/dialect/dialect.h"

namespace fixity {

/// The table, from tightest to loosest, and its limits.
std::string export_markdown(const Dialect& dialect);

}  // namespace fixity
