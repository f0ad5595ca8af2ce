#include "parsers/core/tree.h"

#include <algorithm>

namespace fixity {

void Tree::add_like(const Tree& from, std::size_t node) {
  const Node& model = from[node];
  if (is_operator(model.sort)) {
    add_operator(model.sort, model.arity, model.link);
  } else {
    add_leaf(model.sort, from.text(node));
  }
  nodes_.back().parentheses = model.parentheses;
}

void Tree::add_subtree(const Tree& from, std::size_t node) {
  for (std::size_t i = node + 1 - from[node].size; i <= node; ++i) add_like(from, i);
}

void Tree::clear_parentheses() {
  for (Node& node : nodes_) node.parentheses = 0;
}

std::vector<std::size_t> Tree::children(std::size_t node) const {
  std::vector<std::size_t> result(nodes_[node].arity);
  for_each_child_reversed(*this, node,
                          [&](std::size_t child, std::size_t at) { result[at] = child; });
  return result;
}

std::size_t Tree::first_child(std::size_t node) const {
  std::size_t first = node;
  for_each_child_reversed(*this, node, [&](std::size_t child, std::size_t) { first = child; });
  return first;
}

std::size_t Tree::operator_count() const {
  return static_cast<std::size_t>(
      std::ranges::count_if(nodes_, [](const Node& node) { return is_operator(node.sort); }));
}

std::size_t Tree::pair_count() const {
  std::size_t pairs = 0;
  for (const Node& node : nodes_) pairs += node.parentheses;
  return pairs;
}

Tree Tree::replaced(std::size_t node, const Tree& replacement) const {
  Tree result;
  for (std::size_t i = 0; i < node + 1 - nodes_[node].size; ++i) result.add_like(*this, i);
  result.add_subtree(replacement, replacement.root());
  for (std::size_t i = node + 1; i < size(); ++i) {
    result.add_like(*this, i);
    // A chain cannot continue something that has been replaced.
    if (nodes_[i].link == Link::Chained && first_child(i) == node) {
      result.nodes_.back().link = Link::Nested;
    }
  }
  return result;
}

Tree Tree::subtree(std::size_t node) const {
  Tree result;
  result.add_subtree(*this, node);
  return result;
}

bool Tree::operator==(const Tree& other) const {
  return text_ == other.text_ &&
         std::ranges::equal(nodes_, other.nodes_, [](const Node& a, const Node& b) {
           return a.sort == b.sort && a.link == b.link && a.arity == b.arity &&
                  a.text_end == b.text_end;
         });
}

}  // namespace fixity
