// Changes to a table: those that `extends` makes, and that shrinking and mutation share with it.
#pragma once

#include <functional>

#include "parsers/dialect/table.h"

namespace fixity {

/// The table less the operators that `keep` refuses, and less whatever then names nothing.
Table with_operators(Table table, const std::function<bool(const std::string& pattern)>& keep);

/// Each selector is a pattern, an operand, a level's or a context's name, or a reserved word.
void remove_operators(Table& table, const std::vector<Written>& selectors);
/// Frees the slots of these operators from every limit.
void remove_limits(Table& table, const std::vector<Written>& selectors);

/// One that the table has already stays as it is.
void add_operands(Table& table, const std::vector<Written>& operands);

struct Placement {
  enum class Side : std::uint8_t { At, Looser, Tighter };
  Side side = Side::At;
  Written neighbour;  ///< A pattern or a level's name.
};

/// Joins `level` to its neighbour's, or puts it beside that. Operators that the table has already
/// are moved.
void place_level(Table& table, Level level, const Placement& placement);

/// Errors in what a file inherits can only be shown at its `extends`.
void move_to_line(Table& table, std::uint32_t line);

}  // namespace fixity
