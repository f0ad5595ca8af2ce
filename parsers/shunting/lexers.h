// Two lexers: one is asked where a value is due and the other where an operator may come.
// That is how `-` can be a sign and a subtraction with no conflict.
#pragma once

#include <vector>

#include "parsers/shunting/cursor.h"

namespace fixity::shunting {

inline bool looking_at(const Cursor& cursor, const Phrase& phrase) {
  if (cursor.here().spelling != phrase.words.front()) return false;
  Lexeme lexeme = cursor.here();
  for (std::size_t i = 1; i < phrase.words.size(); ++i) {
    lexeme = cursor.after(lexeme);
    if (lexeme.spelling != phrase.words[i]) return false;
  }
  return true;
}

/// A set of phrases, found by their first word.
class PhraseIndex {
 public:
  PhraseIndex(const std::vector<Phrase>& phrases, std::size_t spellings) : rows_(spellings + 1) {
    for (const Phrase& phrase : phrases) rows_[row(phrase.words.front())].push_back(&phrase);
  }

  [[nodiscard]] bool has_start(Spelling word) const {
    return word != kNoSpelling && !rows_[row(word)].empty();
  }

  [[nodiscard]] const Phrase* find(const Cursor& cursor) const {
    if (cursor.here().spelling == kNoSpelling) return nullptr;
    for (const Phrase* phrase : rows_[row(cursor.here().spelling)]) {
      if (looking_at(cursor, *phrase)) return phrase;
    }
    return nullptr;
  }

 private:
  [[nodiscard]] std::size_t row(Spelling word) const {
    return word == kAnyWord ? rows_.size() - 1 : word;
  }

  std::vector<std::vector<const Phrase*>> rows_;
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
  [[nodiscard]] bool at_end_of(const Phrase* bracket, const Cursor& cursor) const {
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
