#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "parsers/text/characters.h"

namespace fixity {

inline constexpr std::string_view kHexDigits = "0123456789abcdef";

/// Two digits for each byte.
inline std::string to_hex(std::string_view bytes) {
  std::string hex;
  for (const char c : bytes) {
    const auto byte = static_cast<unsigned char>(c);
    hex += {kHexDigits[byte >> 4U], kHexDigits[byte & 15U]};
  }
  return hex;
}

/// Nothing unless the text has two digits, in either case, for each byte.
inline std::optional<std::string> from_hex(std::string_view hex) {
  if (hex.size() % 2 != 0) return std::nullopt;
  std::string bytes;
  for (std::size_t i = 0; i < hex.size(); i += 2) {
    const std::size_t high = kHexDigits.find(to_lower(hex[i]));
    const std::size_t low = kHexDigits.find(to_lower(hex[i + 1]));
    if (high == std::string_view::npos || low == std::string_view::npos) return std::nullopt;
    bytes += static_cast<char>((high << 4U) | low);
  }
  return bytes;
}

}  // namespace fixity
