#pragma once

#include <string>
#include <string_view>

#include "parsers/dialect/table.h"

namespace fixity {

inline constexpr int kDialectFormat = 1;

/// Reads the text of a dialect file. Throws a `Failure` for bad TOML, keys or types.
Table read_table(std::string_view text, std::string_view file);

/// The text of a dialect file, with every key that has its default value left out.
std::string write_table(const Table& table);

std::string_view name_of(Assoc assoc);

}  // namespace fixity
