// Random trees that need few parentheses.
//
// A grouping bug shows only where two operators meet with no parentheses between them, and only if
// nothing else makes the input invalid. In a tree grown from the root down, half of the edges need
// a pair. So this generator draws the operators first, puts the loosest at the root, and deals the
// rest out to its slots. From `+ * * -` come `a * b + c * d - e`, `a - b + c * d * e`, and so on.
//
// Each tree draws on a few kinds of operator, where a kind is those that the table treats alike.
// A rare kind, such as `?.`, is thus as likely as a level of twenty assignments.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "fuzz/generate/random.h"
#include "oracle/trees/operands.h"

namespace fixity {

/// Whether a slot may get an operand that it does not take, to make input that must be rejected.
enum class SlotLimits : std::uint8_t { Kept, Tried };

class DenseGenerator {
 public:
  DenseGenerator(const Dialect& dialect, const SortSet& left_out = {});

  /// A tree with at most this many operators, and no parentheses yet.
  void generate(Random& random, std::size_t operators, SlotLimits limits, Tree& tree);

 private:
  struct Drawn {
    Sort sort = kNoSort;
    std::uint16_t slot = 0;  ///< Which child of the node being built it goes into.
  };

  void draw(Random& random, std::size_t operators);
  void fill(Random& random, const Slot& slot, std::span<Drawn> drawn, Tree& tree);
  Drawn* choose_root(Random& random, const Slot& slot, std::span<Drawn> drawn) const;
  void deal(Random& random, const Operator& op, std::size_t arity, std::span<Drawn> drawn) const;

  const Dialect& dialect_;
  Operands operands_;
  std::vector<std::vector<Sort>> kinds_;
  std::vector<Sort> palette_;
  std::vector<Drawn> drawn_;
  SlotLimits limits_ = SlotLimits::Kept;
  std::size_t leaves_ = 0;
};

}  // namespace fixity
