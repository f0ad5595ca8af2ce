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

/// A sentence for a page, in which what stands between backticks is code. Only a backtick with
/// space or punctuation on its outer side counts, since code may hold backticks too.
inline std::string prose(std::string_view text) {
  const auto is_outside = [&](std::size_t at) {
    return at >= text.size() ||
           std::string_view(" (),.:;").find(text[at]) != std::string_view::npos;
  };
  std::string html;
  std::size_t done = 0;
  for (std::size_t open = 0; (open = text.find('`', open)) != std::string_view::npos; ++open) {
    if (!is_outside(open - 1)) continue;
    std::size_t close = text.find('`', open + 2);
    while (close != std::string_view::npos && !is_outside(close + 1)) {
      close = text.find('`', close + 1);
    }
    if (close == std::string_view::npos) break;
    html += markup(text.substr(done, open - done)) + "<code>" +
            markup(text.substr(open + 1, close - open - 1)) + "</code>";
    open = close;
    done = close + 1;
  }
  return html + markup(text.substr(done));
}

/// An answer is code, unless it is a sentence that quotes some.
inline std::string answer_markup(std::string_view answer) {
  const std::string sentence = prose(answer);
  return sentence != markup(answer) ? sentence : "<code>" + sentence + "</code>";
}

}  // namespace fixity
