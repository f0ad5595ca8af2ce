#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "parsers/core/tree.h"
#include "parsers/dialect/dialect.h"

namespace fixity {

/// One token of a printed tree. Its text lives in the dialect or in the tree.
struct Piece {
  std::string_view text;
  std::uint32_t node = 0;
  Spelling spelling = kNoSpelling;  ///< For a leaf, what a pattern could take it as.
  bool attached = false;            ///< Usually written with no space before it.
  bool grouping = false;            ///< One of the node's grouping parentheses.
  const Phrase* starts = nullptr;   ///< The phrase that begins with this piece.
};

/// Writes a tree as source, with exactly the parentheses that its nodes note.
/// `Parenthesizer` chooses those.
class Layout {
 public:
  explicit Layout(const Dialect& dialect);

  /// Valid until the next call.
  const std::vector<Piece>& pieces(const Tree& tree);

  /// Replaces `text` with the pieces, spaced as in `f (a + b) [ c, d ]`.
  void print(const Tree& tree, std::string& text);
  std::string print(const Tree& tree);

  /// Whether the two would be read as other tokens with nothing between them, as `-` and `-` may.
  [[nodiscard]] bool must_separate(std::string_view left, std::string_view right) const;

 private:
  /// A piece to write, or else a node to expand.
  struct Work {
    Piece piece;
    bool expand = false;
  };

  void expand(const Tree& tree, std::uint32_t node);
  void push_parts(const Tree& tree, std::uint32_t node);
  [[nodiscard]] Piece token(Spelling spelling, std::uint32_t node) const;
  [[nodiscard]] Spelling spelling_of(Sort leaf, std::string_view text) const;

  const Dialect& dialect_;
  /// The first and the later characters of the tokens that have several, in lower case.
  std::bitset<256> starts_longer_;
  std::bitset<256> continues_;
  std::vector<Work> work_;
  std::vector<Piece> pieces_;
};

}  // namespace fixity
