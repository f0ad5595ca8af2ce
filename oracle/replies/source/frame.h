// A printer writes the context of an expression too, in its own way. A frame takes that off.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "parsers/dialect/dialect.h"

namespace fixity {

/// The text with a space for each comment, or a line break for one that holds or ends with one.
std::string without_comments(const Lexicon& lexicon, std::string_view text);

/// Words and single other characters, less spaces and `;`.
std::vector<std::string_view> printed_tokens(std::string_view text);

/// A reply, and where in it the expression is.
struct Printed {
  std::string before;
  std::string text;  ///< All of the reply, if it is not in its frame.
  std::string after;
  bool is_framed = true;

  [[nodiscard]] std::string whole() const { return before + text + after; }
};

class Frame {
 public:
  Frame() = default;
  /// The frame round the tokens from `first` up to `end` of a printer's output. Parentheses just
  /// round those are no part of it, since the printer may keep or drop them; but those of the
  /// `wrap` are, as in `for ({};;);`.
  Frame(const Dialect& output, const std::vector<std::string_view>& tokens, std::size_t first,
        std::size_t end, std::string_view wrap);

  [[nodiscard]] bool fits(std::string_view output) const { return fits(printed_tokens(output)); }
  /// Whether the expression still follows the token that it follows in `wrap`. A minifier that
  /// drops the class of `class A extends b {}` leaves `b` in another place, with other limits.
  [[nodiscard]] bool keeps_place_in(std::string_view wrap) const;
  /// The output itself if it does not have this frame.
  [[nodiscard]] std::string_view strip(std::string_view output) const;
  /// The frame starts after `skipped` bytes.
  [[nodiscard]] Printed split(std::string_view output, std::size_t skipped = 0) const;

 private:
  [[nodiscard]] bool fits(const std::vector<std::string_view>& tokens) const;

  std::vector<std::string> before_;
  std::vector<std::string> after_;
  std::set<std::string, std::less<>> names_;  ///< Its words that are no keywords.
};

}  // namespace fixity
