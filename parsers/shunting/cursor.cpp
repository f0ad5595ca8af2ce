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
constexpr std::uint8_t kDot = 64;
constexpr std::uint8_t kInside = 128;  ///< A spelling or a comment mark has it, and not first.
constexpr std::uint8_t kAlphanumeric = kDigit | kAlpha;

}  // namespace

Cursor::Cursor(const Dialect& dialect)
    : dialect_(dialect), lexicon_(dialect.lexicon()), comments_(lexicon_.comments), branches_(1) {
  const auto mark = [&](std::string_view characters, Kinds kind) {
    for (const char c : characters) kinds_[static_cast<std::uint8_t>(c)] |= kind;
  };
  mark(" \t\n\v\f\r", kSpace);
  mark("0123456789", kDigit);
  mark("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_", kAlpha);
  mark("0123456789abcdefABCDEF", kHex);
  mark(lexicon_.quotes, kQuote);
  mark(".", kDot);
  if (!lexicon_.sigil.empty()) mark(lexicon_.sigil.substr(1), kInside);
  for (std::size_t i = 0; i < keys_.size(); ++i) {
    const bool raised = lexicon_.any_case && i >= 'a' && i <= 'z';
    keys_[i] = static_cast<char>(raised ? i - ('a' - 'A') : i);
  }
  for (const Comment& comment : comments_) {
    mark(comment.open.substr(0, 1), kCommentMark);
    mark(comment.open.substr(1), kInside);
  }
  std::ranges::stable_sort(comments_, std::greater{},
                           [](const Comment& c) { return c.open.size(); });
  Spelling next = 0;
  for (const std::string& text : dialect.spellings) {
    add_spelling(text, next++);
    mark(std::string_view(text).substr(1), kInside);
  }
  find_shorts();
}

void Cursor::find_shorts() {
  for (std::size_t i = 0; i < shorts_.size(); ++i) {
    const auto c = static_cast<char>(i);
    input_ = c;
    Lexeme alone;
    cut(0, alone);
    Short& known = shorts_[i] = {.spelling = alone.spelling,
                                 .value = alone.value,
                                 .whole = alone.begin < alone.end && !alone.is_soft};
    const bool may_go_on = (kinds_[i] & (kAlphanumeric | kDot | kCommentMark)) != 0 ||
                           lexicon_.sigil.starts_with(c) || branches_[follow(0, c)].child != 0;
    if (may_go_on) known.unless = kAlphanumeric | kDot | kInside;
  }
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

std::size_t Cursor::span(std::size_t from, Kinds kinds) const {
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
      lexeme.spelling = dialect_.any_string(quote);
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
  Kinds claims_dot = lexicon_.final_dot == FinalDot::Always ? 0 : kDot;
  if (lexicon_.final_dot == FinalDot::UnlessName) claims_dot |= kAlpha;
  if (peek(lexeme.end) == '.' && (kind_at(lexeme.end + 1) & claims_dot) == 0) {
    lexeme.end = span(lexeme.end + 1, kDigit);
  }
  if (peek(lexeme.end) != 'e' && peek(lexeme.end) != 'E') return;
  std::size_t exponent = lexeme.end + 1;
  if (peek(exponent) == '-' || peek(exponent) == '+') ++exponent;
  if ((kind_at(exponent) & kDigit) != 0) lexeme.end = span(exponent, kDigit);
}

/// In a dialect whose patterns have numbers, the digits after a lone dot are never a fraction.
void Cursor::cut_number_or_index(Lexeme& lexeme) const {
  const std::string_view passed = std::string_view(input_).substr(0, lexeme.begin);
  const std::size_t digits_end = span(lexeme.begin, kDigit);
  cut_number(lexeme);
  if (passed.ends_with('.') && !passed.ends_with("..")) lexeme.end = digits_end;
  if (lexeme.end == digits_end) lexeme.spelling = dialect_.any_integer;
}

/// Replaces the spelling, if any, with a name that is longer.
void Cursor::cut_name(Lexeme& lexeme) const {
  const std::string& sigil = lexicon_.sigil;
  const bool has_sigil = !sigil.empty() && input_.compare(lexeme.begin, sigil.size(), sigil) == 0;
  const std::size_t word = lexeme.begin + (has_sigil ? sigil.size() : 0);
  if ((kind_at(word) & kAlpha) == 0) return;
  const std::size_t end = span(word, kAlphanumeric);
  if (end <= lexeme.end) return;
  lexeme.end = end;
  lexeme.spelling = has_sigil ? kNoSpelling : kAnyWord;
  if (has_sigil || (lexicon_.names && lexicon_.sigil.empty())) lexeme.value = kName;
}

inline void Cursor::cut_spelling(Lexeme& lexeme) const {
  std::size_t end = lexeme.begin;
  std::size_t longest = end;
  Spelling spelling = kNoSpelling;
  Kinds last = kind_at(end);
  for (std::uint32_t branch = follow(0, peek(end++)); branch != 0;
       branch = follow(branch, peek(end++))) {
    const Kinds next = kind_at(end);
    const bool splits_word = (last & kAlphanumeric) != 0 && (next & kAlphanumeric) != 0;
    if (branches_[branch].spelling != kNoSpelling && !splits_word) {
      longest = end;
      spelling = branches_[branch].spelling;
    }
    if ((next & (kInside | kAlpha)) == 0) break;
    last = next;
  }
  lexeme.end = longest;
  lexeme.spelling = spelling;
}

void Cursor::cut(std::size_t from, Lexeme& lexeme) const {
  lexeme = {.begin = from, .end = from};
  if ((kind_at(from) & (kSpace | kCommentMark)) != 0) {
    lexeme.begin = span(from, kSpace);
    while ((kind_at(lexeme.begin) & kCommentMark) != 0 && skip_comment(lexeme)) {
    }
    from = lexeme.end = lexeme.begin;
    if (lexeme.fault) return;
  }
  if (from == input_.size()) return;
  const Kinds kind = kind_at(from);
  // A spelling such as `5m` goes before the number that starts it, unless that is longer: `5e+3`.
  if ((kind & kDigit) != 0 && follow(0, peek(from)) != 0) {
    Lexeme number = lexeme;
    dialect_.any_integer == kNoSpelling ? cut_number(number) : cut_number_or_index(number);
    cut_spelling(lexeme);
    if (lexeme.end <= number.end) lexeme = number;
  } else if ((kind & kQuote) != 0) {
    cut_string(lexeme);
  } else if ((kind & kDigit) != 0 && dialect_.any_integer != kNoSpelling) {
    cut_number_or_index(lexeme);
  } else if ((kind & kDigit) != 0 ||
             ((kind & kDot) != 0 && lexicon_.numbers == Numbers::Decimal &&
              dialect_.any_integer == kNoSpelling && (kind_at(from + 1) & kDigit) != 0)) {
    cut_number(lexeme);
  } else {
    cut_spelling(lexeme);
    // A spelling never splits a word, so only a name with a sigil can be longer.
    if (lexeme.end == from || !lexicon_.sigil.empty()) cut_name(lexeme);
    if (lexeme.end == from) lexeme.fault = Cause::UnknownCharacter;
    lexeme.is_soft = dialect_.is_soft(lexeme.spelling);
    if (lexeme.is_soft && lexicon_.names && lexicon_.sigil.empty()) lexeme.value = kName;
  }
}

}  // namespace fixity::shunting
