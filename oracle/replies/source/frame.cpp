#include "oracle/replies/source/frame.h"

#include <algorithm>
#include <span>

#include "oracle/trees/names.h"
#include "parsers/text/characters.h"

namespace fixity {

std::string without_comments(const Lexicon& lexicon, std::string_view text) {
  std::string rest;
  while (!text.empty()) {
    // The longest mark wins: Lua's `--[[` starts as its `--` does.
    const auto comment = std::ranges::max_element(lexicon.comments, {}, [&](const Comment& c) {
      return text.starts_with(c.open) ? c.open.size() : 0;
    });
    std::size_t length = 1;
    if (comment != lexicon.comments.end() && text.starts_with(comment->open)) {
      const std::string_view close =
          comment->close.empty() ? std::string_view("\n") : comment->close;
      length = std::min(text.find(close, comment->open.size()), text.size()) + close.size();
      rest += text.substr(0, length).find('\n') == std::string_view::npos ? ' ' : '\n';
    } else {
      rest += text[0];
    }
    text.remove_prefix(std::min(length, text.size()));
  }
  return rest;
}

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

Frame::Frame(const Dialect& output, const std::vector<std::string_view>& tokens, std::size_t first,
             std::size_t end, std::string_view wrap) {
  const std::pair lone(first, end);
  for (; first > 0 && end < tokens.size() && tokens[first - 1] == "(" && tokens[end] == ")";
       ++end) {
    --first;
  }
  if (const std::size_t hole = wrap.find("{}"); hole != std::string_view::npos &&
                                                first < lone.first &&
                                                trim(wrap.substr(0, hole)).ends_with('(')) {
    ++first;
    --end;
  }
  before_.assign(tokens.begin(), tokens.begin() + static_cast<std::ptrdiff_t>(first));
  after_.assign(tokens.begin() + static_cast<std::ptrdiff_t>(end), tokens.end());
  for (const std::string_view token : tokens) {
    if (is_word(token) && !is_keyword(output, token)) names_.emplace(token);
  }
}

bool Frame::keeps_place_in(std::string_view wrap) const {
  const auto last_of = [](const auto& tokens) {
    const auto last = std::find_if(tokens.rbegin(), tokens.rend(),
                                   [](std::string_view token) { return token != "("; });
    return last == tokens.rend() ? std::string() : std::string(*last);
  };
  return equal_in_any_case(last_of(before_),
                           last_of(printed_tokens(wrap.substr(0, wrap.find("{}")))));
}

bool Frame::fits(const std::vector<std::string_view>& tokens) const {
  // A minifier names the context's own variables anew each time, and the quotes of an f-string
  // depend on what is in it.
  const auto is_quote = [](std::string_view token) { return token == "'" || token == "\""; };
  const auto alike = [&](std::string_view token, std::string_view own) {
    return token == own || (is_word(token) && names_.contains(own)) ||
           (is_quote(token) && is_quote(own));
  };
  return tokens.size() >= before_.size() + after_.size() &&
         std::ranges::equal(std::span(tokens).first(before_.size()), before_, alike) &&
         std::ranges::equal(std::span(tokens).last(after_.size()), after_, alike);
}

Printed Frame::split(std::string_view output, std::size_t skipped) const {
  const std::string_view rest = output.substr(skipped);
  const std::string_view text = strip(rest);
  return {.before = {output.begin(), text.begin()},
          .text = std::string(text),
          .after = {text.end(), output.end()},
          .is_framed = text.size() < rest.size() || fits(rest)};
}

std::string_view Frame::strip(std::string_view output) const {
  const std::vector<std::string_view> tokens = printed_tokens(output);
  if (!fits(tokens)) return output;
  if (tokens.size() == before_.size() + after_.size()) return output.substr(0, 0);
  const std::string_view last = tokens[tokens.size() - after_.size() - 1];
  return {tokens[before_.size()].begin(), last.end()};
}

}  // namespace fixity
