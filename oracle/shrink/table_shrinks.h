#pragma once

#include <vector>

#include "parsers/dialect/table.h"

namespace fixity {

/// The table less some levels, operators, limits or lexical rules. Not all of them compile.
std::vector<Table> smaller_tables(const Table& table);

}  // namespace fixity
