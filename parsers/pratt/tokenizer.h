#pragma once

#include <array>
#include <optional>
#include <string_view>
#include <vector>

#include "parsers/core/error.h"

namespace fixity::pratt {

struct Token {
  std::uint32_t position = 0;
  std::uint32_t length = 0;
  Spelling spelling = kNoSpelling;  ///< `kAnyWord` for a word that the dialect does not spell.
  Sort leaf = kNoSort;              ///< Set if the token is an operand.
};

/// Cuts a whole input into tokens before the parse begins.
class Tokenizer {
 public:
  explicit Tokenizer(const Dialect& dialect);

  /// The last token is neither spelling nor leaf. It stands at the end of the input, or else at
  /// text that is no token, and then the result says what is wrong there.
  std::optional<Cause> tokenize(std::string_view input, std::vector<Token>& tokens) const;

 private:
  [[nodiscard]] std::optional<std::size_t> comment_length(std::string_view rest) const;
  [[nodiscard]] std::size_t string_length(std::string_view rest) const;
  [[nodiscard]] std::size_t number_length(std::string_view rest) const;
  [[nodiscard]] Token word_or_spelling(std::string_view rest) const;
  [[nodiscard]] bool spells(std::string_view rest, std::string_view spelling) const;

  const Dialect& dialect_;
  const Lexicon& lexicon_;
  std::array<std::vector<Spelling>, 256> by_first_byte_;  ///< Longest first.
  std::array<bool, 256> opens_comment_{};
  std::array<bool, 256> opens_string_{};
};

}  // namespace fixity::pratt
