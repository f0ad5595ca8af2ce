#include "oracle/shrink/shrinks.h"

#include <algorithm>
#include <tuple>

#include "parsers/text/characters.h"
#include "parsers/text/unicode.h"

namespace fixity {
namespace {

/// Long inputs are cut in large steps first, so that a round of candidates stays small.
constexpr std::size_t kMostPlaces = 48;

/// Evenly spread indices below `count`.
std::vector<std::size_t> places(std::size_t count) {
  std::vector<std::size_t> result;
  const std::size_t taken = std::min(count, kMostPlaces);
  result.reserve(taken);
  for (std::size_t i = 0; i < taken; ++i) result.push_back(count - 1 - (i * count / taken));
  return result;
}

Tree without_child(const Tree& tree, std::size_t node, std::size_t dropped) {
  Tree result;
  for (const std::size_t child : tree.children(node)) {
    if (child != dropped) result.add_subtree(tree, child);
  }
  result.add_operator(tree[node].sort, tree[node].arity - 1);
  result.set_parentheses(result.root(), tree[node].parentheses);
  return tree.replaced(node, result);
}

void shrink_operator(const Dialect& dialect, const Operands& operands, const Tree& tree,
                     std::size_t node, std::vector<Tree>& result) {
  const Node& old = tree[node];
  const Operator& op = dialect.operators[old.sort];
  result.push_back(tree.replaced(node, operands.leaf()));
  const std::vector<std::size_t> children = tree.children(node);
  for (const std::size_t position : places(children.size())) {
    const std::size_t child = children[position];
    const bool is_item = op.list >= 0 && &op.slot(position, old.arity) ==
                                             &op.slots[static_cast<std::size_t>(op.list)];
    if (is_item) result.push_back(without_child(tree, node, child));
    if (tree[child].sort == kWord || (!is_operator(tree[child].sort) && old.parentheses == 0)) {
      continue;
    }
    Tree lifted = tree.subtree(child);
    result.push_back(tree.replaced(node, lifted));
    if (old.parentheses == 0) continue;
    const int pairs = std::min<int>(UINT8_MAX, old.parentheses + tree[child].parentheses);
    lifted.set_parentheses(lifted.root(), static_cast<std::uint8_t>(pairs));
    result.push_back(tree.replaced(node, lifted));
  }
}

/// Words, numbers and single other characters, each with the spaces after it.
std::vector<std::string_view> rough_tokens(std::string_view text) {
  std::vector<std::string_view> tokens;
  while (!text.empty()) {
    std::size_t end = first_character(text).bytes;
    while (is_word_character(text[0]) && end < text.size() && is_word_character(text[end])) ++end;
    while (end < text.size() && is_space(text[end])) ++end;
    tokens.push_back(text.substr(0, end));
    text.remove_prefix(end);
  }
  return tokens;
}

}  // namespace

std::vector<Tree> smaller_trees(const Dialect& dialect, const Operands& operands,
                                const Tree& tree) {
  std::vector<Tree> result;
  for (const std::size_t node : places(tree.size())) {
    const Sort sort = tree[node].sort;
    if (sort == kWord) continue;
    if (node != tree.root()) result.push_back(tree.subtree(node));
    if (is_operator(sort)) {
      shrink_operator(dialect, operands, tree, node, result);
    } else if (sort != operands.plain_sort() || is_long_name(tree, node)) {
      Tree plain = operands.leaf();
      plain.set_parentheses(0, tree[node].parentheses);
      result.push_back(tree.replaced(node, plain));
    }
    if (const std::uint8_t pairs = tree[node].parentheses; pairs > 0) {
      result.emplace_back(tree).set_parentheses(node, pairs - 1);
      if (pairs > 1) result.emplace_back(tree).set_parentheses(node, pairs / 2);
    }
  }
  std::ranges::stable_sort(result, {}, &Tree::size);
  return result;
}

std::vector<std::string> smaller_texts(std::string_view text, std::string_view operand) {
  const std::vector<std::string_view> tokens = rough_tokens(text);
  const auto offset = [&](std::size_t token) {
    return token < tokens.size() ? static_cast<std::size_t>(tokens[token].data() - text.data())
                                 : text.size();
  };
  std::vector<std::string> result;
  const auto splice = [&](std::size_t from, std::size_t to, std::string_view middle) {
    result.emplace_back(text.substr(0, from)).append(middle).append(text.substr(to));
  };
  constexpr std::size_t kEveryLength = 8;
  for (std::size_t run = tokens.size(); run > 0;
       run = run > kEveryLength ? (run * 2 / 3) : run - 1) {
    for (const std::size_t first : places(tokens.size() - run + 1)) {
      splice(offset(first), offset(first + run), "");
      splice(offset(first), offset(first + run), std::string(operand) + " ");
    }
  }
  std::vector<std::size_t> open;
  for (std::size_t at = 0; at < text.size() && text.size() < kMostPlaces * kMostPlaces; ++at) {
    if (text[at] == '(' || text[at] == '[' || text[at] == '{') open.push_back(at);
    if (open.empty() || (text[at] != ')' && text[at] != ']' && text[at] != '}')) continue;
    splice(open.back(), at + 1, text.substr(open.back() + 1, at - open.back() - 1));
    open.pop_back();
  }
  for (const std::size_t at : places(text.size())) {
    splice(at, at + 1, "");
    if (is_space(text[at]) && text[at] != ' ') splice(at, at + 1, " ");
  }
  return result;
}

bool joins_tokens(std::string_view smaller, std::string_view text) {
  const auto is_symbol = [](char c) {
    return !is_word_character(c) && !is_space(c) &&
           std::string_view("()[]{}").find(c) == std::string_view::npos;
  };
  for (std::size_t i = 0; i + 1 < smaller.size(); ++i) {
    const bool risky = (is_symbol(smaller[i]) && is_symbol(smaller[i + 1])) ||
                       (is_digit(smaller[i]) && is_letter(smaller[i + 1]));
    if (risky && text.find(smaller.substr(i, 2)) == std::string_view::npos) return true;
  }
  return false;
}

bool is_simpler(std::string_view a, std::string_view b) {
  const auto weight = [](std::string_view text) {
    std::size_t marks = 0;
    std::size_t letters = 0;
    std::size_t odd = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
      const bool in_word = is_word_character(text[i]);
      if (!is_space(text[i]) && (!in_word || i == 0 || !is_word_character(text[i - 1]))) ++marks;
      if (in_word) letters += is_digit(text[i]) ? 2U : 1U;
      if (is_space(text[i])) odd += text[i] == ' ' ? 1U : 2U;
    }
    return std::tuple(marks, letters, odd, text);
  };
  return weight(a) < weight(b);
}

}  // namespace fixity
