#pragma once

#include <string>
#include <vector>

#include "parsers/core/tree.h"
#include "parsers/dialect/dialect.h"

namespace fixity {

/// Whether the leaf fills the literal of a pattern, as the `0` of `a . 0` does.
bool is_literal_word(const Tree& tree, std::size_t node);

/// Three such names fill more than a line, so a formatter must break it.
inline constexpr std::string_view kLongNameEnding = "_has_a_name_so_long_that_it_fills_half_a_line";
inline bool is_long_name(const Tree& tree, std::size_t node) {
  return tree.text(node).ends_with(kLongNameEnding);
}

/// The plainest operands of a dialect, in order: `a b c`, `$a $b $c`, or `1 2 3` if it has no
/// names.
class Operands {
 public:
  explicit Operands(const Dialect& dialect);

  /// `kName`, or `kNumber` if the dialect has no names.
  [[nodiscard]] Sort plain_sort() const { return plain_sort_; }

  /// The text of leaf number `index`.
  [[nodiscard]] std::string text(Sort sort, std::size_t index) const;
  /// The same for a word. One that is a literal is always written as its pattern has it.
  [[nodiscard]] std::string word(const Slot& slot, std::size_t index) const;

  /// The same tree, with its leaves named in order from left to right, from number `first` on.
  /// A long name stays long, and one of the dialect's literals stays as it is.
  [[nodiscard]] Tree renamed(const Tree& tree, std::size_t first = 0) const;
  /// The same, with plain operands in place of numbers and strings too.
  [[nodiscard]] Tree made_plain(Tree tree) const;
  /// SQL's `TRUE` is a keyword, and so an operator with no slots. An evaluator gets it as it gets a
  /// number, in the place of a name; this makes a leaf of each such operand that is never asked
  /// alone.
  [[nodiscard]] Tree with_constants_as_names(const Tree& tree) const;
  /// How many leaves get names of their own.
  [[nodiscard]] std::size_t distinct() const { return words_.size(); }

  /// A tree of one plain operand.
  [[nodiscard]] Tree leaf() const;

  /// `op` with plain operands, and one item in its list.
  [[nodiscard]] Tree alone(Sort op) const { return alone(op, dialect_.operators[op].slots.size()); }
  /// The same with as many items as make `arity` operands in all.
  [[nodiscard]] Tree alone(Sort op, std::size_t arity) const;
  /// `outer` alone, but with `inner` in one slot, and all leaves named in order.
  [[nodiscard]] Tree nest(Sort outer, std::size_t slot, const Tree& inner) const {
    return renamed(alone(outer).replaced(slot, inner));
  }

  /// A confined operator cannot be a whole input, so this puts it in the first slot that takes it.
  /// Any other tree stays as it is.
  [[nodiscard]] Tree housed(const Tree& tree) const;

 private:
  const Dialect& dialect_;
  Sort plain_sort_;
  std::vector<std::string> words_;
};

}  // namespace fixity
