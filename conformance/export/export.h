#pragma once

#include <functional>

#include "parsers/dialect/dialect.h"

namespace fixity {

/// The suite as JSON Lines, one call for each line: the input, and its twin or its rejection.
void export_suite(const DialectPtr& dialect, std::optional<int> depth,
                  const std::function<void(const std::string&)>& write_line);

}  // namespace fixity
