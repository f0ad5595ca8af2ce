// Two lexers: one is asked where a value is due and the other where an operator may come.
// That is how `-` can be a sign and a subtraction with no conflict.
#pragma once

#include <vector>

#include "parsers/shunting/cursor.h"

namespace fixity::shunting {

/// Whether the words of a phrase, from its second on, come after the cursor.
inline bool looking_at_rest(const Cursor& cursor, const Phrase& phrase) {
  if (!cursor.next().fills(phrase.words[1])) return false;
  Lexeme lexeme = cursor.next();
  for (std::size_t i = 2; i < phrase.words.size(); ++i) {
    lexeme = cursor.after(lexeme);
    if (!lexeme.fills(phrase.words[i])) return false;
  }
  return true;
}

inline bool looking_at(const Cursor& cursor, const Phrase& phrase) {
  return cursor.here().spelling == phrase.words.front() &&
         (phrase.words.size() == 1 || looking_at_rest(cursor, phrase));
}

/// A set of phrases, found by their first word.
class PhraseIndex {
 public:
  PhraseIndex(const std::vector<Phrase>& phrases, std::size_t spellings) : rows_(spellings + 2) {
    for (const Phrase& phrase : phrases) {
      Row& row = rows_[index(phrase.words.front())];
      if (phrase.words.size() > 1) {
        row.longer.push_back(&phrase);
        row.seconds |= bit(phrase.words[1]);
      } else {
        row.alone = &phrase;
      }
    }
  }

  [[nodiscard]] bool has_start(Spelling word) const {
    return rows_[index(word)].alone != nullptr || !rows_[index(word)].longer.empty();
  }

  [[nodiscard, gnu::always_inline]] const Phrase* find(const Cursor& cursor) const {
    const Row& row = rows_[index(cursor.here().spelling)];
    const bool may_go_on =
        (row.seconds & bit(cursor.next().spelling)) != 0 || cursor.next().is_soft;
    return may_go_on ? find_longer(row, cursor) : row.alone;
  }

 private:
  struct Row {
    const Phrase* alone = nullptr;
    std::uint64_t seconds = 0;  ///< The `bit` of each longer phrase's second word.
    std::vector<const Phrase*> longer;
  };

  static std::uint64_t bit(Spelling word) { return std::uint64_t{1} << (word % 64U); }

  static const Phrase* find_longer(const Row& row, const Cursor& cursor) {
    std::optional<Lexeme> third;
    for (const Phrase* phrase : row.longer) {
      if (!cursor.next().fills(phrase->words[1])) continue;
      if (phrase->words.size() == 2) return phrase;
      if (!third) third = cursor.after(cursor.next());
      if (third->fills(phrase->words[2]) && looking_at_rest(cursor, *phrase)) return phrase;
    }
    return row.alone;
  }

  /// Rows 0 and 1 are for any word and for no spelling.
  static std::size_t index(Spelling word) { return static_cast<Spelling>(word + 2); }

  std::vector<Row> rows_;
};

class ValueLexer {
 public:
  explicit ValueLexer(const Dialect& dialect)
      : phrases_(dialect.value_phrases, dialect.spellings.size()) {}

  /// A sign, an opening bracket or the like. If null, only a plain value can stand here.
  [[nodiscard]] const Phrase* lex(const Cursor& cursor) const { return phrases_.find(cursor); }

  [[nodiscard]] bool could_start(const Cursor& cursor) const {
    return cursor.here().value != kNoSort || phrases_.has_start(cursor.here().spelling);
  }

 private:
  PhraseIndex phrases_;
};

class OperatorLexer {
 public:
  explicit OperatorLexer(const Dialect& dialect)
      : phrases_(dialect.operator_phrases, dialect.spellings.size()), comma_(dialect.comma) {}

  /// Whether the expression inside `bracket` ends here, whatever else the text could mean.
  [[nodiscard, gnu::always_inline]] bool at_end_of(const Phrase* bracket,
                                                   const Cursor& cursor) const {
    return bracket != nullptr && (closer_of(*bracket, cursor) != nullptr ||
                                  (bracket->then == Phrase::Then::List && at_comma(cursor)));
  }

  [[nodiscard]] bool at_comma(const Cursor& cursor) const {
    return cursor.here().spelling == comma_;
  }

  [[nodiscard]] static const Phrase* closer_of(const Phrase& bracket, const Cursor& cursor) {
    for (const Phrase& closer : bracket.closers) {
      if (looking_at(cursor, closer)) return &closer;
    }
    return nullptr;
  }

  [[nodiscard]] const Phrase* lex(const Cursor& cursor) const { return phrases_.find(cursor); }

 private:
  PhraseIndex phrases_;
  Spelling comma_;
};

}  // namespace fixity::shunting
