#include "fuzz/generate/random_printer.h"

#include <algorithm>
#include <vector>

#include "fuzz/generate/lexemes.h"
#include "parsers/text/characters.h"

namespace fixity {
namespace {

bool is_bracket(char c) { return std::string_view("()[],").find(c) != std::string_view::npos; }

/// A comma after the last item means nothing, unless some operator could take it for its own.
bool may_trail_commas(const Dialect& dialect) {
  const auto minds_commas = [&](const Operator& op) {
    // A trailing comma has no name after it.
    const auto takes_one = [&](const Part& part) {
      return part.spelling == dialect.comma &&
             (&part == &op.parts.back() || (&part + 1)->kind != Part::Kind::Word);
    };
    return std::ranges::count(op.not_before, dialect.comma) > 0 ||
           (op.pattern != "_ , _" && std::ranges::any_of(op.parts, takes_one));
  };
  return dialect.lexicon().trailing_comma && std::ranges::none_of(dialect.operators, minds_commas);
}

}  // namespace

RandomPrinter::RandomPrinter(const Dialect& dialect, Audience audience)
    : dialect_(dialect),
      audience_(audience),
      operands_(dialect),
      layout_(dialect),
      trails_commas_(audience == Audience::References && may_trail_commas(dialect)) {}

/// Whether the piece closes a list that has items.
bool RandomPrinter::ends_items(const Tree& tree, const Piece& piece) const {
  if (piece.starts == nullptr) return false;
  const Operator& op = dialect_.operators[tree[piece.node].sort];
  const auto list = std::ranges::find(op.phrases, Phrase::Then::List, &Phrase::then);
  return list != op.phrases.end() && list[1] == piece.starts &&
         tree[piece.node].arity >= op.slots.size();
}

void RandomPrinter::write_gap(Random& random, std::string_view left, std::string_view right,
                              std::string& text) {
  const Lexicon& lexicon = dialect_.lexicon();
  const std::size_t roll = random.below(8);
  if (audience_ == Audience::References && roll == 0) {
    text += random.one_of({"\t", "\n", "\r\n", "   "});
  } else if (audience_ == Audience::References && roll == 1 && !lexicon.comments.empty()) {
    const std::string comment = odd_comment(lexicon, random);
    text += (layout_.must_separate(left, comment) || random.one_in(2) ? " " : "") + comment;
  } else if (roll < 3) {
    text += roll == 2 ? " " : "  ";
  } else {
    // A real language has tokens that its dialect does not list, which two symbols might form.
    const auto is_symbol = [](char c) { return !is_word_character(c) && !is_bracket(c); };
    const bool risky = audience_ == Audience::Subject &&
                       ((is_symbol(left.back()) && is_symbol(right[0])) ||
                        (is_word_character(left.back()) && right[0] == '!') ||
                        (dialect_.juxtaposition != kNoSort && right[0] == '(') ||
                        (is_symbol(left.back()) && is_word(right) && right.size() > 1) ||
                        (is_word(left) && left.size() > 1 && !is_bracket(right[0])));
    if (risky || layout_.must_separate(left, right)) text += ' ';
  }
}

void RandomPrinter::write(Random& random, const Tree& tree, std::string& text) {
  if (random.one_in(audience_ == Audience::Subject ? 8 : 3)) {
    write_oddly(random, tree, text);
  } else {
    layout_.print(tree, text);
  }
}

void RandomPrinter::write_oddly(Random& random, const Tree& tree, std::string& text) {
  const Lexicon& lexicon = dialect_.lexicon();
  const bool freely = audience_ == Audience::References;
  if (!freely && lexicon.spaces_matter) return layout_.print(tree, text);
  text.clear();
  std::string_view before;
  for (const Piece& piece : layout_.pieces(tree)) {
    if (trails_commas_ && ends_items(tree, piece) && random.one_in(2)) {
      write_gap(random, before, dialect_.spellings[dialect_.comma], text);
      text += before = dialect_.spellings[dialect_.comma];
    }
    // `(int)` is one token in some languages.
    const bool fixed =
        !freely && piece.attached && !piece.grouping && piece.spelling != dialect_.comma;
    if (!before.empty() && !fixed) write_gap(random, before, piece.text, text);
    // A leaf may have a spelling too, and keeps its case.
    const bool recase = freely && lexicon.any_case && piece.spelling < kAnyWord &&
                        piece.text.data() == dialect_.spellings[piece.spelling].data();
    for (const char c : piece.text) text += recase && random.one_in(2) ? swap_case(c) : c;
    before = piece.text;
  }
  if (freely && !lexicon.comments.empty() && random.one_in(8)) {
    text += " " + odd_comment(lexicon, random);
    if (text.ends_with('\n')) text.pop_back();
  }
}

void RandomPrinter::write_damaged(Random& random, const Tree& tree, std::string& text) {
  const std::vector<Piece>& pieces = layout_.pieces(tree);
  const std::size_t first = random.below(pieces.size());
  const std::size_t second = random.one_in(3) ? random.below(pieces.size()) : first;
  const bool tight = random.one_in(6);
  text.clear();
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    const std::size_t damage = i == first || i == second ? random.below(5) : SIZE_MAX;
    if (damage == 0 || damage == 1) (text += any_token(dialect_, operands_, random)) += ' ';
    if (damage == 2) (text += random.pick(pieces).text) += ' ';
    if (damage != 0 && damage != 2 && damage != 3) text += pieces[i].text;
    if (damage == 4) (text += ' ') += pieces[i].text;
    if (!tight) text += ' ';
  }
}

}  // namespace fixity
