#include "parsers/shunting/cursor.h"

#include <algorithm>
#include <utility>

namespace fixity::shunting {
namespace {

// The kinds of a character, as bits.
constexpr std::uint8_t kSpace = 1;
constexpr std::uint8_t kDigit = 2;
constexpr std::uint8_t kAlpha = 4;
constexpr std::uint8_t kHex = 8;
constexpr std::uint8_t kQuote = 16;
constexpr std::uint8_t kCommentMark = 32;
constexpr std::uint8_t kAlphanumeric = kDigit | kAlpha;

}  // namespace

Cursor::Cursor(const Dialect& dialect)
    : lexicon_(dialect.lexicon()), comments_(lexicon_.comments), branches_(1) {
  const auto mark = [&](std::string_view characters, std::uint8_t kind) {
    for (const char c : characters) kinds_[static_cast<std::uint8_t>(c)] |= kind;
  };
  mark(" \t\n\v\f\r", kSpace);
  mark("0123456789", kDigit);
  mark("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_", kAlpha);
  mark("0123456789abcdefABCDEF", kHex);
  mark(lexicon_.quotes, kQuote);
  for (const Comment& comment : comments_) mark(comment.open.substr(0, 1), kCommentMark);
  std::ranges::stable_sort(comments_, std::greater{},
                           [](const Comment& c) { return c.open.size(); });
  Spelling next = 0;
  for (const std::string& text : dialect.spellings) add_spelling(text, next++);
}

char Cursor::key(char c) const {
  return lexicon_.any_case && c >= 'a' && c <= 'z' ? static_cast<char>(c - ('a' - 'A')) : c;
}

std::uint32_t Cursor::follow(std::uint32_t branch, char c) const {
  if (branch == 0) return roots_[static_cast<std::uint8_t>(key(c))];
  std::uint32_t child = branches_[branch].child;
  while (child != 0 && branches_[child].character != key(c)) child = branches_[child].sibling;
  return child;
}

void Cursor::add_spelling(std::string_view text, Spelling spelling) {
  std::uint32_t branch = 0;
  for (const char c : text) {
    std::uint32_t child = follow(branch, c);
    if (child == 0) {
      child = static_cast<std::uint32_t>(branches_.size());
      branches_.push_back({.character = key(c), .sibling = branches_[branch].child});
      (branch == 0 ? roots_[static_cast<std::uint8_t>(key(c))] : branches_[branch].child) = child;
    }
    branch = child;
  }
  branches_[branch].spelling = spelling;
}

std::uint8_t Cursor::kind_at(std::size_t index) const {
  return kinds_[static_cast<std::uint8_t>(peek(index))];
}

std::size_t Cursor::span(std::size_t from, std::uint8_t kinds) const {
  while ((kind_at(from) & kinds) != 0) ++from;
  return from;
}

bool Cursor::skip_comment(Lexeme& lexeme) const {
  for (const Comment& comment : comments_) {
    if (input_.compare(lexeme.begin, comment.open.size(), comment.open) != 0) continue;
    const std::string_view close = comment.close.empty() ? std::string_view("\n") : comment.close;
    const std::size_t found = input_.find(close, lexeme.begin + comment.open.size());
    if (found == std::string_view::npos && !comment.close.empty()) {
      lexeme.fault = Cause::UnclosedComment;
      return false;
    }
    lexeme.begin =
        span(found == std::string_view::npos ? input_.size() : found + close.size(), kSpace);
    return true;
  }
  return false;
}

void Cursor::cut_string(Lexeme& lexeme) const {
  const char quote = input_[lexeme.begin];
  bool escaped = false;
  for (std::size_t i = lexeme.begin + 1; i < input_.size() && input_[i] != '\n'; ++i) {
    if (std::exchange(escaped, false)) continue;
    const bool is_quote = input_[i] == quote;
    escaped = (lexicon_.escape == Escape::Backslash && input_[i] == '\\') ||
              (lexicon_.escape == Escape::Doubled && is_quote && peek(i + 1) == quote);
    if (is_quote && !escaped) {
      lexeme.end = i + 1;
      lexeme.value = kString;
      return;
    }
  }
  lexeme.fault = Cause::UnclosedString;
}

void Cursor::cut_number(Lexeme& lexeme) const {
  const std::size_t begin = lexeme.begin;
  lexeme.value = kNumber;
  const bool hex_mark = peek(begin) == '0' && (peek(begin + 1) == 'x' || peek(begin + 1) == 'X');
  if (lexicon_.hex && hex_mark && (kind_at(begin + 2) & kHex) != 0) {
    lexeme.end = span(begin + 2, kHex);
    return;
  }
  lexeme.end = span(begin, kDigit);
  if (lexicon_.numbers != Numbers::Decimal) return;
  if (peek(lexeme.end) == '.' && peek(lexeme.end + 1) != '.')
    lexeme.end = span(lexeme.end + 1, kDigit);
  if (peek(lexeme.end) != 'e' && peek(lexeme.end) != 'E') return;
  std::size_t exponent = lexeme.end + 1;
  if (peek(exponent) == '-' || peek(exponent) == '+') ++exponent;
  if ((kind_at(exponent) & kDigit) != 0) lexeme.end = span(exponent, kDigit);
}

void Cursor::cut_name(Lexeme& lexeme) const {
  const bool has_sigil = !lexicon_.sigil.empty() && peek(lexeme.begin) == lexicon_.sigil.front();
  const std::size_t word = lexeme.begin + (has_sigil ? 1 : 0);
  if ((kind_at(word) & kAlpha) == 0) return;
  lexeme.end = span(word, kAlphanumeric);
  if (!has_sigil) lexeme.spelling = kAnyWord;
  if (has_sigil || (lexicon_.names && lexicon_.sigil.empty())) lexeme.value = kName;
}

/// Replaces the name, if any, with a spelling that is at least as long.
void Cursor::cut_spelling(Lexeme& lexeme) const {
  std::uint32_t branch = 0;
  for (std::size_t i = lexeme.begin; i < input_.size(); ++i) {
    branch = follow(branch, input_[i]);
    if (branch == 0) return;
    const bool splits_word =
        (kind_at(i) & kAlphanumeric) != 0 && (kind_at(i + 1) & kAlphanumeric) != 0;
    if (branches_[branch].spelling != kNoSpelling && !splits_word && i + 1 >= lexeme.end) {
      lexeme.end = i + 1;
      lexeme.spelling = branches_[branch].spelling;
      lexeme.value = kNoSort;
    }
  }
}

Lexeme Cursor::cut(std::size_t from) const {
  Lexeme lexeme{.begin = span(from, kSpace)};
  while ((kind_at(lexeme.begin) & kCommentMark) != 0 && skip_comment(lexeme)) {
  }
  lexeme.end = lexeme.begin;
  if (lexeme.fault || lexeme.begin == input_.size()) return lexeme;
  const std::uint8_t kind = kind_at(lexeme.begin);
  if ((kind & kQuote) != 0) {
    cut_string(lexeme);
  } else if ((kind & kDigit) != 0 ||
             (input_[lexeme.begin] == '.' && lexicon_.numbers == Numbers::Decimal &&
              (kind_at(lexeme.begin + 1) & kDigit) != 0)) {
    cut_number(lexeme);
  } else {
    cut_name(lexeme);
    cut_spelling(lexeme);
    if (lexeme.end == lexeme.begin) lexeme.fault = Cause::UnknownCharacter;
  }
  return lexeme;
}

}  // namespace fixity::shunting
