#pragma once

#include <string>
#include <vector>

#include "parsers/core/tree.h"
#include "parsers/dialect/dialect.h"

namespace fixity {

/// The values of `--format`, the default first.
const std::vector<std::string>& format_names();

using Formatter = std::string (*)(const Dialect&, const Tree&);

/// Throws a `Failure` if there is no such format for this dialect.
Formatter find_formatter(const Dialect& dialect, std::string_view format);

}  // namespace fixity
