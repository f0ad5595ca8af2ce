#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "parsers/dialect/dialect.h"

namespace fixity {

/// An input together with its dialect: what the structure-aware target mutates, and so also what
/// its corpus and its artifacts hold. As text it is the line `fixity sample 1`, the dialect, a line
/// of `%%`, and the input.
struct TabledInput {
  std::string_view dialect;  ///< The text of a dialect file, or the name of a built-in one.
  std::string_view input;
};

std::string write_tabled_input(const TabledInput& tabled);

/// Nothing if the bytes are no tabled input. Throws a `Failure` if they are one of a newer format.
std::optional<TabledInput> read_tabled_input(std::string_view bytes,
                                             std::string_view file = "sample");

/// Throws a `Failure` if the dialect is bad.
DialectPtr dialect_of(const TabledInput& tabled, std::string_view file = "sample");

}  // namespace fixity
