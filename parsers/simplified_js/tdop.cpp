#include "parsers/simplified_js/tdop.h"

#include <fmt/format.h>

#include <array>
#include <cstdlib>
#include <span>
#include <variant>

#include "parsers/dialect/program_nodes.h"
#include "parsers/print/formats.h"
#include "parsers/text/characters.h"
#include "parsers/text/unicode.h"

namespace fixity::simplified_js {
namespace {

/// The JSON for a number, a string or a word, from its source text.
std::string json_value(std::string_view text) {
  if (is_digit(text[0])) return fmt::format("{}", std::strtod(std::string(text).c_str(), nullptr));
  if (is_letter(text[0])) return json_string(text);
  std::string json = "\"";
  for (text = text.substr(1, text.size() - 2); !text.empty();) {
    const bool escaped = text[0] == '\\';
    if (escaped) text.remove_prefix(1);
    const std::string_view character = text.substr(0, first_character(text).bytes);
    text.remove_prefix(character.size());
    if (escaped && std::string_view("bfnrtu").find(character[0]) != std::string_view::npos) {
      json += {'\\', character[0]};
    } else {
      const std::string quoted = json_string(character);
      json += quoted.substr(1, quoted.size() - 2);
    }
  }
  return json + "\"";
}

/// Each node expands into text and further nodes, which wait on a stack.
class TdopWriter {
 public:
  TdopWriter(const Dialect& dialect, const Tree& tree) : dialect_(dialect), tree_(tree) {
    // The article drops a statement that does nothing: `var a;`, or a block of only those.
    for (std::size_t node = 0; node < tree.size(); ++node) {
      const Sort sort = tree[node].sort;
      is_null_.push_back(sort == kWord || (is_collection(sort) && kept_children(node).empty()));
    }
  }

  std::string write() {
    std::string json;
    for (std::vector<Item> stack = {Pending{tree_.root()}}; !stack.empty();) {
      const Item item = std::move(stack.back());
      stack.pop_back();
      if (const auto* text = std::get_if<std::string>(&item)) {
        json += *text;
        continue;
      }
      items_.clear();
      expand(std::get<Pending>(item));
      stack.insert(stack.end(), items_.rbegin(), items_.rend());
    }
    return json;
  }

 private:
  struct Pending {
    std::size_t node = 0;
    std::string key{};  ///< Set for the value of a property.
  };
  using Item = std::variant<std::string, Pending>;
  using Nodes = std::span<const std::size_t>;

  static bool is_collection(Sort sort) {
    return sort == kProgram || sort == kBlock || sort == kVar;
  }

  [[nodiscard]] std::vector<std::size_t> kept_children(std::size_t node) const {
    std::vector<std::size_t> kept = tree_.children(node);
    std::erase_if(kept, [&](std::size_t child) { return is_null_[child]; });
    return kept;
  }

  void expand(const Pending& pending) {
    const std::size_t node = pending.node;
    const Sort sort = tree_[node].sort;
    if (is_collection(sort)) {
      const std::vector<std::size_t> kept = kept_children(node);
      if (kept.empty()) items_.emplace_back("null");
      if (kept.size() == 1) items_.emplace_back(Pending{kept[0]});
      if (kept.size() > 1) add_array(kept);
    } else if (sort == kExpressionStatement) {
      items_.emplace_back(Pending{node - 1});
    } else if (sort == kProperty) {
      items_.emplace_back(Pending{node - 1, json_value(tree_.text(tree_.first_child(node)))});
    } else {
      items_.emplace_back(pending.key.empty() ? "{" : R"({"key":)" + pending.key + ",");
      add_members(node);
      items_.emplace_back("}");
    }
  }

  void add_members(std::size_t node) {
    const Sort sort = tree_[node].sort;
    const std::vector<std::size_t> all = tree_.children(node);
    const Nodes children = all;
    if (!is_operator(sort)) {
      add_head(json_value(tree_.text(node)), sort == kName || sort == kWord ? "name" : "literal");
    } else if (sort >= kTrue && sort < kThis) {
      constexpr std::array kValues = {"true", "false", "null", "3.141592653589793", "{}", "[]"};
      add_head(kValues.at(sort - kTrue), "literal");
    } else if (sort == kArray || sort == kObject) {
      add_head(sort == kArray ? R"("[")" : R"("{")", "unary");
      add_field(0);
      add_array(children);
    } else if (sort == kFunction || sort == kNamedFunction) {
      add_function(sort, children);
    } else if (sort == kCall) {
      add_call(children[0], children.subspan(1));
    } else {
      constexpr std::array kArities = {"this", "unary", "binary", "ternary"};
      add_head(json_string(dialect_.operators[sort].head),
               sort >= kIf ? "statement" : kArities.at(children.size()));
      add_operands(sort, children);
      if (sort == kIf) items_.emplace_back(R"(,"third":null)");
    }
  }

  void add_function(Sort sort, Nodes children) {
    if (sort == kNamedFunction) {
      items_.emplace_back(R"("name":)" + json_string(tree_.text(children[0])) + ",");
      children = children.subspan(1);
    }
    add_head(R"("function")", "function");
    add_field(0);
    add_array(children.first(children.size() - 1));
    add_field(1);
    items_.emplace_back(Pending{children.back()});
  }

  /// A method call is one node. The article knows one by a `.` or `[`, so an array counts too.
  void add_call(std::size_t callee, Nodes arguments) {
    const Sort sort = tree_[callee].sort;
    const bool is_method = sort == kMember || sort == kIndex || sort == kArray;
    add_head(R"("(")", is_method ? "ternary" : "binary");
    if (sort == kArray) {
      add_field(0);
      add_array(tree_.children(callee));
    } else {
      add_operands(sort, is_method ? tree_.children(callee) : std::vector{callee});
    }
    add_field(is_method ? 2 : 1);
    add_array(arguments);
  }

  void add_operands(Sort parent, Nodes operands) {
    for (std::size_t i = 0; i < operands.size(); ++i) {
      add_field(i);
      if (parent == kMember && i == 1) {
        items_.emplace_back("{");
        add_head(json_string(tree_.text(operands[i])), "literal");
        items_.emplace_back("}");
      } else {
        items_.emplace_back(Pending{operands[i]});
      }
    }
  }

  void add_head(std::string_view value, std::string_view arity) {
    items_.emplace_back(fmt::format(R"("value":{},"arity":"{}")", value, arity));
  }

  void add_field(std::size_t index) {
    constexpr std::array kFields = {R"(,"first":)", R"(,"second":)", R"(,"third":)"};
    items_.emplace_back(kFields.at(index));
  }

  void add_array(Nodes nodes) {
    items_.emplace_back("[");
    for (const std::size_t& node : nodes) {
      if (&node != nodes.data()) items_.emplace_back(",");
      items_.emplace_back(Pending{node});
    }
    items_.emplace_back("]");
  }

  const Dialect& dialect_;
  const Tree& tree_;
  std::vector<bool> is_null_;
  std::vector<Item> items_;
};

}  // namespace

std::string to_tdop(const Dialect& dialect, const Tree& tree) {
  return TdopWriter(dialect, tree).write();
}

}  // namespace fixity::simplified_js
