#include "oracle/replies/values/numbers.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "parsers/text/characters.h"
#include "parsers/text/hex.h"

namespace fixity {
namespace {

/// How far a number may be from what was calculated, going by how many digits it shows.
double rounding_of(const Numeral& numeral) {
  constexpr std::size_t kFewestRoundedDigits = 5;
  const std::string_view mantissa = numeral.digits.substr(0, numeral.digits.find_first_of("eE"));
  const std::size_t first = mantissa.find_first_not_of("0.");
  const bool is_whole = mantissa == numeral.digits && numeral.value == std::floor(numeral.value);
  const auto shown =
      first == std::string_view::npos ? 0 : std::ranges::count_if(mantissa.substr(first), is_digit);
  constexpr double kOfDoubles = 1e-10;
  if (is_whole || static_cast<std::size_t>(shown) < kFewestRoundedDigits) return kOfDoubles;
  // Single precision prints more digits than it has.
  return std::pow(10.0,
                  2.0 - static_cast<double>(std::min<std::ptrdiff_t>(shown, shown > 9 ? 12 : 7)));
}

bool holds_word(const Reply& reply, std::string_view word) {
  return !std::ranges::search(reply.text, word, {}, to_lower).empty();
}

/// As in `<object at 0x7f3a5c0e1b20>`. A reply that is only such a number is a value.
bool has_address(const std::string& text) {
  constexpr std::size_t kShortestAddress = 10;
  for (std::size_t at = 1; (at = text.find("0x", at)) != std::string::npos; at += 2) {
    const std::size_t end = std::min(text.find_first_not_of(kHexDigits, at + 2), text.size());
    if (end - at >= kShortestAddress) return true;
  }
  return false;
}

}  // namespace

bool Numeral::is_exact() const {
  constexpr double kLargest = 1 << 15;
  constexpr double kFinestPart = 8;
  return std::abs(value) < kLargest && value * kFinestPart == std::floor(value * kFinestPart) &&
         (value == std::floor(value) || std::abs(value) < 100) &&
         digits.find_first_of("eE") == std::string_view::npos;
}

std::optional<Numeral> numeral_in(const Reply& reply) {
  const std::string_view text = reply.text;
  std::size_t start = text.find_first_of("0123456789");
  // The digits of `I64(7)` are part of a word.
  while (start != std::string_view::npos && start > 0 && is_word_character(text[start - 1])) {
    start = text.find_first_of("0123456789", start + 1);
  }
  if (!reply.accepted() || start == std::string_view::npos) return std::nullopt;
  if (start > 0 && text[start - 1] == '.') --start;
  char* end = nullptr;
  const double magnitude = std::strtod(reply.text.c_str() + start, &end);
  const std::string_view digits(text.data() + start, end);
  const bool negative = start > 0 && text[start - 1] == '-';
  const std::string_view after = text.substr(start + digits.size());
  if (std::ranges::any_of(after, is_digit)) return std::nullopt;
  return Numeral{.before = text.substr(0, start - (negative ? 1 : 0)),
                 .digits = digits,
                 .after = after,
                 .value = negative ? -magnitude : magnitude};
}

bool is_no_evidence(const Reply& reply) {
  return reply.excuse != Reply::Excuse::None || reply.text == "undefined" ||
         (reply.accepted() && has_address(reply.text));
}

bool same_value(const Reply& a, const Reply& b) {
  if (!has_value(a) || !has_value(b)) return has_value(a) == has_value(b);
  if (a.text == b.text) return true;
  const auto is_nan = [](const Reply& reply) {
    return equal_in_any_case(reply.text, "nan") || equal_in_any_case(reply.text, "-nan");
  };
  if (is_nan(a) && is_nan(b)) return true;
  const std::optional<Numeral> x = numeral_in(a);
  const std::optional<Numeral> y = numeral_in(b);
  if (!x || !y || x->before != y->before || x->after != y->after) return false;
  // A sum that should cancel leaves a trace of its terms.
  constexpr double kNearZero = 1e-13;
  const double scale = std::max(std::abs(x->value), std::abs(y->value));
  return x->value == y->value ||
         std::abs(x->value - y->value) <=
             kNearZero + (scale * std::max(rounding_of(*x), rounding_of(*y)));
}

bool is_plain(const Reply& reply) {
  constexpr std::size_t kLongestLabel = 16;
  if (const std::optional<Numeral> numeral = numeral_in(reply)) {
    return numeral->before.size() + numeral->after.size() <= kLongestLabel;
  }
  return reply.text.size() <= kLongestLabel &&
         (holds_word(reply, "true") || holds_word(reply, "false"));
}

bool is_falsy(const Reply& reply) {
  if (const std::optional<Numeral> numeral = numeral_in(reply)) return numeral->value == 0;
  return holds_word(reply, "false");
}

}  // namespace fixity
