#include "parsers/print/layout.h"

#include <algorithm>

#include "parsers/dialect/compile.h"
#include "parsers/text/characters.h"

namespace fixity {

Layout::Layout(const Dialect& dialect) : dialect_(dialect) {
  const auto note = [&](std::string_view token) {
    for (std::size_t i = 0; i < token.size() && token.size() > 1; ++i) {
      (i == 0 ? starts_longer_ : continues_).set(static_cast<unsigned char>(to_lower(token[i])));
    }
  };
  std::ranges::for_each(dialect.spellings, note);
  std::ranges::for_each(dialect.lexicon().comments, note, &Comment::open);
}

Piece Layout::token(Spelling spelling, std::uint32_t node) const {
  return {.text = dialect_.spellings[spelling], .node = node, .spelling = spelling};
}

// Children are found from right to left, which is also the order that a stack wants them in.
void Layout::push_parts(const Tree& tree, std::uint32_t node) {
  const Operator& op = dialect_.operators[tree[node].sort];
  std::uint32_t end = node;
  const auto take_child = [&] {
    const std::uint32_t child = end - 1;
    end -= tree[child].size;
    return child;
  };
  std::size_t phrase = op.phrases.size();
  for (std::size_t i = op.parts.size(); i-- > 0;) {
    const Part& part = op.parts[i];
    if (part.kind == Part::Kind::Operand) {
      work_.push_back({.piece = {.node = take_child()}, .expand = true});
    } else if (part.kind == Part::Kind::List || part.kind == Part::Kind::Sequence) {
      for (std::size_t items = tree[node].arity + 1 - op.slots.size(); items-- > 0;) {
        work_.push_back({.piece = {.node = take_child()}, .expand = true});
        if (items == 0 || part.kind == Part::Kind::Sequence) continue;
        work_.push_back({.piece = token(dialect_.comma, node)});
        work_.back().piece.attached = true;
      }
    } else {
      Piece piece =
          part.kind == Part::Kind::Token
              ? token(part.spelling, node)
              : Piece{.text = tree.text(take_child()), .node = node, .spelling = part.spelling};
      piece.attached = part.attached;
      if (phrase > 0 && (i == 0 || op.parts[i - 1].spelling == kNoSpelling)) {
        piece.starts = op.phrases[--phrase];
      }
      work_.push_back({.piece = piece});
    }
  }
}

void Layout::expand(const Tree& tree, std::uint32_t node) {
  for (int pair = 0; pair < tree[node].parentheses; ++pair) {
    pieces_.push_back(token(dialect_.open, node));
    pieces_.back().grouping = true;
    work_.push_back({.piece = token(dialect_.close, node)});
    work_.back().piece.grouping = work_.back().piece.attached = true;
  }
  const Sort sort = tree[node].sort;
  if (is_operator(sort)) {
    push_parts(tree, node);
  } else {
    pieces_.push_back(
        {.text = tree.text(node), .node = node, .spelling = spelling_of(sort, tree.text(node))});
  }
}

Spelling Layout::spelling_of(Sort leaf, std::string_view text) const {
  if (leaf == kString) return dialect_.any_string(text.front());
  if (leaf == kNumber) {
    return std::ranges::all_of(text, is_digit) ? dialect_.any_integer : kNoSpelling;
  }
  if (leaf != kName || !dialect_.lexicon().sigil.empty()) return kNoSpelling;
  for (const Written& word : dialect_.lexicon().soft) {
    if (equal_in_any_case(word.text, text)) {
      const Spelling spelling = find_spelling(dialect_, text);
      if (spelling != kNoSpelling) return spelling;
    }
  }
  return kAnyWord;
}

const std::vector<Piece>& Layout::pieces(const Tree& tree) {
  pieces_.clear();
  expand(tree, static_cast<std::uint32_t>(tree.root()));
  while (!work_.empty()) {
    const Work work = work_.back();
    work_.pop_back();
    if (work.expand) {
      expand(tree, work.piece.node);
    } else {
      pieces_.push_back(work.piece);
    }
  }
  return pieces_;
}

void Layout::print(const Tree& tree, std::string& text) {
  text.clear();
  const Piece* before = nullptr;
  for (const Piece& piece : pieces(tree)) {
    if (before != nullptr) {
      const bool tight = piece.attached || (before->grouping && !before->attached);
      if (!tight || must_separate(before->text, piece.text)) text += ' ';
    }
    text += piece.text;
    before = &piece;
  }
}

std::string Layout::print(const Tree& tree) {
  std::string text;
  print(tree, text);
  return text;
}

bool Layout::must_separate(std::string_view left, std::string_view right) const {
  const Lexicon& lexicon = dialect_.lexicon();
  const char last = left.back();
  const char next = right.front();
  const bool left_is_number =
      is_digit(left[0]) || (left.size() > 1 && left[0] == '.' && is_digit(left[1]));
  if (is_word_character(next) && (is_word_character(last) || left_is_number)) return true;
  // Tokens may spell a sigil between them.
  const auto is_of_sigil = [&](char c) { return lexicon.sigil.find(c) != std::string::npos; };
  if (is_of_sigil(last) &&
      (is_word_character(next) || (is_of_sigil(next) && lexicon.sigil.size() > 1))) {
    return true;
  }
  if ((left_is_number && next == '.') || (last == '.' && is_digit(next))) return true;
  if (left_is_number && to_lower(last) == 'e' && (next == '+' || next == '-')) return true;
  // Many languages read a word before a quote as the string's prefix.
  if (lexicon.quotes.find(next) != std::string::npos && (last == next || is_word_character(last))) {
    return true;
  }
  if (!starts_longer_[static_cast<unsigned char>(to_lower(left[0]))] ||
      !continues_[static_cast<unsigned char>(to_lower(next))]) {
    return false;
  }
  const auto extends_left = [&](std::string_view longer) {
    return longer.size() > left.size() && to_lower(longer[left.size()]) == to_lower(next) &&
           equal_in_any_case(longer.substr(0, left.size()), left);
  };
  return std::ranges::any_of(dialect_.spellings, extends_left) ||
         std::ranges::any_of(lexicon.comments, extends_left, &Comment::open);
}

}  // namespace fixity
