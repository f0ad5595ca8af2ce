#include "oracle/findings/blocks.h"

#include <algorithm>
#include <map>
#include <tuple>

#include "oracle/tables/pairs.h"

namespace fixity {
namespace {

/// The inner operators of one slot.
struct Row {
  SortSet failed;  ///< And not yet in a block.
  SortSet barred;
};

struct Block {
  std::vector<Cell> rows;  ///< Each with no inner operator.
  SortSet inner;
  std::size_t failures = 0;
};

using Grid = std::map<Cell, Row>;

/// Whether some input has this cell. None has a bare `+` as an operand of `*`: `a + b * c` has `*`
/// in a slot of `+`.
bool can_be_written(const Dialect& dialect, const Cell& cell) {
  if (cell.parenthesized || cell.outer == kNoSort) return true;
  const Slot& slot = dialect.operators[cell.outer].slots[cell.slot];
  if (!competes(dialect.operators[cell.inner], slot)) return true;
  return slot.kind == Slot::Kind::Left ? seen_in(dialect, cell.inner, cell.outer) != Seen::Right
                                       : seen_in(dialect, cell.outer, cell.inner) == Seen::Right;
}

/// The largest block round the inner operators in `seed`: each slot in which one of them failed and
/// none passed, and each inner operator that passed in none of those slots.
Block grow_block(const Grid& grid, const SortSet& seed) {
  Block block;
  SortSet barred;
  for (const auto& [place, row] : grid) {
    if ((row.failed & seed).none() || (row.barred & seed).any()) continue;
    block.rows.push_back(place);
    block.inner |= row.failed;
    barred |= row.barred;
  }
  block.inner &= ~barred;
  for (const Cell& place : block.rows) {
    block.failures += (grid.at(place).failed & block.inner).count();
  }
  return block;
}

/// Tries each row's failures as a seed, and each inner operator.
Block fullest_block(const Grid& grid) {
  Block fullest;
  const auto try_seed = [&](const SortSet& seed) {
    Block block = grow_block(grid, seed);
    if (block.failures > fullest.failures) fullest = std::move(block);
  };
  for (const auto& [place, row] : grid) try_seed(row.failed);
  for (std::size_t inner = 0; inner < SortSet().size(); ++inner) try_seed(SortSet().set(inner));
  return fullest;
}

std::vector<std::set<Cell>> blocks_of_layer(const Dialect& dialect, std::set<Cell> failed,
                                            const std::set<Cell>& others) {
  // An operator that fails alone, as in `a ** b`, stands in no slot, so its level serves as its
  // row. In a context, the context is the slot.
  const auto row_of = [&](Cell cell) {
    if (cell.is_lone_operator() && dialect.context() == nullptr) {
      cell.slot = static_cast<std::size_t>(dialect.operators[cell.inner].level);
    }
    cell.inner = kNoSort;
    return cell;
  };
  Grid grid;
  for (const Cell& cell : failed) grid[row_of(cell)].failed.set(cell.inner);
  for (const Cell& cell : others) {
    const auto row = grid.find(row_of(cell));
    if (row != grid.end() && !row->second.failed[cell.inner]) row->second.barred.set(cell.inner);
  }
  for (auto& [place, row] : grid) {
    Cell cell = place;
    for (cell.inner = 0; cell.inner < dialect.operator_count(); ++cell.inner) {
      if (!row.failed[cell.inner] && !can_be_written(dialect, cell)) row.barred.set(cell.inner);
    }
  }
  std::vector<std::set<Cell>> blocks;
  while (!failed.empty()) {
    const Block block = fullest_block(grid);
    const std::set<Cell> rows(block.rows.begin(), block.rows.end());
    std::set<Cell>& cells = blocks.emplace_back();
    std::erase_if(failed, [&](const Cell& cell) {
      return block.inner[cell.inner] && rows.contains(row_of(cell)) && cells.insert(cell).second;
    });
    for (const Cell& place : rows) grid.at(place).failed &= ~block.inner;
  }
  return blocks;
}

}  // namespace

std::vector<std::set<Cell>> find_blocks(const Dialect& dialect, const std::set<Cell>& failed,
                                        const std::set<Cell>& others) {
  // Cells of two layers never share a block, since they fail for different reasons: `a - (b + c)`
  // and `a - b + c`; or `(a = b) ( )` and `(null) ( )`, whose `null` has no precedence.
  std::map<std::tuple<bool, bool, bool>, std::set<Cell>> layers;
  for (const Cell& cell : failed) {
    const Operator* op = is_operator(cell.inner) ? &dialect.operators[cell.inner] : nullptr;
    const bool is_closed = op == nullptr || (op->form == Form::Closed && !op->optional_operand);
    layers[{cell.parenthesized, cell.above != kNoSort, is_closed}].insert(cell);
  }
  std::vector<std::set<Cell>> blocks;
  for (auto& [layer, cells] : layers) {
    std::ranges::move(blocks_of_layer(dialect, std::move(cells), others),
                      std::back_inserter(blocks));
  }
  return blocks;
}

}  // namespace fixity
