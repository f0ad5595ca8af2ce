#include "parsers/pratt/tokenizer.h"

#include <algorithm>

namespace fixity::pratt {
namespace {

unsigned char byte(char c) { return static_cast<unsigned char>(c); }
bool digit(char c) { return '0' <= c && c <= '9'; }
char folded(char c) { return 'A' <= c && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }
bool letter(char c) { return c == '_' || ('a' <= folded(c) && folded(c) <= 'z'); }
bool hex_digit(char c) { return digit(c) || ('a' <= folded(c) && folded(c) <= 'f'); }
bool word_part(char c) { return letter(c) || digit(c); }
bool blank(char c) { return c == ' ' || ('\t' <= c && c <= '\r'); }

char at(std::string_view text, std::size_t index) {
  return index < text.size() ? text[index] : '\0';
}

std::size_t skip(std::string_view text, std::size_t index, bool (*belongs)(char)) {
  while (belongs(at(text, index))) ++index;
  return index;
}

}  // namespace

Tokenizer::Tokenizer(const Dialect& dialect) : dialect_(dialect), lexicon_(dialect.lexicon()) {
  for (std::size_t i = 0; i < dialect.spellings.size(); ++i) {
    std::vector<Spelling>& bucket = by_first_byte_[byte(folded(dialect.spellings[i][0]))];
    const auto shorter = std::ranges::find_if(bucket, [&](Spelling other) {
      return dialect.spellings[other].size() < dialect.spellings[i].size();
    });
    bucket.insert(shorter, static_cast<Spelling>(i));
  }
  for (const Comment& comment : lexicon_.comments) opens_comment_[byte(comment.open[0])] = true;
  for (const char quote : lexicon_.quotes) opens_string_[byte(quote)] = true;
}

/// 0 if no comment starts here; nothing if one starts and never ends.
std::optional<std::size_t> Tokenizer::comment_length(std::string_view rest) const {
  const Comment* longest = nullptr;
  for (const Comment& comment : lexicon_.comments) {
    if (rest.starts_with(comment.open) &&
        (longest == nullptr || comment.open.size() > longest->open.size())) {
      longest = &comment;
    }
  }
  if (longest == nullptr) return 0;
  if (longest->close.empty()) return std::min(rest.find('\n'), rest.size());
  const std::size_t close = rest.find(longest->close, longest->open.size());
  if (close == std::string_view::npos) return std::nullopt;
  return close + longest->close.size();
}

/// 0 if the string does not end on its line.
std::size_t Tokenizer::string_length(std::string_view rest) const {
  for (std::size_t i = 1; i < rest.size() && rest[i] != '\n'; ++i) {
    if (rest[i] == '\\' && lexicon_.escape == Escape::Backslash && at(rest, i + 1) != '\n') {
      ++i;
    } else if (rest[i] == rest[0]) {
      if (lexicon_.escape != Escape::Doubled || at(rest, i + 1) != rest[0]) return i + 1;
      ++i;
    }
  }
  return 0;
}

std::size_t Tokenizer::number_length(std::string_view rest) const {
  if (lexicon_.hex && rest[0] == '0' && folded(at(rest, 1)) == 'x' && hex_digit(at(rest, 2))) {
    return skip(rest, 2, hex_digit);
  }
  std::size_t end = skip(rest, 0, digit);
  if (lexicon_.numbers == Numbers::Integer) return end;
  // `1..2` holds no fraction, and a dot alone is no number.
  if (at(rest, end) == '.' && at(rest, end + 1) != '.' && (end > 0 || digit(at(rest, 1)))) {
    end = skip(rest, end + 1, digit);
  }
  if (end > 0 && folded(at(rest, end)) == 'e') {
    const std::size_t digits = end + (at(rest, end + 1) == '+' || at(rest, end + 1) == '-' ? 2 : 1);
    if (digit(at(rest, digits))) end = skip(rest, digits, digit);
  }
  return end;
}

bool Tokenizer::spells(std::string_view rest, std::string_view spelling) const {
  if (rest.size() < spelling.size()) return false;
  for (std::size_t i = 0; i < spelling.size(); ++i) {
    if (rest[i] != spelling[i] && (!lexicon_.any_case || folded(rest[i]) != folded(spelling[i]))) {
      return false;
    }
  }
  return !word_part(spelling.back()) || !word_part(at(rest, spelling.size()));
}

Token Tokenizer::word_or_spelling(std::string_view rest) const {
  Token token;
  if (letter(rest[0])) {
    token.length = static_cast<std::uint32_t>(skip(rest, 1, word_part));
    token.spelling = kAnyWord;
    if (lexicon_.names && lexicon_.sigil.empty()) token.leaf = kName;
  } else if (!lexicon_.sigil.empty() && rest[0] == lexicon_.sigil[0] && letter(at(rest, 1))) {
    token.length = static_cast<std::uint32_t>(skip(rest, 1, word_part));
    token.leaf = kName;
  }
  for (const Spelling candidate : by_first_byte_[byte(folded(rest[0]))]) {
    const std::string& spelling = dialect_.spellings[candidate];
    if (spelling.size() < token.length) break;
    if (spells(rest, spelling)) {
      return {.length = static_cast<std::uint32_t>(spelling.size()), .spelling = candidate};
    }
  }
  return token;
}

std::optional<Cause> Tokenizer::tokenize(std::string_view input, std::vector<Token>& tokens) const {
  tokens.clear();
  std::size_t position = 0;
  const auto stop = [&](std::optional<Cause> cause) {
    tokens.push_back({.position = static_cast<std::uint32_t>(position)});
    return cause;
  };
  while ((position = skip(input, position, blank)) < input.size()) {
    const std::string_view rest = input.substr(position);
    if (opens_comment_[byte(rest[0])]) {
      const std::optional<std::size_t> length = comment_length(rest);
      if (!length) return stop(Cause::UnclosedComment);
      position += *length;
      if (*length > 0) continue;
    }
    Token token;
    if (opens_string_[byte(rest[0])]) {
      token = {.length = static_cast<std::uint32_t>(string_length(rest)), .leaf = kString};
      if (token.length == 0) return stop(Cause::UnclosedString);
    } else if (digit(rest[0]) || rest[0] == '.') {
      token = {.length = static_cast<std::uint32_t>(number_length(rest)), .leaf = kNumber};
    }
    if (token.length == 0) token = word_or_spelling(rest);
    if (token.length == 0) return stop(Cause::UnknownCharacter);
    token.position = static_cast<std::uint32_t>(position);
    tokens.push_back(token);
    position += token.length;
  }
  return stop(std::nullopt);
}

}  // namespace fixity::pratt
