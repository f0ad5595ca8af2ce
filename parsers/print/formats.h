// Ways to show a tree. None of them recurses, so a chain of a million operators prints.
#pragma once

#include <string>
#include <vector>

#include "parsers/core/tree.h"
#include "parsers/dialect/dialect.h"

namespace fixity {

/// `(+ 1 (* 2 3))`; a chain is `(chain a < b <= c)`.
std::string to_sexpr(const Dialect& dialect, const Tree& tree);
/// `(1 + (2 * 3))`: source, with one pair round every operator application.
std::string to_parens(const Dialect& dialect, const Tree& tree);
/// `1 2 3 * +`
std::string to_postfix(const Dialect& dialect, const Tree& tree);
/// `{"operator":"_ + _","operands":[{"number":"1"},…]}`. This is the only JSON that the library
/// does not write, since that would recurse.
std::string to_json(const Dialect& dialect, const Tree& tree);
/// Drawn with lines, one node to a row.
std::string to_drawing(const Dialect& dialect, const Tree& tree);
/// For Graphviz.
std::string to_dot(const Dialect& dialect, const Tree& tree);

/// A node as people see it, with the links of a chain merged.
struct ShownNode {
  std::string label;
  std::vector<std::size_t> children;
  std::vector<Sort> links;  ///< The operators of a chain; empty for any other node.
};
ShownNode show_node(const Dialect& dialect, const Tree& tree, std::size_t node);

/// A JSON string, with its quotes. Bytes that are not UTF-8 become U+FFFD.
std::string json_string(std::string_view text);

}  // namespace fixity
