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

  /// A token may have a spelling and be a leaf too: a soft keyword, or a literal that a pattern
  /// takes. The last token is neither spelling nor leaf. It stands at the end of the input, or else
  /// at text that is no token, and then the result says what is wrong there.
  std::optional<Cause> tokenize(std::string_view input, std::vector<Token>& tokens) const;

 private:
  /// A spelling, with its first bytes packed so that one comparison settles most candidates.
  struct Candidate {
    std::uint64_t head = 0;
    std::uint64_t mask = 0;  ///< The bits of `head` that must match.
    std::uint32_t length = 0;
    Spelling spelling = kNoSpelling;
    bool ends_in_word = false;
  };

  /// What is known of a byte, wherever it stands.
  struct Byte {
    Token alone;  ///< What it is when nothing continues it; of length 0 if that is no token.
    bool may_lead = false;    ///< Some token or comment mark starts with it and goes on.
    bool may_follow = false;  ///< It can be the second byte of one.
    bool opens_comment = false;
    bool opens_string = false;
  };

  void add_candidate(Spelling spelling);
  [[nodiscard]] Token cut(std::string_view input, std::size_t position) const;
  [[nodiscard]] std::optional<std::size_t> comment_length(std::string_view rest) const;
  [[nodiscard]] std::size_t string_length(std::string_view rest) const;
  [[nodiscard]] std::size_t number_length(std::string_view rest) const;
  [[nodiscard]] Token word_or_spelling(std::string_view rest) const;
  [[nodiscard]] bool spells(std::string_view rest, const Candidate& candidate) const;

  const Dialect& dialect_;
  const Lexicon& lexicon_;
  std::array<std::vector<Candidate>, 256> by_first_byte_;  ///< Longest first.
  std::array<Byte, 256> bytes_{};
};

}  // namespace fixity::pratt
