#pragma once

#include <string>

#include "fuzz/generate/random.h"
#include "oracle/trees/operands.h"
#include "parsers/print/layout.h"

namespace fixity {

/// Who will read the inputs.
enum class Audience : std::uint8_t {
  References,  ///< Any operand, spacing, case or comment that the dialect allows.
  Subject,     ///< Names only, on one line, with no two symbols run together.
};

/// The many ways to write a tree that already has its parentheses.
class RandomPrinter {
 public:
  RandomPrinter(const Dialect& dialect, Audience audience);

  /// Mostly with the usual spacing, and now and then oddly.
  void write(Random& random, const Tree& tree, std::string& text);
  /// With any spacing; for the references, also with comments, any case and trailing commas.
  void write_oddly(Random& random, const Tree& tree, std::string& text);
  /// With a few tokens dropped, doubled, swapped or replaced.
  void write_damaged(Random& random, const Tree& tree, std::string& text);

  [[nodiscard]] Layout& layout() { return layout_; }

 private:
  void write_gap(Random& random, std::string_view left, std::string_view right, std::string& text);
  [[nodiscard]] bool ends_items(const Tree& tree, const Piece& piece) const;

  const Dialect& dialect_;
  Audience audience_;
  Operands operands_;
  Layout layout_;
  bool trails_commas_;
};

}  // namespace fixity
