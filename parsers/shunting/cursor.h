#pragma once

#include <array>
#include <optional>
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
};

/// Moves through the input one lexeme at a time, on demand, like Perl's `\G`.
/// It cuts text and gives it no role: that is for the two lexers.
class Cursor {
 public:
  explicit Cursor(const Dialect& dialect);

  void start(std::string_view input) {
    input_ = input;
    consumed_ = 0;
    here_ = cut(0);
  }

  void step() {
    consumed_ = here_.end;
    here_ = cut(consumed_);
  }

  [[nodiscard]] const Lexeme& here() const { return here_; }
  [[nodiscard]] Lexeme after(const Lexeme& lexeme) const { return cut(lexeme.end); }
  [[nodiscard]] std::string_view text() const {
    return {input_.data() + here_.begin, here_.end - here_.begin};
  }
  /// The end of the last lexeme that was stepped over.
  [[nodiscard]] std::size_t consumed() const { return consumed_; }
  [[nodiscard]] bool at_end() const { return here_.begin == input_.size(); }

 private:
  /// A node in the trie of spellings. Node 0 stands for "none".
  struct Branch {
    char character = 0;
    Spelling spelling = kNoSpelling;
    std::uint32_t child = 0;
    std::uint32_t sibling = 0;
  };

  [[nodiscard]] Lexeme cut(std::size_t from) const;
  [[nodiscard]] bool skip_comment(Lexeme& lexeme) const;
  void cut_string(Lexeme& lexeme) const;
  void cut_number(Lexeme& lexeme) const;
  void cut_name(Lexeme& lexeme) const;
  void cut_spelling(Lexeme& lexeme) const;
  void add_spelling(std::string_view text, Spelling spelling);
  [[nodiscard]] std::uint32_t follow(std::uint32_t branch, char c) const;
  [[nodiscard]] char key(char c) const;
  [[nodiscard]] std::uint8_t kind_at(std::size_t index) const;
  [[nodiscard]] char peek(std::size_t index) const {
    return index < input_.size() ? input_[index] : '\0';
  }
  [[nodiscard]] std::size_t span(std::size_t from, std::uint8_t kinds) const;

  const Lexicon& lexicon_;
  std::vector<Comment> comments_;  ///< Longest opening first.
  std::array<std::uint8_t, 256> kinds_{};
  std::array<std::uint32_t, 256> roots_{};
  std::vector<Branch> branches_;

  std::string_view input_;
  std::size_t consumed_ = 0;
  Lexeme here_;
};

}  // namespace fixity::shunting
