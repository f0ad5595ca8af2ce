#include "fuzz/generate/lexemes.h"

#include <algorithm>

#include "parsers/text/characters.h"

namespace fixity {
namespace {

std::string odd_number(const Dialect& dialect, Random& random) {
  const Lexicon& lexicon = dialect.lexicon();
  if (lexicon.hex && random.one_in(4)) return random.one_of({"0x1F", "0Xe", "0xabe"});
  if (lexicon.numbers == Numbers::Integer) return random.one_of({"0", "7", "42"});
  const char* half = dialect.any_integer == kNoSpelling ? ".5" : "0.5";
  const char* thirty = lexicon.final_dot == FinalDot::UnlessName ? "3e+1" : "3.e+1";
  return random.one_of({"0", "7", "42", "1.5", "2.", half, "1e3", "1.5E-2", thirty});
}

std::string odd_string(const Lexicon& lexicon, Random& random) {
  const std::string quote(1, random.pick(lexicon.quotes));
  std::string body = random.one_of({"", "x", "a + b", ")", " "});
  if (lexicon.escape == Escape::Backslash && random.one_in(2)) {
    body += random.one_in(2) ? "\\" + quote : "\\\\";
  }
  if (lexicon.escape == Escape::Doubled && random.one_in(2)) body += quote + quote;
  if (!lexicon.comments.empty() && random.one_in(4)) body += random.pick(lexicon.comments).open;
  const bool is_plain = std::ranges::count(body, quote[0]) == 0 || lexicon.escape != Escape::None;
  return quote + (is_plain ? body : "") + quote;
}

/// One that is nearly a keyword, or that starts like an exponent.
std::string odd_name(const Dialect& dialect, Random& random) {
  const Lexicon& lexicon = dialect.lexicon();
  std::string word = random.pick(dialect.spellings);
  for (int tries = 0; tries < 3 && !is_word(word); ++tries) word = random.pick(dialect.spellings);
  // A lexer may compare long words in another way than short ones.
  if (random.one_in(4)) word = std::ranges::max(dialect.spellings, {}, &std::string::size);
  if (!is_word(word)) word = random.one_of({"e1", "_", "xQ9"});
  switch (random.below(6)) {
    case 0:
      word += random.one_of({"_q", "9", "s"});
      break;
    case 1:
      word.insert(0, "q");
      break;
    case 2:
      word.resize(random.between(1, word.size()));
      break;
    case 3:
      word.back() = 'q';
      break;
    case 4:
      random.pick(word) = 'q';
      break;
    default:
      char& letter = random.one_in(2) ? word.back() : random.pick(word);
      letter = swap_case(letter);
  }
  const auto starts_a_spelling = [&](std::string_view spelling) {
    const std::string name = lexicon.sigil + word;
    const bool goes_on = spelling.size() > name.size() && is_word_character(spelling[name.size()]);
    spelling = spelling.substr(0, name.size());
    return !goes_on && (lexicon.any_case ? equal_in_any_case(spelling, name) : spelling == name);
  };
  while (std::ranges::any_of(dialect.spellings, starts_a_spelling)) word += 'q';
  return lexicon.sigil + word;
}

std::string lexical_mark(const Dialect& dialect, Random& random) {
  const Lexicon& lexicon = dialect.lexicon();
  const std::size_t roll = random.below(8);
  if (roll < 2 && !lexicon.quotes.empty()) {
    const std::string quote(1, random.pick(lexicon.quotes));
    return random.one_of<std::string>({quote, quote + quote, "\\", "\\" + quote, "\n", "\\\n"});
  }
  if (roll == 2 && !lexicon.comments.empty()) {
    const Comment& comment = random.pick(lexicon.comments);
    return random.one_of({comment.open, comment.close, comment.open.substr(0, 1)});
  }
  if (roll == 3) return random.one_in(2) ? lexicon.sigil : random.pick(dialect.spellings);
  if (roll == 4) return {static_cast<char>(random.below(256))};
  return random.one_of({".", "..", "0", ".0", ".0.1", "0x", "x", "e", "e1", "e+", "_", " "});
}

/// Mostly one with a character that an operand or a comment can have too.
const std::string& touchy_spelling(const Dialect& dialect, Random& random) {
  const Lexicon& lexicon = dialect.lexicon();
  std::string marks = random.one_of({".", ".", "+-"}) + lexicon.sigil;
  if (!lexicon.comments.empty() && random.one_in(3)) marks = random.pick(lexicon.comments).open;
  const std::size_t count = dialect.spellings.size();
  const std::size_t start = random.below(count);
  for (std::size_t i = 0, most = random.one_in(3) ? 0 : count; i < most; ++i) {
    const std::string& spelling = dialect.spellings[(start + i) % count];
    if (spelling.find_first_of(marks) != std::string::npos && random.one_in(2)) return spelling;
  }
  return dialect.spellings[start];
}

}  // namespace

std::string tight_tokens(const Dialect& dialect, Random& random) {
  const Lexicon& lexicon = dialect.lexicon();
  std::string text = random.one_in(3) ? touchy_spelling(dialect, random) : "";
  const auto add_leaf = [&] {
    const Sort quoted = lexicon.quotes.empty() ? kNumber : kString;
    const Sort sort = random.one_of({kName, kNumber, text.ends_with('.') ? kNumber : quoted});
    std::string leaf = odd_leaf(dialect, random, sort);
    const std::size_t at = random.below(leaf.size());
    if (random.one_in(12)) leaf.insert(at, "\n");
    text += random.one_in(6) ? leaf.substr(0, at) : leaf;
  };
  for (add_leaf(); random.one_in(2); add_leaf()) text += touchy_spelling(dialect, random);
  if (!lexicon.comments.empty() && random.one_in(4)) {
    const std::size_t at = random.one_in(2) ? 0 : text.size();
    text.insert(at, odd_comment(lexicon, random));
  }
  return text;
}

void damage_characters(const Dialect& dialect, Random& random, std::string& text) {
  do {
    const std::size_t at = random.below(text.size() + 1);
    const std::size_t roll = random.below(8);
    if (roll == 0) text.resize(at);
    if (roll == 1 || roll == 2) text.erase(at, 1);
    if (roll >= 2) text.insert(at, lexical_mark(dialect, random));
  } while (random.one_in(3));
}

std::string odd_leaf(const Dialect& dialect, Random& random, Sort sort) {
  if (sort == kNumber) return odd_number(dialect, random);
  return sort == kString ? odd_string(dialect.lexicon(), random) : odd_name(dialect, random);
}

std::string odd_comment(const Lexicon& lexicon, Random& random) {
  const Comment& comment = random.pick(lexicon.comments);
  const std::string close = comment.close.empty() ? "\n" : comment.close;
  // Pieces of the marks, which a careless scanner takes for the whole.
  const std::string body =
      random.one_of<std::string>({"", " c ", close.substr(1), close.substr(0, close.size() - 1),
                                  random.pick(lexicon.comments).open, lexicon.quotes});
  const std::string text = comment.open + body + close;
  const bool ends_early = (body + close).find(close) < body.size();
  const bool opens_another = std::ranges::any_of(lexicon.comments, [&](const Comment& other) {
    return other.open.size() > comment.open.size() &&
           (text.starts_with(other.open) || other.open.starts_with(text));
  });
  return ends_early || opens_another ? comment.open + " c " + close : text;
}

std::string any_token(const Dialect& dialect, const Operands& operands, Random& random) {
  if (!random.one_in(4)) return random.pick(dialect.spellings);
  const Sort sort =
      random.one_of({kName, kNumber, dialect.lexicon().quotes.empty() ? kName : kString});
  return random.one_in(2) ? odd_leaf(dialect, random, sort) : operands.text(sort, 0);
}

}  // namespace fixity
