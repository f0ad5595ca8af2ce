#include "parsers/tree_sitter/words.h"

#include <algorithm>

namespace fixity::tree_sitter {
namespace {

bool in_range(char c, char low, char high) { return low <= c && c <= high; }
bool is_figure(char c) { return in_range(c, '0', '9'); }
bool starts_word(char c) { return in_range(c, 'a', 'z') || in_range(c, 'A', 'Z') || c == '_'; }
bool continues_word(char c) { return starts_word(c) || is_figure(c); }
bool is_hex(char c) { return is_figure(c) || in_range(c, 'a', 'f') || in_range(c, 'A', 'F'); }

template <typename Test>
std::size_t drop_while(std::string_view& text, Test test) {
  const auto count = static_cast<std::size_t>(std::ranges::find_if_not(text, test) - text.begin());
  text.remove_prefix(count);
  return count;
}

bool drop_one_of(std::string_view& text, std::string_view characters) {
  if (text.empty() || characters.find(text.front()) == std::string_view::npos) return false;
  text.remove_prefix(1);
  return true;
}

}  // namespace

Words::Words(const Dialect& dialect) : dialect_(dialect), lexicon_(dialect.lexicon()) {
  for (const std::string& spelling : dialect.spellings) {
    entries_.push_back({.text = spelling, .spelling = static_cast<Spelling>(entries_.size())});
    for (char& c : entries_.back().text) c = normal(c);
  }
  std::ranges::sort(entries_, {}, &Entry::text);
  for (const Entry& entry : entries_) ++first_[static_cast<unsigned char>(entry.text[0]) + 1U];
  for (std::size_t i = 1; i < first_.size(); ++i) first_[i] += first_[i - 1];
}

char Words::normal(char c) const {
  return lexicon_.any_case && in_range(c, 'A', 'Z') ? static_cast<char>(c | ' ') : c;
}

void Words::reset(std::string_view input) {
  rest_ = input_ = input;
  words_.clear();
  finished_ = false;
  defect_.reset();
}

const Comment* Words::comment_here() const {
  const Comment* best = nullptr;
  for (const Comment& comment : lexicon_.comments) {
    if (best != nullptr && best->open.size() >= comment.open.size()) continue;
    if (rest_.starts_with(comment.open)) best = &comment;
  }
  return best;
}

void Words::skip_trivia() {
  while (true) {
    drop_while(rest_, [](char c) { return c == ' ' || in_range(c, '\t', '\r'); });
    const Comment* comment = comment_here();
    if (comment == nullptr) return;
    std::string_view body = rest_.substr(comment->open.size());
    if (comment->close.empty()) {
      drop_while(body, [](char c) { return c != '\n'; });
    } else if (const std::size_t end = body.find(comment->close); end != std::string_view::npos) {
      body.remove_prefix(end + comment->close.size());
    } else {
      defect_ = Cause::UnclosedComment;
      return;
    }
    rest_ = body;
  }
}

std::size_t Words::measure_string() const {
  const char quote = rest_.front();
  std::string_view text = rest_.substr(1);
  while (!text.empty() && text.front() != '\n') {
    const char c = text.front();
    text.remove_prefix(1);
    const bool doubled =
        c == quote && lexicon_.escape == Escape::Doubled && text.starts_with(quote);
    if (c == quote && !doubled) return rest_.size() - text.size();
    const bool backslash = c == '\\' && lexicon_.escape == Escape::Backslash;
    if ((doubled || backslash) && !text.empty() && text.front() != '\n') text.remove_prefix(1);
  }
  return 0;
}

std::size_t Words::measure_number() const {
  if (!is_figure(rest_.front()) && rest_.front() != '.') return 0;
  std::string_view text = rest_;
  if (lexicon_.hex && drop_one_of(text, "0") && drop_one_of(text, "xX") &&
      drop_while(text, is_hex) > 0) {
    return rest_.size() - text.size();
  }
  text = rest_;
  std::size_t figures = drop_while(text, is_figure);
  if (lexicon_.numbers == Numbers::Integer) return figures;
  bool is_other_dot = lexicon_.final_dot != FinalDot::Always && text.starts_with("..");
  if (lexicon_.final_dot == FinalDot::UnlessName && text.size() > 1 && starts_word(text[1])) {
    is_other_dot = true;
  }
  if (!is_other_dot && drop_one_of(text, ".")) figures += drop_while(text, is_figure);
  if (figures == 0) return 0;
  const std::size_t mantissa = rest_.size() - text.size();
  if (!drop_one_of(text, "eE")) return mantissa;
  drop_one_of(text, "+-");
  return drop_while(text, is_figure) > 0 ? rest_.size() - text.size() : mantissa;
}

/// A pattern may take a whole number, as in `a.0.1`. Then a dot neither starts a number nor is
/// followed by one with a fraction.
Word Words::measure_numeral() const {
  std::size_t size = measure_number();
  Spelling spelling = kNoSpelling;
  if (size > 0 && dialect_.any_integer != kNoSpelling) {
    std::string_view text = rest_;
    const std::size_t figures = drop_while(text, is_figure);
    const std::size_t start = input_.size() - rest_.size();
    const bool after_dot =
        start > 0 && input_[start - 1] == '.' && (start == 1 || input_[start - 2] != '.');
    if (figures == 0 || after_dot) size = figures;
    if (size == figures) spelling = dialect_.any_integer;
  }
  return {.size = static_cast<std::uint32_t>(size), .spelling = spelling, .operand = kNumber};
}

Word Words::measure_name() const {
  std::string_view text = rest_;
  const bool variable = !lexicon_.sigil.empty() && text.starts_with(lexicon_.sigil);
  if (variable) text.remove_prefix(lexicon_.sigil.size());
  if (text.empty() || !starts_word(text.front())) return {};
  drop_while(text, continues_word);
  const auto size = static_cast<std::uint32_t>(rest_.size() - text.size());
  if (variable) return {.size = size, .operand = kName};
  const bool words_are_names = lexicon_.names && lexicon_.sigil.empty();
  return {.size = size, .spelling = kAnyWord, .operand = words_are_names ? kName : kNoSort};
}

/// A spelling sorts after its own prefixes, so the last one that fits is the longest.
Word Words::measure_spelling() const {
  const auto lead = static_cast<unsigned char>(normal(rest_.front()));
  for (std::size_t i = first_[lead + 1U]; i-- > first_[lead];) {
    const std::string& text = entries_[i].text;
    if (!std::ranges::equal(text, rest_.substr(0, text.size()), {}, {},
                            [&](char c) { return normal(c); })) {
      continue;
    }
    if (text.size() < rest_.size() && continues_word(text.back()) &&
        continues_word(rest_[text.size()])) {
      continue;
    }
    return {.size = static_cast<std::uint32_t>(text.size()), .spelling = entries_[i].spelling};
  }
  return {};
}

void Words::split_next() {
  skip_trivia();
  Word word;
  if (!rest_.empty() && !defect_) {
    if (std::ranges::count(lexicon_.quotes, rest_.front()) > 0) {
      word = {.size = static_cast<std::uint32_t>(measure_string()),
              .spelling = dialect_.any_string(rest_.front()),
              .operand = kString};
      if (word.size == 0) defect_ = Cause::UnclosedString;
    } else if (const Word numeral = measure_numeral(); numeral.size > 0) {
      // Of `5` and a token `5m`, the longer counts.
      const Word quantity = is_figure(rest_.front()) ? measure_spelling() : Word();
      word = quantity.size > numeral.size ? quantity : numeral;
    } else {
      const Word name = measure_name();
      const Word spelled = measure_spelling();
      word = name.size > spelled.size ? name : spelled;
      if (dialect_.is_soft(word.spelling)) word.operand = name.operand;
      if (word.size == 0) defect_ = Cause::UnknownCharacter;
    }
  }
  finished_ = word.size == 0;
  if (finished_) word = {};
  word.start = static_cast<std::uint32_t>(input_.size() - rest_.size());
  rest_.remove_prefix(word.size);
  words_.push_back(word);
}

}  // namespace fixity::tree_sitter
