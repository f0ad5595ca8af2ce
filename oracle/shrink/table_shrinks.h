#pragma once

#include <functional>
#include <string>
#include <vector>

#include "parsers/dialect/table.h"

namespace fixity {

/// The table less some levels, operators, limits or lexical rules. Not all of them compile.
std::vector<Table> smaller_tables(const Table& table);

/// The table less the operators that `keep` refuses, and less whatever then names nothing.
Table with_operators(Table table, const std::function<bool(const std::string& pattern)>& keep);

}  // namespace fixity
