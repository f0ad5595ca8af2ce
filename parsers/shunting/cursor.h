#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "parsers/core/error.h"

namespace fixity::shunting {

/// The text at one place in the input. Nothing could be read there if `begin == end`.
struct Lexeme {
  std::size_t begin = 0;
  std::size_t end = 0;
  Spelling spelling = kNoSpelling;
  Sort value = kNoSort;
  std::optional<Cause> fault;
  bool is_soft = false;

  /// Whether it can be a later word of a phrase.
  [[nodiscard]] bool fills(Spelling word) const {
    return spelling == word || (is_soft && word == kAnyWord);
  }
};

/// Moves through the input one lexeme at a time, like Perl's `\G`, with the next one in view.
/// It cuts text and gives it no role: that is for the two lexers.
class Cursor {
 public:
  explicit Cursor(const Dialect& dialect);

  void start(std::string_view input) {
    input_ = input;
    *next_ = {};
    step();
    step();
  }

  [[gnu::always_inline]] void step() {
    consumed_ = here_->end;
    std::swap(here_, next_);
    read(here_->end, *next_);
  }

  [[nodiscard]] const Lexeme& here() const { return *here_; }
  [[nodiscard]] const Lexeme& next() const { return *next_; }
  [[nodiscard]] Lexeme after(const Lexeme& lexeme) const {
    Lexeme later;
    read(lexeme.end, later);
    return later;
  }
  [[nodiscard]] std::string_view text() const {
    return {input_.data() + here_->begin, here_->end - here_->begin};
  }
  /// The end of the last lexeme that was stepped over.
  [[nodiscard]] std::size_t consumed() const { return consumed_; }
  [[nodiscard]] bool at_end() const { return here_->begin == input_.size(); }

 private:
  using Kinds = std::uint8_t;

  /// A node in the trie of spellings. Node 0 stands for "none".
  struct Branch {
    char character = 0;
    Spelling spelling = kNoSpelling;
    std::uint32_t child = 0;
    std::uint32_t sibling = 0;
  };

  /// What a character is by itself, unless the next one is of these kinds.
  struct Short {
    Spelling spelling = kNoSpelling;
    Sort value = kNoSort;
    Kinds unless = 0;
    bool whole = false;  ///< It is a lexeme at all.
  };

  /// Most lexemes are one character long, with one space or none before them.
  [[gnu::always_inline]] void read(std::size_t from, Lexeme& lexeme) const {
    const std::size_t at = from + (peek(from) == ' ' ? 1 : 0);
    const Short& known = shorts_[static_cast<std::uint8_t>(peek(at))];
    if (known.whole && (kind_at(at + 1) & known.unless) == 0) {
      lexeme = {.begin = at, .end = at + 1, .spelling = known.spelling, .value = known.value};
    } else {
      cut(at, lexeme);
    }
  }

  void find_shorts();
  void cut(std::size_t from, Lexeme& lexeme) const;
  [[nodiscard]] bool skip_comment(Lexeme& lexeme) const;
  void cut_string(Lexeme& lexeme) const;
  void cut_number(Lexeme& lexeme) const;
  void cut_number_or_index(Lexeme& lexeme) const;
  void cut_name(Lexeme& lexeme) const;
  void cut_spelling(Lexeme& lexeme) const;
  void add_spelling(std::string_view text, Spelling spelling);
  [[nodiscard]] std::uint32_t follow(std::uint32_t branch, char c) const;
  [[nodiscard]] char key(char c) const { return keys_[static_cast<std::uint8_t>(c)]; }
  [[nodiscard]] Kinds kind_at(std::size_t index) const {
    return kinds_[static_cast<std::uint8_t>(peek(index))];
  }
  [[nodiscard]] char peek(std::size_t index) const { return input_[index]; }
  [[nodiscard]] std::size_t span(std::size_t from, Kinds kinds) const;

  const Dialect& dialect_;
  const Lexicon& lexicon_;
  std::vector<Comment> comments_;  ///< Longest opening first.
  std::array<Kinds, 256> kinds_{};
  std::array<Short, 256> shorts_{};
  std::array<char, 256> keys_{};  ///< In upper case, if case does not matter.
  std::array<std::uint32_t, 256> roots_{};
  std::vector<Branch> branches_;

  /// A copy, since the NUL that ends it stops every scan with no test of the length.
  std::string input_;
  std::size_t consumed_ = 0;
  std::unique_ptr<Lexeme> here_ = std::make_unique<Lexeme>();
  std::unique_ptr<Lexeme> next_ = std::make_unique<Lexeme>();
};

}  // namespace fixity::shunting
