#include "parsers/simplified_js/shunting/cursor.h"

#include <cctype>
#include <cstdlib>
#include <limits>
#include <string>

namespace fixity::simplified_js::shunting {

void Cursor::start(std::string_view source) {
  source_ = source;
  position_ = 0;
  skip(0);
}

void Cursor::skip(std::size_t length) {
  bool in_comment = false;
  for (position_ += length; !at_end(); ++position_) {
    const int c = at(position_);
    in_comment = (in_comment || sees("//")) && c != '\n' && c != '\r';
    if (!in_comment && c > ' ') return;
  }
}

bool Cursor::take(std::string_view punctuation) {
  if (!sees(punctuation)) return false;
  skip(punctuation.size());
  return true;
}

std::string_view Cursor::word() const {
  if (std::isalpha(at(position_)) == 0) return {};
  std::size_t end = position_;
  while (std::isalnum(at(end)) != 0 || at(end) == '_') ++end;
  return up_to(end);
}

std::size_t Cursor::after_digits(std::size_t index) const {
  while (std::isdigit(at(index)) != 0) ++index;
  return index;
}

std::string_view Cursor::number() const {
  std::size_t end = after_digits(position_);
  if (end == position_) return {};
  if (at(end) == '.') end = after_digits(end + 1);
  if (std::tolower(at(end)) == 'e') {
    const std::size_t exponent = at(end + 1) == '-' || at(end + 1) == '+' ? end + 2 : end + 1;
    end = after_digits(exponent);
    if (end == exponent) return {};
  }
  const double value = std::strtod(std::string(up_to(end)).c_str(), nullptr);
  return value <= std::numeric_limits<double>::max() ? up_to(end) : std::string_view();
}

std::string_view Cursor::string() const {
  const int quote = at(position_);
  if (quote != '"' && quote != '\'') return {};
  std::size_t end = position_ + 1;
  while (at(end) != quote) {
    if (at(end) < ' ') return {};
    if (at(end) == '\\' && at(end + 1) == 'u') {
      for (std::size_t digit = end + 2; digit < end + 6; ++digit) {
        if (std::isxdigit(at(digit)) == 0) return {};
      }
    }
    end += at(end) == '\\' ? 2U : 1U;
  }
  return up_to(end + 1);
}

}  // namespace fixity::simplified_js::shunting
