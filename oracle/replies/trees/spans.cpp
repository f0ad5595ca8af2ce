#include "oracle/replies/trees/spans.h"

#include <algorithm>

#include "oracle/subjects/grammar.h"
#include "oracle/trees/leaves.h"
#include "parsers/print/layout.h"
#include "parsers/text/characters.h"

namespace fixity {
namespace {

/// Where the operands lie in the input. None if a comment keeps them from being found.
std::vector<NodeSpan> operand_spans(const Dialect& dialect, const Exchange& exchange) {
  const std::string_view input = exchange.input;
  const std::string brackets = dialect.lexicon().open + dialect.lexicon().close;
  std::vector<NodeSpan> spans;
  std::size_t at = 0;
  std::vector<std::size_t> leaves = leaves_of(exchange.tree);
  std::erase_if(leaves, [&](std::size_t node) {
    return is_literal_word(exchange.tree, node) || dialect.is_operand(exchange.tree[node].sort);
  });
  auto leaf = leaves.begin();
  Layout layout(dialect);
  for (const Piece& piece : layout.pieces(exchange.tree)) {
    if (piece.grouping) continue;
    for (; !equal_in_any_case(input.substr(at, piece.text.size()), piece.text); ++at) {
      if (at == input.size() ||
          (!is_space(input[at]) && brackets.find(input[at]) == std::string::npos)) {
        return {};
      }
    }
    if (leaf != leaves.end() && piece.text.data() == exchange.tree.text(*leaf).data()) {
      spans.push_back({at, at + piece.text.size()});
      ++leaf;
    }
    at += piece.text.size();
  }
  return spans;
}

}  // namespace

void nest_spans(const Dialect& dialect, const Exchange& exchange, RawTree& raw) {
  const std::vector<NodeSpan> operands = operand_spans(dialect, exchange);
  std::vector<NodeSpan> nodes = read_node_spans(exchange.reply);
  // A node comes after those inside it.
  std::ranges::reverse(nodes);
  std::ranges::stable_sort(nodes, {}, [](const NodeSpan& n) { return std::pair(n.start, ~n.end); });
  auto operand = operands.begin();
  std::size_t at = 0;
  const auto add_text_up_to = [&](std::size_t end) {
    end = std::min(end, exchange.input.size());
    // An operand belongs to the node in which it ends, since the `$` of `$a` may have a node of its
    // own.
    for (; operand != operands.end() && operand->end <= end; at = operand++->end) {
      if (at < operand->start) {
        raw.add(RawTree::Type::Text, exchange.input.substr(at, operand->start - at));
      }
      raw.add(RawTree::Type::Text, "_operand_");
    }
    if (operand != operands.end()) end = std::min(end, operand->start);
    if (at < end) raw.add(RawTree::Type::Text, exchange.input.substr(at, end - at));
    at = std::max(at, end);
  };
  std::vector<std::size_t> ends;
  const auto close_up_to = [&](std::size_t start) {
    for (; !ends.empty() && ends.back() <= start; ends.pop_back()) {
      add_text_up_to(ends.back());
      raw.close();
    }
    add_text_up_to(start);
  };
  raw.start();
  for (const NodeSpan& node : nodes) {
    if (node.start >= node.end) continue;
    close_up_to(node.start);
    if (!raw.open(RawTree::Type::List)) {
      raw.read("");
      return;
    }
    raw.name_next("symbol");
    raw.add(RawTree::Type::Text, "s" + std::to_string(node.symbol));
    ends.push_back(node.end);
  }
  close_up_to(SIZE_MAX);
  raw.finish();
}

}  // namespace fixity
