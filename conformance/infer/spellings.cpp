#include "conformance/infer/spellings.h"

#include <algorithm>
#include <iterator>

#include "oracle/subjects/grammar.h"
#include "oracle/subjects/runners.h"
#include "parsers/text/characters.h"
#include "parsers/text/text_file.h"
#include "parsers/text/unicode.h"

namespace fixity {
namespace {

constexpr std::size_t kLongestSpelling = 24;

/// One word, or one run of symbols. In a pattern, `_` and `name` stand for operands.
bool could_be_token(std::string_view text) {
  const auto is_symbol = [](char c) {
    return !is_word_character(c) &&
           std::string_view("()[]{}\"'`").find(c) == std::string_view::npos;
  };
  if (text.empty() || find_invalid_utf8(text) || first_invisible_character(text)) return false;
  if (is_word(text)) return text != "name" && text.front() != '_' && text.back() != '_';
  return std::ranges::all_of(text, is_symbol);
}

/// Two words may be one operator, as `not in` is.
void add_if_spelling(std::string_view text, std::vector<std::string>& spellings) {
  const std::vector<std::string_view> pieces = split_at_spaces(text);
  const bool is_phrase = pieces.size() == 2 && std::ranges::all_of(pieces, is_word);
  if ((pieces.size() == 1 || is_phrase) && text.size() <= kLongestSpelling &&
      std::ranges::all_of(pieces, could_be_token)) {
    spellings.push_back(join(pieces, " "));
  }
}

}  // namespace

// Any two like quotes on a line count, so that an apostrophe in a comment hides nothing.
std::vector<std::string> quoted_spellings(std::string_view source) {
  std::vector<std::string> spellings;
  for (std::size_t at = 0; (at = source.find_first_of("\"'`", at)) != std::string_view::npos;
       ++at) {
    const std::string_view rest = source.substr(at + 1, kLongestSpelling + 1);
    const std::size_t end = rest.find(source[at]);
    if (end == std::string_view::npos || rest.substr(0, end) != trim(rest.substr(0, end))) continue;
    std::string text(rest.substr(0, end));
    for (std::size_t i = 0; (i = text.find("\\\\", i)) != std::string::npos; ++i) text.erase(i, 1);
    add_if_spelling(text, spellings);
  }
  return spellings;
}

std::vector<std::string> spellings_of(const SubjectSpec& subject) {
  std::vector<std::string> spellings;
  std::vector<std::filesystem::path> files;
  if (!subject.source.empty()) files.emplace_back(subject.source);
  if (subject.is_tree_sitter()) {
    for (const std::string& symbol : grammar_symbols(subject.grammar, subject.language)) {
      // One such as `binary_expression` names a rule.
      if (symbol.find('_') == std::string::npos) add_if_spelling(symbol, spellings);
    }
  } else if (subject.grammar.ends_with(".g4")) {
    // A parser's tokens are in the lexer beside it.
    const std::filesystem::path folder = std::filesystem::absolute(subject.grammar).parent_path();
    std::error_code error;
    for (const auto& entry : std::filesystem::directory_iterator(folder, error)) {
      if (entry.path().extension() == ".g4") files.push_back(entry.path());
    }
    std::ranges::sort(files);
  } else if (is_interpreted_grammar(subject.grammar)) {
    files.emplace_back(subject.grammar);
  }
  for (const std::filesystem::path& file : files) {
    std::ranges::move(quoted_spellings(read_bytes(file)), std::back_inserter(spellings));
  }
  return spellings;
}

}  // namespace fixity
