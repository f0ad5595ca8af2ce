#include "parsers/print/formats.h"

#include <fmt/format.h>

#include <algorithm>

#include "parsers/print/layout.h"
#include "parsers/print/parentheses.h"
#include "parsers/text/characters.h"
#include "parsers/text/unicode.h"

namespace fixity {
namespace {

struct Visit {
  std::size_t node = 0;
  ShownNode shown;
  std::size_t next = 0;  ///< How many children have been entered.
};

/// Goes through the shown nodes depth first. Both callbacks get the path from the root.
template <typename Enter, typename Leave>
void walk(const Dialect& dialect, const Tree& tree, Enter enter, Leave leave) {
  std::vector<Visit> path;
  const auto descend = [&](std::size_t node) {
    path.push_back({.node = node, .shown = show_node(dialect, tree, node)});
    enter(path);
  };
  descend(tree.root());
  while (!path.empty()) {
    Visit& visit = path.back();
    if (visit.next < visit.shown.children.size()) {
      descend(visit.shown.children[visit.next++]);
    } else {
      leave(path);
      path.pop_back();
    }
  }
}

using Path = std::vector<Visit>;

const Visit* parent_of(const Path& path) {
  return path.size() < 2 ? nullptr : &path[path.size() - 2];
}

std::string_view leaf_key(Sort sort) {
  if (sort == kNumber) return "number";
  return sort == kString ? "string" : "name";
}

/// To a program that reads the tree, an operand such as `this` is one more name.
bool is_shown_as_leaf(const Dialect& dialect, Sort sort) {
  return !is_operator(sort) ||
         (dialect.operators[sort].is_operand && is_word(dialect.operators[sort].pattern));
}

/// Postfix code has no brackets, so a head must say how many operands it takes where that varies.
std::string postfix_word(const Dialect& dialect, const Node& node, const ShownNode& shown) {
  const Operator& op = dialect.operators[node.sort];
  std::string word = shown.label;
  std::ranges::replace(word, ' ', shown.links.empty() ? '_' : ',');
  if (op.list >= 0) return fmt::format("{}#{}", word, node.arity);
  const bool also_infix = std::ranges::any_of(dialect.operators, [&](const Operator& other) {
    return other.head == op.head && other.form == Form::Infix && other.slots.size() == 2;
  });
  return also_infix && node.arity == 1 ? "u" + word : word;
}

}  // namespace

ShownNode show_node(const Dialect& dialect, const Tree& tree, std::size_t node) {
  if (!is_operator(tree[node].sort)) return {.label = std::string(tree.text(node))};
  if (tree[node].link == Link::Nested) {
    return {.label = dialect.operators[tree[node].sort].head, .children = tree.children(node)};
  }
  ShownNode shown;
  for (bool more = true; more; node = tree.first_child(node)) {
    shown.links.push_back(tree[node].sort);
    shown.children.push_back(node - 1);
    more = tree[node].link == Link::Chained;
  }
  shown.children.push_back(node);
  std::ranges::reverse(shown.links);
  std::ranges::reverse(shown.children);
  shown.label = "chain";
  for (const Sort link : shown.links) shown.label += " " + dialect.operators[link].head;
  return shown;
}

std::string json_string(std::string_view text) {
  std::string result = "\"";
  while (!text.empty()) {
    const Character character = first_character(text);
    if (!character.valid) {
      result += "\\ufffd";
    } else if (character.code < ' ') {
      result += fmt::format("\\u{:04x}", static_cast<unsigned>(character.code));
    } else {
      if (text[0] == '"' || text[0] == '\\') result += '\\';
      result += text.substr(0, character.bytes);
    }
    text.remove_prefix(character.bytes);
  }
  return result + "\"";
}

std::string to_sexpr(const Dialect& dialect, const Tree& tree) {
  std::string text;
  const auto is_list = [&](const Visit& visit) {
    const Sort sort = tree[visit.node].sort;
    return is_operator(sort) &&
           (!dialect.operators[sort].slots.empty() || dialect.operators[sort].statement);
  };
  walk(
      dialect, tree,
      [&](const Path& path) {
        if (const Visit* parent = parent_of(path)) {
          if (!parent->shown.links.empty() && parent->next > 1) {
            text += " " + dialect.operators[parent->shown.links[parent->next - 2]].head;
          }
          text += ' ';
        }
        if (is_list(path.back())) text += '(';
        text += path.back().shown.links.empty() ? path.back().shown.label : "chain";
      },
      [&](const Path& path) {
        if (is_list(path.back())) text += ')';
      });
  return text;
}

std::string to_parens(const Dialect& dialect, const Tree& tree) {
  Tree full = tree;
  parenthesize_fully(dialect, full);
  return Layout(dialect).print(full);
}

std::string to_postfix(const Dialect& dialect, const Tree& tree) {
  std::string text;
  walk(
      dialect, tree, [](const Path&) {},
      [&](const Path& path) {
        const Visit& visit = path.back();
        if (!text.empty()) text += ' ';
        text += is_operator(tree[visit.node].sort)
                    ? postfix_word(dialect, tree[visit.node], visit.shown)
                    : visit.shown.label;
      });
  return text;
}

std::string to_json(const Dialect& dialect, const Tree& tree) {
  std::string text;
  walk(
      dialect, tree,
      [&](const Path& path) {
        const Visit& visit = path.back();
        const Sort sort = tree[visit.node].sort;
        if (path.size() > 1 && parent_of(path)->next > 1) text += ',';
        if (is_shown_as_leaf(dialect, sort)) {
          text += fmt::format(R"({{"{}":{})", leaf_key(sort), json_string(visit.shown.label));
        } else if (visit.shown.links.empty()) {
          text +=
              R"({"operator":)" + json_string(dialect.operators[sort].pattern) + R"(,"operands":[)";
        } else {
          std::vector<std::string> links;
          links.reserve(visit.shown.links.size());
          for (const Sort link : visit.shown.links) {
            links.push_back(json_string(dialect.operators[link].pattern));
          }
          text += R"({"chain":[)" + join(links, ",") + R"(],"operands":[)";
        }
      },
      [&](const Path& path) {
        text += is_shown_as_leaf(dialect, tree[path.back().node].sort) ? "}" : "]}";
      });
  return text;
}

std::string to_drawing(const Dialect& dialect, const Tree& tree) {
  // Indenting without end would make the drawing of a long chain grow with its square.
  constexpr std::size_t kMostIndents = 40;
  std::string text;
  walk(
      dialect, tree,
      [&](const Path& path) {
        const std::size_t depth = path.size() - 1;
        if (depth > 0) text += '\n';
        if (depth > kMostIndents) text += fmt::format("[depth {}] ", depth);
        for (std::size_t i = depth - std::min(depth, kMostIndents); i < depth; ++i) {
          const bool last = path[i].next == path[i].shown.children.size();
          if (i + 1 == depth) {
            text += last ? "└── " : "├── ";
          } else {
            text += last ? "    " : "│   ";
          }
        }
        text += printable(path.back().shown.label);
      },
      [](const Path&) {});
  return text;
}

std::string to_dot(const Dialect& dialect, const Tree& tree) {
  std::string text = "digraph tree {\n  ordering=out;\n";
  walk(
      dialect, tree,
      [&](const Path& path) {
        const Visit& visit = path.back();
        std::string label;
        for (const char c : json_string(printable(visit.shown.label))) {
          label += c == '&' ? "&amp;" : std::string(1, c);
        }
        text += fmt::format("  n{} [label={}{}];\n", visit.node, label,
                            is_operator(tree[visit.node].sort) ? "" : ", shape=box");
        if (const Visit* parent = parent_of(path)) {
          text += fmt::format("  n{} -> n{};\n", parent->node, visit.node);
        }
      },
      [](const Path&) {});
  return text + "}";
}

}  // namespace fixity
