#include "parsers/pratt/tokenizer.h"

#include <algorithm>
#include <bit>
#include <cstring>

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

constexpr std::size_t kHeadBytes = sizeof(std::uint64_t);

/// The first bytes of `text`, padded with zeros.
std::uint64_t head_of(std::string_view text) {
  std::array<char, kHeadBytes> head{};
  if (text.size() >= kHeadBytes) {
    std::memcpy(head.data(), text.data(), kHeadBytes);
  } else {
    text.copy(head.data(), text.size());
  }
  return std::bit_cast<std::uint64_t>(head);
}

}  // namespace

Tokenizer::Tokenizer(const Dialect& dialect) : dialect_(dialect), lexicon_(dialect.lexicon()) {
  const auto note_longer = [&](std::string_view text) {
    if (text.size() > 1) bytes_[byte(text[0])].may_lead = bytes_[byte(text[1])].may_follow = true;
  };
  for (std::size_t i = 0; i < dialect.spellings.size(); ++i) {
    add_candidate(static_cast<Spelling>(i));
    note_longer(dialect.spellings[i]);
  }
  for (const Comment& comment : lexicon_.comments) {
    bytes_[byte(comment.open[0])].opens_comment = true;
    note_longer(comment.open);
  }
  for (const char quote : lexicon_.quotes) bytes_[byte(quote)].opens_string = true;
  note_longer(lexicon_.sigil + "a");
  for (std::size_t i = 0; i < bytes_.size(); ++i) {
    const auto c = static_cast<char>(i);
    Byte& known = bytes_[i];
    if (word_part(c) || c == '.') known.may_lead = known.may_follow = true;
    if (!known.opens_comment || comment_length({&c, 1}) == 0) known.alone = cut({&c, 1}, 0);
  }
}

void Tokenizer::add_candidate(Spelling spelling) {
  const std::string& text = dialect_.spellings[spelling];
  // The two cases of a letter differ in one bit.
  std::string mask = text;
  for (char& c : mask) c = lexicon_.any_case && letter(c) && c != '_' ? ~('a' - 'A') : ~0;
  std::vector<Candidate>& bucket = by_first_byte_[byte(folded(text[0]))];
  bucket.insert(std::ranges::find_if(
                    bucket, [&](const Candidate& other) { return other.length < text.size(); }),
                {.head = head_of(text) & head_of(mask),
                 .mask = head_of(mask),
                 .length = static_cast<std::uint32_t>(text.size()),
                 .spelling = spelling,
                 .ends_in_word = word_part(text.back())});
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
  // `1..2` may hold no fraction, and a dot alone is no number.
  const char after_dot = at(rest, end + 1);
  const bool leaves_dot =
      lexicon_.final_dot != FinalDot::Always &&
      (after_dot == '.' || (lexicon_.final_dot == FinalDot::UnlessName && letter(after_dot)));
  if (at(rest, end) == '.' && !leaves_dot && (end > 0 || digit(at(rest, 1)))) {
    end = skip(rest, end + 1, digit);
  }
  if (end > 0 && folded(at(rest, end)) == 'e') {
    const std::size_t digits = end + (at(rest, end + 1) == '+' || at(rest, end + 1) == '-' ? 2 : 1);
    if (digit(at(rest, digits))) end = skip(rest, digits, digit);
  }
  return end;
}

/// Checks what the candidate's head leaves open.
bool Tokenizer::spells(std::string_view rest, const Candidate& candidate) const {
  if (rest.size() < candidate.length) return false;
  for (std::size_t i = kHeadBytes; i < candidate.length; ++i) {
    const char wanted = dialect_.spellings[candidate.spelling][i];
    if (rest[i] != wanted && (!lexicon_.any_case || folded(rest[i]) != folded(wanted))) {
      return false;
    }
  }
  return !candidate.ends_in_word || !word_part(at(rest, candidate.length));
}

Token Tokenizer::word_or_spelling(std::string_view rest) const {
  Token token;
  if (letter(rest[0])) {
    token.length = static_cast<std::uint32_t>(skip(rest, 1, word_part));
    token.spelling = kAnyWord;
    if (lexicon_.names && lexicon_.sigil.empty()) token.leaf = kName;
  } else if (const std::string& sigil = lexicon_.sigil;
             !sigil.empty() && rest.starts_with(sigil) && letter(at(rest, sigil.size()))) {
    token.length = static_cast<std::uint32_t>(skip(rest, sigil.size(), word_part));
    token.leaf = kName;
  }
  const std::uint64_t head = head_of(rest);
  for (const Candidate& candidate : by_first_byte_[byte(folded(rest[0]))]) {
    if ((head & candidate.mask) == candidate.head && candidate.length >= token.length &&
        spells(rest, candidate)) {
      return {.length = candidate.length,
              .spelling = candidate.spelling,
              .leaf = dialect_.is_soft(candidate.spelling) ? token.leaf : kNoSort};
    }
  }
  return token;
}

/// The token at `position`; of length 0 if there is none.
Token Tokenizer::cut(std::string_view input, std::size_t position) const {
  const std::string_view rest = input.substr(position);
  if (bytes_[byte(rest[0])].opens_string) {
    const auto length = static_cast<std::uint32_t>(string_length(rest));
    return {.length = length, .spelling = dialect_.any_string(rest[0]), .leaf = kString};
  }
  // Where a pattern has a number, `a.0.1` holds two, and no fraction.
  const bool indexes = dialect_.any_integer != kNoSpelling;
  if (!digit(rest[0]) && (rest[0] != '.' || indexes)) return word_or_spelling(rest);
  const std::size_t digits = skip(rest, 0, digit);
  const bool is_index = indexes && at(input, position - 1) == '.' && at(input, position - 2) != '.';
  const std::size_t length = is_index ? digits : number_length(rest);
  if (length == 0) return word_or_spelling(rest);
  // `5m` may be a token of the dialect's.
  if (length == digits && letter(at(rest, length))) {
    if (const Token quantity = word_or_spelling(rest); quantity.length > 0) return quantity;
  }
  return {.length = static_cast<std::uint32_t>(length),
          .spelling = length == digits ? dialect_.any_integer : kNoSpelling,
          .leaf = kNumber};
}

std::optional<Cause> Tokenizer::tokenize(std::string_view input, std::vector<Token>& tokens) const {
  tokens.clear();
  std::size_t position = 0;
  const auto add = [&](const Token& token) {
    tokens.emplace_back(token).position = static_cast<std::uint32_t>(position);
    position += token.length;
  };
  const auto stop = [&](std::optional<Cause> cause) {
    add({});
    return cause;
  };
  while (position < input.size()) {
    const Byte& first = bytes_[byte(input[position])];
    const char second = at(input, position + 1);
    // Most tokens are one character long, and most gaps one space.
    if (first.alone.length > 0 && !(first.may_lead && bytes_[byte(second)].may_follow)) {
      add(first.alone);
      position += second == ' ' ? 1U : 0U;
      continue;
    }
    if (blank(input[position])) {
      ++position;
      continue;
    }
    const std::string_view rest = input.substr(position);
    if (first.opens_comment) {
      const std::optional<std::size_t> length = comment_length(rest);
      if (!length) return stop(Cause::UnclosedComment);
      position += *length;
      if (*length > 0) continue;
    }
    const Token token = cut(input, position);
    if (token.length == 0) {
      return stop(first.opens_string ? Cause::UnclosedString : Cause::UnknownCharacter);
    }
    add(token);
    position += at(input, position) == ' ' ? 1U : 0U;
  }
  return stop(std::nullopt);
}

}  // namespace fixity::pratt
