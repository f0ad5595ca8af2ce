#include "oracle/references/judge_tokens.h"

#include <algorithm>

#include "parsers/text/characters.h"

namespace fixity {
namespace {

bool all_digits(std::string_view text) { return std::ranges::all_of(text, is_digit); }

/// `after` is what follows the text, since the first dot of `1..` is not the number's.
bool is_number(const Lexicon& lexicon, std::string_view text, std::string_view after) {
  if (lexicon.hex && text.size() > 2 && equal_in_any_case(text.substr(0, 2), "0x")) {
    return text.find_first_not_of("0123456789abcdefABCDEF", 2) == std::string_view::npos;
  }
  if (lexicon.numbers == Numbers::Integer) return all_digits(text);
  if (text == ".") return false;
  if (const std::size_t dot = text.find('.');
      dot != std::string_view::npos && lexicon.final_dot != FinalDot::Always) {
    const std::string next = (std::string(text.substr(dot + 1)) + std::string(after)).substr(0, 1);
    if (next == "." || (lexicon.final_dot == FinalDot::UnlessName && is_word(next))) return false;
  }
  if (const std::size_t e = text.find_first_of("eE"); e != std::string_view::npos) {
    std::string_view exponent = text.substr(e + 1);
    if (exponent.starts_with('+') || exponent.starts_with('-')) exponent.remove_prefix(1);
    text = text.substr(0, e);
    if (exponent.empty() || !all_digits(exponent) || text.empty() || text == ".") return false;
  }
  const std::size_t dot = std::min(text.find('.'), text.size());
  return all_digits(text.substr(0, dot)) && all_digits(text.substr(std::min(dot + 1, text.size())));
}

bool is_string(const Lexicon& lexicon, std::string_view text, std::string_view after) {
  const char quote = text.front();
  if (text.size() < 2 || text.back() != quote || lexicon.quotes.find(quote) == std::string::npos ||
      text.find('\n') != std::string_view::npos) {
    return false;
  }
  const bool doubling = lexicon.escape == Escape::Doubled;
  for (std::string_view body = text.substr(1, text.size() - 2); !body.empty();) {
    const bool is_pair = (lexicon.escape == Escape::Backslash && body[0] == '\\') ||
                         (doubling && body.size() > 1 && body[0] == quote && body[1] == quote);
    if (is_pair ? body.size() < 2 : body[0] == quote) return false;
    body.remove_prefix(is_pair ? 2 : 1);
  }
  return !doubling || !after.starts_with(quote);
}

std::optional<JudgedToken> as_token(const Dialect& dialect, std::string_view before,
                                    std::string_view text, std::string_view after) {
  const Lexicon& lexicon = dialect.lexicon();
  // A pattern's number is whole, and takes the dot before it away from any fraction.
  const bool must_be_whole = dialect.any_integer != kNoSpelling &&
                             (text[0] == '.' || (before.ends_with('.') && !before.ends_with("..")));
  if (all_digits(text)) {
    return JudgedToken{.text = text, .spelling = dialect.any_integer, .leaf = kNumber};
  }
  if (!must_be_whole && is_number(lexicon, text, after)) {
    return JudgedToken{.text = text, .leaf = kNumber};
  }
  if (is_string(lexicon, text, after)) {
    return JudgedToken{.text = text, .spelling = dialect.any_string(text[0]), .leaf = kString};
  }
  if (is_word_character(text.back()) && !after.empty() && is_word_character(after[0])) {
    return std::nullopt;
  }
  const Sort word_leaf = lexicon.names && lexicon.sigil.empty() ? kName : kNoSort;
  for (std::size_t i = 0; i < dialect.spellings.size(); ++i) {
    if (text.size() != dialect.spellings[i].size()) continue;
    if (lexicon.any_case ? equal_in_any_case(text, dialect.spellings[i])
                         : text == dialect.spellings[i]) {
      const auto spelling = static_cast<Spelling>(i);
      return JudgedToken{.text = text,
                         .spelling = spelling,
                         .leaf = dialect.is_soft(spelling) ? word_leaf : kNoSort};
    }
  }
  if (is_word(text)) return JudgedToken{.text = text, .spelling = kAnyWord, .leaf = word_leaf};
  if (text.starts_with(lexicon.sigil) && is_word(text.substr(lexicon.sigil.size()))) {
    return JudgedToken{.text = text, .leaf = kName};
  }
  return std::nullopt;
}

/// The length of the comment that starts the text: 0 if there is none, `npos` if it never ends.
std::size_t comment_length(const Lexicon& lexicon, std::string_view text) {
  std::size_t length = 0;
  std::size_t opening = 0;
  for (const auto& [open, close] : lexicon.comments) {
    if (!text.starts_with(open) || open.size() <= opening) continue;
    opening = open.size();
    length = close.empty() ? std::min(text.find('\n'), text.size()) : text.find(close, opening);
    if (length != std::string_view::npos) length += close.size();
  }
  return length;
}

}  // namespace

std::optional<std::vector<JudgedToken>> cut_for_judge(const Dialect& dialect,
                                                      std::string_view input) {
  std::vector<JudgedToken> tokens;
  const std::string_view whole = input;
  while (!input.empty()) {
    const std::size_t skipped = is_space(input[0]) ? 1 : comment_length(dialect.lexicon(), input);
    if (skipped == std::string_view::npos) return std::nullopt;
    input.remove_prefix(skipped);
    if (skipped > 0) continue;
    // Only a string can hold a space.
    const bool quoted = dialect.lexicon().quotes.find(input[0]) != std::string::npos;
    const auto* end = quoted ? input.end() : std::ranges::find_if(input, is_space);
    std::optional<JudgedToken> token;
    for (auto length = static_cast<std::size_t>(end - input.begin()); length > 0 && !token;
         --length) {
      token = as_token(dialect, whole.substr(0, whole.size() - input.size()),
                       input.substr(0, length), input.substr(length));
    }
    if (!token) return std::nullopt;
    tokens.push_back(*token);
    input.remove_prefix(token->text.size());
  }
  return tokens;
}

}  // namespace fixity
