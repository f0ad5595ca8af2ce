#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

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

/// The parts of a sentence, each with whether it stands between backticks. Only a backtick with
/// space or punctuation on its outer side counts, since code may hold backticks too.
inline std::vector<std::pair<std::string_view, bool>> split_code(std::string_view text) {
  const auto is_outside = [&](std::size_t at) {
    return at >= text.size() ||
           std::string_view(" (),.:;").find(text[at]) != std::string_view::npos;
  };
  std::vector<std::pair<std::string_view, bool>> parts;
  std::size_t done = 0;
  for (std::size_t open = 0; (open = text.find('`', open)) != std::string_view::npos; ++open) {
    if (!is_outside(open - 1)) continue;
    std::size_t close = text.find('`', open + 2);
    while (close != std::string_view::npos && !is_outside(close + 1)) {
      close = text.find('`', close + 1);
    }
    if (close == std::string_view::npos) break;
    parts.emplace_back(text.substr(done, open - done), false);
    parts.emplace_back(text.substr(open + 1, close - open - 1), true);
    open = close;
    done = close + 1;
  }
  parts.emplace_back(text.substr(done), false);
  return parts;
}

/// A sentence for a page.
inline std::string prose(std::string_view text) {
  std::string html;
  for (const auto& [part, is_code] : split_code(text)) {
    html += is_code ? "<code>" + markup(part) + "</code>" : markup(part);
  }
  return html;
}

/// An answer is code, unless it is a sentence that quotes some.
inline std::string answer_markup(std::string_view answer) {
  const std::string sentence = prose(answer);
  return sentence != markup(answer) ? sentence : "<code>" + sentence + "</code>";
}

}  // namespace fixity
