// A block is some slots and some inner operators, such that no cell in it passed. A printer that
// writes `(a++).b` and `(a--)[b]` without their parentheses has spoiled one: `++` and `--`, in the
// left slots of `.` and `[ ]`. The block with most failures is taken first, and so on with the
// rest.
#pragma once

#include <set>
#include <vector>

#include "oracle/findings/cell.h"

namespace fixity {

/// Each failed cell is in one block. No block reaches over a cell that cannot be written, or over
/// one of the `others`, which passed or did another harm. Its failed cells hang together by their
/// slots and their inner operators, so cells that were not asked join nothing.
std::vector<std::set<Cell>> find_blocks(const Dialect& dialect, std::set<Cell> failed,
                                        const std::set<Cell>& others);

}  // namespace fixity
