#include "parsers/simplified_js/pratt/tokens.h"

#include <cmath>
#include <cstdlib>
#include <string>

namespace fixity::simplified_js::pratt {
namespace {

constexpr std::string_view kDigits = "0123456789";
constexpr std::string_view kNameParts =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";
constexpr std::string_view kLetters = kNameParts.substr(0, 52);

bool has(std::string_view text, std::size_t at, std::string_view set) {
  return at < text.size() && set.find(text[at]) != std::string_view::npos;
}

std::size_t past(std::string_view text, std::size_t from, std::string_view set) {
  return std::min(text.find_first_not_of(set, from), text.size());
}

/// The length of the token that starts a text, or else what is wrong with it.
struct Cut {
  Token::Type type = Token::Type::Operator;
  std::size_t length = 1;
  const char* fault = nullptr;
};

Cut cut_number(std::string_view text) {
  std::size_t end = past(text, 0, kDigits);
  if (has(text, end, ".")) end = past(text, end + 1, kDigits);
  if (has(text, end, "eE")) {
    end += has(text, end + 1, "+-") ? 2U : 1U;
    if (!has(text, end, kDigits)) return {.fault = "bad exponent"};
    end = past(text, end, kDigits);
  }
  if (has(text, end, kLetters) ||
      std::isinf(std::strtod(std::string(text, 0, end).c_str(), nullptr))) {
    return {.fault = "bad number"};
  }
  return {.type = Token::Type::Number, .length = end};
}

Cut cut_string(std::string_view text) {
  for (std::size_t i = 1; i < text.size() && !has(text, i, "\r\n"); ++i) {
    if (text[i] == text[0]) return {.type = Token::Type::String, .length = i + 1};
    if (static_cast<unsigned char>(text[i]) < ' ') return {.fault = "control character in string"};
    if (text[i] == '\\' && has(text, ++i, "u") &&
        past(text, i + 1, "0123456789abcdefABCDEF") < i + 5) {
      return {.fault = "expected four hexadecimal digits after `\\u`"};
    }
  }
  return {.fault = "unterminated string"};
}

Cut cut(std::string_view text) {
  if (has(text, 0, kLetters)) {
    return {.type = Token::Type::Name, .length = past(text, 0, kNameParts)};
  }
  if (has(text, 0, kDigits)) return cut_number(text);
  if (has(text, 0, "'\"")) return cut_string(text);
  return {.length = has(text, 0, "=<>!+-*&|/%^") ? past(text, 1, "=<>&|") : 1};
}

}  // namespace

std::optional<Error> tokenize(std::string_view source, std::vector<Token>& tokens) {
  tokens.clear();
  for (std::size_t at = 0; at < source.size();) {
    const std::string_view rest = source.substr(at);
    if (static_cast<unsigned char>(rest[0]) <= ' ') {
      ++at;
    } else if (rest.starts_with("//")) {
      at += std::min(rest.find_first_of("\r\n"), rest.size());
    } else {
      const Cut token = cut(rest);
      if (token.fault != nullptr) return Error{.position = at, .statement = token.fault};
      tokens.push_back({.type = token.type, .text = rest.substr(0, token.length)});
      at += token.length;
    }
  }
  tokens.push_back({.text = source.substr(source.size())});
  return std::nullopt;
}

}  // namespace fixity::simplified_js::pratt
