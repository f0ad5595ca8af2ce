// Random trees, grown from the root down, and their parentheses.
//
// The tree comes first, so its meaning is known without parsing. Each tree draws on a palette: all
// of the operators, or one or two levels, or just two or three operators. Small palettes are what
// make `a - b - c - d - e` and `- - - a` common, where a uniform choice would almost never give
// them. A lean then tilts the tree to the left, to the right, or not at all.
#pragma once

#include <string>
#include <vector>

#include "fuzz/generate/random.h"
#include "fuzz/generate/random_printer.h"
#include "oracle/trees/operands.h"
#include "parsers/print/parentheses.h"

namespace fixity {

enum class Dress : std::uint8_t {
  Minimal,    ///< Only the parentheses that are needed.
  Full,       ///< The twin.
  Redundant,  ///< Those needed, and some more.
  Careless,   ///< Some or all of those needed are missing, so the text may mean something else.
};

class Generator {
 public:
  Generator(const Dialect& dialect, Audience audience, const SortSet& left_out = {});

  /// A tree with about this many operators, and no parentheses yet.
  void generate(Random& random, std::size_t operators, Tree& tree);
  /// Mostly few operators, now and then many.
  static std::size_t pick_size(Random& random);

  /// A changed copy: a subtree regrown, wrapped, doubled, or taken from `donor`; another operator.
  Tree mutate(Random& random, const Tree& tree, const Tree& donor);

  /// False if no text has this tree. `Careless` always succeeds.
  [[nodiscard]] bool dress(Random& random, Dress dress, Tree& tree);
  static Dress pick_dress(Random& random);

  [[nodiscard]] RandomPrinter& printer() { return printer_; }
  [[nodiscard]] const Dialect& dialect() const { return dialect_; }
  [[nodiscard]] const Operands& operands() const { return operands_; }

 private:
  enum class Lean : std::uint8_t { None, Left, Right };

  void choose_palette(Random& random);
  void grow(Random& random, const Slot& slot, std::size_t operators, Tree& tree);
  void grow_operator(Random& random, Sort sort, std::size_t below, Tree& tree);
  void add_leaf(Random& random, const Slot& slot, Tree& tree);
  void add_redundant(Random& random, Tree& tree);

  const Dialect& dialect_;
  Audience audience_;
  Operands operands_;
  Parenthesizer parenthesizer_;
  RandomPrinter printer_;
  std::vector<std::string> plain_leaves_;
  std::vector<Tree> other_leaves_;  ///< The dialect's literals, and its operands with no slot.
  std::vector<Sort> usable_;
  std::vector<Sort> few_;
  bool use_few_ = false;
  bool odd_leaves_ = false;
  Lean lean_ = Lean::None;
  std::size_t leaves_ = 0;
};

}  // namespace fixity
