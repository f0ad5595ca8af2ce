#include "oracle/trees/names.h"

#include <algorithm>

#include "parsers/text/characters.h"

namespace fixity {
namespace {

std::size_t end_of_string(const Lexicon& lexicon, std::string_view text, std::size_t start) {
  std::size_t at = start + 1;
  for (; at < text.size() && text[at] != text[start]; ++at) {
    if (text[at] == '\\' && lexicon.escape == Escape::Backslash) ++at;
  }
  return std::min(at + 1, text.size());
}

std::vector<std::string_view> find_names(const Dialect& dialect, std::string_view text) {
  const Lexicon& lexicon = dialect.lexicon();
  std::vector<std::string_view> names;
  for (std::size_t at = 0, end = 0; at < text.size(); at = end) {
    end = at + 1;
    if (lexicon.quotes.find(text[at]) != std::string::npos) {
      end = end_of_string(lexicon, text, at);
      // A template has code between its braces.
      const std::string_view inside = text.substr(at + 1, end - at - 1);
      for (std::size_t open = 0; (open = inside.find('{', open)) != std::string_view::npos;) {
        const std::size_t close = std::min(inside.find('}', open), inside.size());
        const auto more = find_names(dialect, inside.substr(open, close - open));
        names.insert(names.end(), more.begin(), more.end());
        open = close;
      }
    }
    if (!is_word_character(text[at])) continue;
    while (end < text.size() && is_word_character(text[end])) ++end;
    const std::string_view before = text.substr(0, at);
    const bool is_member =
        trim(before).ends_with('.') && !trim(before).ends_with("..") && lexicon.sigil.empty();
    if (is_digit(text[at]) || is_member || !before.ends_with(lexicon.sigil)) continue;
    const std::string_view name =
        text.substr(at - lexicon.sigil.size(), end - at + lexicon.sigil.size());
    if (!is_keyword(dialect, name)) names.push_back(name);
  }
  return names;
}

}  // namespace

bool is_keyword(const Dialect& dialect, std::string_view word) {
  const auto is_it = [&](const std::string& other) {
    return dialect.lexicon().any_case ? equal_in_any_case(other, word) : other == word;
  };
  return std::ranges::any_of(dialect.spellings, is_it) ||
         std::ranges::any_of(dialect.lexicon().reserved, is_it, &Written::text);
}

std::vector<std::string> names_in(const Dialect& dialect, std::string_view text) {
  std::vector<std::string> names;
  for (const std::string_view name : find_names(dialect, text)) {
    if (std::ranges::count(names, name) == 0) names.emplace_back(name);
  }
  return names;
}

std::string with_names_replaced(const Dialect& dialect, std::string_view text,
                                const std::map<std::string, std::string>& replacements) {
  std::string result;
  std::size_t done = 0;
  for (const std::string_view name : find_names(dialect, text)) {
    const auto replacement = replacements.find(std::string(name));
    if (replacement == replacements.end()) continue;
    const auto at = static_cast<std::size_t>(name.data() - text.data());
    result.append(text.substr(done, at - done)).append(replacement->second);
    done = at + name.size();
  }
  return result.append(text.substr(done));
}

}  // namespace fixity
