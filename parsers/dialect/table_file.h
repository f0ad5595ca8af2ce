#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "parsers/dialect/table.h"
#include "parsers/text/document.h"

namespace fixity {

inline constexpr int kDialectFormat = 1;

/// Gives the table that the `extends` of a file names, or refuses that entry.
using ParentReader = std::function<Table(const Entry& extends)>;

/// Reads the text of a dialect file. Throws a `Failure` for bad TOML, keys or types. The table of
/// one that extends another is whole, and no longer refers to its parent.
Table read_table(std::string_view text, std::string_view file,
                 const ParentReader& read_parent = {});

/// The text of a dialect file, with every key that has its default value left out.
std::string write_table(const Table& table);

std::string_view name_of(Assoc assoc);

}  // namespace fixity
