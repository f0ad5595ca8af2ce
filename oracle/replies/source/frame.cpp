#include "oracle/replies/source/frame.h"

#include <algorithm>
#include <span>

#include "parsers/text/characters.h"

namespace fixity {

std::vector<std::string_view> printed_tokens(std::string_view text) {
  std::vector<std::string_view> tokens;
  for (text = trim(text); !text.empty(); text = trim(text)) {
    std::size_t end = 1;
    while (is_word_character(text[0]) && end < text.size() && is_word_character(text[end])) ++end;
    if (text[0] != ';') tokens.push_back(text.substr(0, end));
    text.remove_prefix(end);
  }
  return tokens;
}

Frame::Frame(const std::vector<std::string_view>& tokens, std::size_t first, std::size_t end) {
  for (; first > 0 && end < tokens.size() && tokens[first - 1] == "(" && tokens[end] == ")";
       ++end) {
    --first;
  }
  before_.assign(tokens.begin(), tokens.begin() + static_cast<std::ptrdiff_t>(first));
  after_.assign(tokens.begin() + static_cast<std::ptrdiff_t>(end), tokens.end());
}

std::string_view Frame::strip(std::string_view output) const {
  const std::vector<std::string_view> tokens = printed_tokens(output);
  // A minifier names the context's own variables anew each time.
  const auto alike = [](std::string_view a, std::string_view b) {
    return a == b || (is_word(a) && is_word(b));
  };
  if (tokens.size() < before_.size() + after_.size() ||
      !std::ranges::equal(std::span(tokens).first(before_.size()), before_, alike) ||
      !std::ranges::equal(std::span(tokens).last(after_.size()), after_, alike)) {
    return output;
  }
  if (tokens.size() == before_.size() + after_.size()) return "";
  const std::string_view last = tokens[tokens.size() - after_.size() - 1];
  return {tokens[before_.size()].begin(), last.end()};
}

}  // namespace fixity
