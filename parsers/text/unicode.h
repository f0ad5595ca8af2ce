// Just enough of UTF-8 to show users' text safely and to name a character that they cannot see.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace fixity {

struct Character {
  char32_t code = 0;  ///< The byte itself if it is not valid UTF-8.
  std::size_t bytes = 1;
  bool valid = true;
};

/// The first character of a text that is not empty.
Character first_character(std::string_view text);
/// The offset of the first byte that is not UTF-8, if there is one.
std::optional<std::size_t> find_invalid_utf8(std::string_view text);

/// Describes the first character: "`$`", or "U+2212 MINUS SIGN (write `-`)".
std::string name_character(std::string_view text);
/// Describes the first control character, odd space or invalid byte, if there is one.
std::optional<std::string> first_invisible_character(std::string_view text);

/// The text on one line, with control characters and invalid bytes escaped.
std::string printable(std::string_view text);
/// `printable`, cut short with `…` after `most` bytes.
std::string excerpt(std::string_view text, std::size_t most = 100);
/// The number of characters, which is near enough to the number of terminal columns.
std::size_t display_width(std::string_view text);

}  // namespace fixity
