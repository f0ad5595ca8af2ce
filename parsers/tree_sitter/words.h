#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "parsers/core/error.h"

namespace fixity::tree_sitter {

/// A spelling, a name, a number or a string.
struct Word {
  std::uint32_t start = 0;
  std::uint32_t size = 0;
  Spelling spelling = kNoSpelling;
  Sort operand = kNoSort;
};

/// Splits an input into words, as far as it is asked to.
class Words {
 public:
  explicit Words(const Dialect& dialect);

  void reset(std::string_view input);

  /// Word number `index`. Past the last one come words of size 0, which start at the end of the
  /// input or at the `defect`.
  Word at(std::size_t index) {
    while (index >= words_.size() && !finished_) split_next();
    return words_[std::min(index, words_.size() - 1)];
  }

  [[nodiscard]] std::optional<Cause> defect() const { return defect_; }

 private:
  struct Entry {
    std::string text;  ///< In lower case if case does not matter.
    Spelling spelling = kNoSpelling;
  };

  void split_next();
  void skip_trivia();
  [[nodiscard]] const Comment* comment_here() const;
  [[nodiscard]] std::size_t measure_string() const;
  [[nodiscard]] std::size_t measure_number() const;
  [[nodiscard]] Word measure_numeral() const;
  [[nodiscard]] Word measure_name() const;
  [[nodiscard]] Word measure_spelling() const;
  [[nodiscard]] char normal(char c) const;

  const Dialect& dialect_;
  const Lexicon& lexicon_;
  std::vector<Entry> entries_;              ///< Sorted by text.
  std::array<std::uint16_t, 257> first_{};  ///< Where each first byte begins in `entries_`.

  std::string_view rest_;
  std::string_view input_;
  std::vector<Word> words_;
  bool finished_ = false;
  std::optional<Cause> defect_;
};

}  // namespace fixity::tree_sitter
