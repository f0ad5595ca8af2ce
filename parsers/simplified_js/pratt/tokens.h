#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "parsers/core/error.h"

namespace fixity::simplified_js::pratt {

struct Token {
  enum class Type : std::uint8_t { Name, Number, String, Operator, End };
  Type type = Type::End;
  std::string_view text;
};

/// Cuts a whole program into tokens, the last of which is `End`.
std::optional<Error> tokenize(std::string_view source, std::vector<Token>& tokens);

}  // namespace fixity::simplified_js::pratt
