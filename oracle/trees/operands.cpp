#include "oracle/trees/operands.h"

#include <algorithm>

#include "parsers/text/characters.h"

namespace fixity {

bool is_literal_word(const Tree& tree, std::size_t node) {
  return tree[node].sort == kWord && !is_word(tree.text(node));
}

Operands::Operands(const Dialect& dialect)
    : dialect_(dialect), plain_sort_(dialect.lexicon().names ? kName : kNumber) {
  const auto is_taken = [&](const std::string& word) {
    return std::ranges::any_of(dialect.spellings, [&](const std::string& spelling) {
      return equal_in_any_case(spelling, word) ||
             equal_in_any_case(spelling, dialect.lexicon().sigil + dialect.lexicon().shaped(word));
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
  return sort == kName ? lexicon.sigil + lexicon.shaped(word) : word;
}

std::string Operands::word(const Slot& slot, std::size_t index) const {
  return slot.literal == kNoSpelling ? text(kWord, index) : dialect_.spellings[slot.literal];
}

Tree Operands::housed(const Tree& tree) const {
  const Sort top = tree[tree.root()].sort;
  if (!is_operator(top) || !dialect_.operators[top].confined || dialect_.top.bare[top]) return tree;
  for (const bool lists_only : {true, false}) {
    for (Sort outer = 0; outer < dialect_.operator_count(); ++outer) {
      const std::vector<Slot>& slots = dialect_.operators[outer].slots;
      for (std::size_t slot = 0; slot < slots.size(); ++slot) {
        if (slots[slot].bare[top] && (!lists_only || slots[slot].kind == Slot::Kind::List)) {
          return nest(outer, slot, tree);
        }
      }
    }
  }
  return tree;
}

Tree Operands::renamed(const Tree& tree, std::size_t first) const {
  Tree result;
  std::size_t leaves = first;
  for (std::size_t i = 0; i < tree.size(); ++i) {
    const Node& node = tree[i];
    if (is_operator(node.sort)) {
      result.add_operator(node.sort, node.arity, node.link);
    } else if (is_literal_word(tree, i) ||
               (dialect_.is_operand(node.sort) &&
                std::ranges::count(dialect_.literals, tree.text(i), &Literal::text) > 0)) {
      result.add_leaf(node.sort, tree.text(i));
      ++leaves;
    } else {
      std::string name = text(node.sort, leaves++);
      if (is_long_name(tree, i)) name += kLongNameEnding;
      result.add_leaf(node.sort, name);
    }
    result.set_parentheses(result.root(), node.parentheses);
  }
  return result;
}

Tree Operands::with_constants_as_names(const Tree& tree) const {
  Tree result = tree;
  for (std::size_t node = 0; node < tree.size(); ++node) {
    const Sort sort = tree[node].sort;
    if (!is_operator(sort) || !dialect_.is_operand(sort) || !dialect_.elsewhere[sort]) continue;
    Tree name;
    name.add_leaf(kName, dialect_.operators[sort].pattern);
    name.set_parentheses(0, tree[node].parentheses);
    if (tree[node].arity == 0) result = result.replaced(node, name);
  }
  return result;
}

Tree Operands::made_plain(Tree tree) const {
  tree = with_constants_as_names(tree);
  for (std::size_t node = 0; node < tree.size(); ++node) {
    if (tree[node].sort == kNumber || tree[node].sort == kString) tree.set_sort(node, plain_sort_);
  }
  return renamed(tree);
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
    tree.add_leaf(sort, sort == kWord ? word(slot, tree.size()) : text(sort, tree.size()));
  }
  tree.add_operator(op, arity);
  return tree;
}

}  // namespace fixity
