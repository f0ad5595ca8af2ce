#include "oracle/trees/operands.h"

#include <algorithm>

#include "parsers/text/characters.h"

namespace fixity {

Operands::Operands(const Dialect& dialect)
    : dialect_(dialect), plain_sort_(dialect.lexicon().names ? kName : kNumber) {
  const auto is_taken = [&](const std::string& word) {
    return std::ranges::any_of(dialect.spellings, [&](const std::string& spelling) {
      return equal_in_any_case(spelling, word) ||
             equal_in_any_case(spelling, dialect.lexicon().sigil + word);
    });
  };
  constexpr std::size_t kLetters = 26;
  for (std::string stem; words_.size() < kLetters / 2; stem += 'v') {
    for (char letter = 'a'; letter <= 'z'; ++letter) {
      if (!is_taken(stem + letter)) words_.push_back(stem + letter);
    }
  }
}

std::string Operands::text(Sort sort, std::size_t index) const {
  const Lexicon& lexicon = dialect_.lexicon();
  if (sort == kNumber) return std::to_string(index + 1);
  const std::string& word = words_[index % words_.size()];
  if (sort == kString) return lexicon.quotes.front() + word + lexicon.quotes.front();
  return sort == kName ? lexicon.sigil + word : word;
}

Tree Operands::renamed(const Tree& tree, std::size_t first) const {
  Tree result;
  std::size_t leaves = first;
  for (const Node& node : tree.nodes()) {
    if (is_operator(node.sort)) {
      result.add_operator(node.sort, node.arity, node.link);
    } else {
      result.add_leaf(node.sort, text(node.sort, leaves++));
    }
    result.set_parentheses(result.root(), node.parentheses);
  }
  return result;
}

Tree Operands::leaf() const {
  Tree tree;
  tree.add_leaf(plain_sort_, text(plain_sort_, 0));
  return tree;
}

Tree Operands::alone(Sort op, std::size_t arity) const {
  Tree tree;
  for (std::size_t i = 0; i < arity; ++i) {
    const Slot& slot = dialect_.operators[op].slot(i, arity);
    Sort sort = plain_sort_;
    if (!slot.bare[sort] && slot.bare[kNumber]) sort = kNumber;
    if (slot.kind == Slot::Kind::Word) sort = kWord;
    tree.add_leaf(sort, text(sort, tree.size()));
  }
  tree.add_operator(op, arity);
  return tree;
}

}  // namespace fixity
