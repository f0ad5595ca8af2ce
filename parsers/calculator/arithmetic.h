// What operators and functions do to numbers.
#pragma once

#include <optional>
#include <span>

#include "parsers/calculator/calculator.h"

namespace fixity {

/// Each gives nothing if it does not know the spelling.
std::optional<Calculation> apply_infix(std::string_view spelling, double a, double b);
std::optional<Calculation> apply_prefix(std::string_view spelling, double a);
std::optional<Calculation> apply_postfix(std::string_view spelling, double a);

Calculation apply_function(std::string_view name, std::span<const double> arguments);

}  // namespace fixity
