#pragma once

#include <string>
#include <string_view>

#include "parsers/text/text_file.h"
#include "parsers/text/unicode.h"

namespace fixity {

/// Text made safe for an element or a quoted attribute of XML or HTML. Characters that XML cannot
/// hold are shown as escapes.
inline std::string markup(std::string_view text) {
  std::string result;
  for (const std::string_view line : split_lines(text)) {
    if (line.data() != text.data()) result += '\n';
    for (const char c : printable(line)) {
      const bool special = c == '<' || c == '>' || c == '&' || c == '"' || c == '\'';
      result += special ? "&#" + std::to_string(c) + ";" : std::string(1, c);
    }
  }
  return result;
}

}  // namespace fixity
