// bart's calculator: the value of a tree, in double precision.
#pragma once

#include <map>
#include <string>

#include "parsers/core/tree.h"
#include "parsers/dialect/dialect.h"

namespace fixity {

using Variables = std::map<std::string, double, std::less<>>;

/// A value, or else why there is none: a division by zero, an unknown variable.
struct Calculation {
  double value = 0;
  std::string error;
};

/// Operators get their usual meaning from their spelling. Assignments change `variables`.
Calculation calculate(const Dialect& dialect, const Tree& tree, Variables& variables);

/// Up to 15 significant digits, as Perl prints a number.
std::string format_number(double value);

}  // namespace fixity
