#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "parsers/dialect/sort.h"

namespace fixity {

/// How a node relates to its first child.
enum class Link : std::uint8_t {
  Nested,   ///< `(a < b) <= c`
  Chained,  ///< `a < b <= c`: the node continues its first child, and the two count as one.
};

struct Node {
  Sort sort = kNoSort;
  Link link = Link::Nested;
  /// Pairs of grouping parentheses written round the node. Spelling only: `==` ignores them.
  std::uint8_t parentheses = 0;
  std::uint32_t arity = 0;
  std::uint32_t size = 1;      ///< Nodes in this subtree, itself included.
  std::uint32_t text_end = 0;  ///< A leaf's text runs from the previous node's `text_end`.
};

/// The normalized result of a parse, as a flat postfix array: `a + b * c` is `a b c * +`.
/// The last child of node `i` is `i - 1`; the sibling before child `c` is `c - nodes[c].size`.
/// Nothing that walks a tree recurses, and `clear` keeps the buffers.
class Tree {
 public:
  void clear() {
    nodes_.clear();
    text_.clear();
  }

  [[gnu::always_inline]] void add_leaf(Sort sort, std::string_view text) {
    if (text.size() == 1) {
      text_.push_back(text.front());
    } else {
      text_.append(text);
    }
    append(sort);
  }

  /// Makes the last `arity` subtrees the children of a new node.
  [[gnu::always_inline]] void add_operator(Sort sort, std::size_t arity, Link link = Link::Nested) {
    std::uint32_t size = 1;
    for (std::size_t i = 0; i < arity; ++i) size += (nodes_.end() - size)->size;
    Node& node = append(sort);
    node.link = link;
    node.arity = static_cast<std::uint32_t>(arity);
    node.size = size;
  }

  /// Appends a copy of the subtree at `node` of another tree.
  void add_subtree(const Tree& from, std::size_t node);

  /// Notes one more pair round `node`. The count stops at 255.
  void parenthesize(std::size_t node) {
    if (nodes_[node].parentheses < UINT8_MAX) ++nodes_[node].parentheses;
  }
  void set_parentheses(std::size_t node, std::uint8_t pairs) { nodes_[node].parentheses = pairs; }
  void clear_parentheses();
  /// The new sort must take the same children.
  void set_sort(std::size_t node, Sort sort) { nodes_[node].sort = sort; }
  void set_link(std::size_t node, Link link) { nodes_[node].link = link; }

  [[nodiscard]] bool empty() const { return nodes_.empty(); }
  [[nodiscard]] std::size_t size() const { return nodes_.size(); }
  [[nodiscard]] std::size_t root() const { return nodes_.size() - 1; }
  [[nodiscard]] const Node& operator[](std::size_t node) const { return nodes_[node]; }
  [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }

  [[nodiscard]] std::string_view text(std::size_t node) const {
    const std::size_t begin = node == 0 ? 0 : nodes_[node - 1].text_end;
    return {text_.data() + begin, nodes_[node].text_end - begin};
  }

  /// The children of `node`, from left to right.
  [[nodiscard]] std::vector<std::size_t> children(std::size_t node) const;
  [[nodiscard]] std::size_t first_child(std::size_t node) const;
  [[nodiscard]] std::size_t operator_count() const;
  /// Pairs of grouping parentheses.
  [[nodiscard]] std::size_t pair_count() const;

  /// A copy in which `replacement` stands where the subtree at `node` was.
  [[nodiscard]] Tree replaced(std::size_t node, const Tree& replacement) const;
  [[nodiscard]] Tree subtree(std::size_t node) const;

  bool operator==(const Tree& other) const;

 private:
  /// Nodes are filled in place: one that is copied just after its fields were written stalls the
  /// processor.
  Node& append(Sort sort) {
    Node& node = nodes_.emplace_back();
    node.sort = sort;
    node.text_end = static_cast<std::uint32_t>(text_.size());
    return node;
  }

  void add_like(const Tree& from, std::size_t node);

  std::vector<Node> nodes_;
  std::string text_;
};

/// Calls `visit(child, position)` for each child of `node`, from right to left.
template <typename Visit>
void for_each_child_reversed(const Tree& tree, std::size_t node, Visit visit) {
  std::size_t end = node;
  for (std::size_t position = tree[node].arity; position-- > 0;) {
    const std::size_t child = end - 1;
    end -= tree[child].size;
    visit(child, position);
  }
}

}  // namespace fixity
