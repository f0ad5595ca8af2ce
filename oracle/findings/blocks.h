// A block is some slots and some inner operators, such that no cell in it passed. A printer that
// writes `(a++).b` and `(a--)[b]` without their parentheses has spoiled one: `++` and `--`, in the
// left slots of `.` and `[ ]`. The block with most failures is taken first, and so on with the
// rest.
#pragma once

#include <set>
#include <vector>

#include "oracle/findings/cell.h"

namespace fixity {

/// Puts each failed cell in one block. A block holds none of the `others`, which passed or did
/// another harm, and no cell that cannot be written. Each of its failed cells shares a slot or an
/// inner operator with another, so `(a + b) * c` and `- (a ^ b)` are not joined just because
/// `(a ^ b) * c` and `- (a + b)` were never asked.
std::vector<std::set<Cell>> find_blocks(const Dialect& dialect, const std::set<Cell>& failed,
                                        const std::set<Cell>& others);

}  // namespace fixity
