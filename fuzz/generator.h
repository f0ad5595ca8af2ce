// Random trees, and the many ways to write one.
//
// The tree comes first, so its meaning is known without parsing. Each tree draws on a palette: all
// of the operators, or one or two levels, or just two or three operators. Small palettes are what
// make `a - b - c - d - e` and `- - - a` common, where a uniform choice would almost never give
// them. A lean then tilts the tree to the left, to the right, or not at all.
#pragma once

#include <string>
#include <vector>

#include "fuzz/random.h"
#include "oracle/operands.h"
#include "parsers/core/parentheses.h"

namespace fixity {

/// Who will read the inputs.
enum class Audience : std::uint8_t {
  References,  ///< Any operand, spacing, case or comment that the dialect allows.
  Subject,     ///< Names only, on one line, with no two symbols run together.
};

enum class Dress : std::uint8_t {
  Minimal,    ///< Only the parentheses that are needed.
  Full,       ///< The twin.
  Redundant,  ///< Those needed, and some more.
  Careless,   ///< Some or all of those needed are missing, so the text may mean another tree or
              ///< none.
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

  /// Prints a tree as it is dressed, with any spacing.
  void write(Random& random, const Tree& tree, std::string& text);
  /// The same with a few tokens dropped, doubled, swapped or replaced.
  void write_damaged(Random& random, const Tree& tree, std::string& text);
  /// One of the dialect's spellings, or an operand.
  std::string any_token(Random& random);

  [[nodiscard]] Layout& layout() { return layout_; }
  [[nodiscard]] const Operands& operands() const { return operands_; }

 private:
  enum class Lean : std::uint8_t { None, Left, Right };

  void choose_palette(Random& random);
  void grow(Random& random, const Slot& slot, std::size_t operators, Tree& tree);
  void grow_operator(Random& random, Sort sort, std::size_t below, Tree& tree);
  void add_leaf(Random& random, const Slot& slot, Tree& tree);
  std::string odd_leaf(Random& random, Sort sort);
  void add_redundant(Random& random, Tree& tree);
  void write_gap(Random& random, std::string_view left, std::string_view right, std::string& text);

  const Dialect& dialect_;
  Audience audience_;
  Operands operands_;
  Parenthesizer parenthesizer_;
  Layout layout_;
  std::vector<std::string> plain_leaves_;
  std::vector<Sort> usable_;
  std::vector<Sort> few_;
  bool use_few_ = false;
  bool odd_leaves_ = false;
  Lean lean_ = Lean::None;
  std::size_t leaves_ = 0;
};

}  // namespace fixity
