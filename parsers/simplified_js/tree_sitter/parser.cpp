// Turns the concrete tree into a `Tree`, and makes the checks that the grammar leaves out.
#include "parsers/simplified_js/tree_sitter/parser.h"

#include <cerrno>
#include <cstdlib>
#include <map>

#include "parsers/dialect/program_nodes.h"
#include "parsers/simplified_js/tree_sitter/scanner.h"
#include "parsers/tree_sitter/runtime.h"

extern "C" const TSLanguage* tree_sitter_fixity_simplified_js();

namespace fixity::simplified_js::tree_sitter {
namespace {

using SortTable = std::map<std::string_view, Sort>;

class TreeSitter final : public Parser {
 public:
  explicit TreeSitter(Trace trace) : runtime_(tree_sitter_fixity_simplified_js()) {
    if (!trace) return;
    log_ = [trace = std::move(trace)](std::string_view line) {
      if (line.starts_with("lexed") || line.starts_with("shift") || line.starts_with("reduce")) {
        trace(line);
      }
    };
    runtime_.log_to(log_);
  }

 private:
  /// A concrete node whose children are being converted.
  struct Open {
    std::size_t arity = 0;
    Sort kind = kNoSort;   ///< Set by an operator token or a function's name.
    Sort first = kNoSort;  ///< Of its first child.
    bool jumped = false;   ///< Its latest child is a `break` or a `return`.
  };

  std::optional<Error> read(std::string_view input, Tree& tree) override {
    scanner_.begin();
    const auto concrete = runtime_.parse_bytes(input);
    if (scanner_.too_deep) return Error{.cause = Cause::TooDeep};
    const TSNode root = ts_tree_root_node(concrete.get());
    if (ts_node_has_error(root)) return first_syntax_error(root);
    input_ = input;
    tree_ = &tree;
    names_seen_ = 0;
    open_.assign(1, {});
    const auto enter = [&] {
      open_.emplace_back();
      return true;
    };
    const auto leave = [&] {
      const Open done = open_.back();
      open_.pop_back();
      return convert(walker_.node(), done);
    };
    if (walker_.walk(root, enter, [&] { return convert_leaf(walker_.node()); }, leave)) {
      return std::nullopt;
    }
    return error_;
  }

  Error first_syntax_error(TSNode root) {
    TSNode culprit = root;
    const auto look = [&] {
      culprit = walker_.node();
      return !ts_node_is_error(culprit) && !ts_node_is_missing(culprit);
    };
    walker_.walk(root, look, look, [] { return true; });
    return {.position = ts_node_start_byte(culprit), .statement = "syntax error"};
  }

  bool convert_leaf(TSNode node) {
    if (!ts_node_is_named(node)) return true;
    const std::string_view type = ts_node_type(node);
    const std::uint32_t start = ts_node_start_byte(node);
    const std::string_view text = input_.substr(start, ts_node_end_byte(node) - start);
    if (type == "identifier" || type == "new_name" || type == "else") {
      if (scanner_.misuse != nullptr && names_seen_++ == scanner_.names_before_misuse) {
        return reject(node, scanner_.misuse);
      }
      if (type == "else") return true;
    }
    if (type == "operator" || type == "sign") {
      open_.back().kind = (type == "sign" ? signs_ : operators_).at(text);
      return true;
    }
    if (type == "constant") {
      tree_->add_operator(constants_.at(text), 0);
      return adopt(node);
    }
    const auto leaf = leaves_.find(type);
    // Its tokens are hidden, so an empty block has no children.
    if (leaf == leaves_.end()) return convert(node, {});
    if (text[0] >= '0' && text[0] <= '9' && overflows(text)) return reject(node, "bad number");
    tree_->add_leaf(leaf->second, text);
    return adopt(node);
  }

  static bool overflows(std::string_view number) {
    errno = 0;
    return std::strtod(std::string(number).c_str(), nullptr) > 1 && errno == ERANGE;
  }

  bool convert(TSNode node, const Open& done) {
    const std::string_view type = ts_node_type(node);
    if (type == "parenthesized" || type == "function_name") {
      if (type == "function_name") open_.back().kind = kNamedFunction;
      if (type == "parenthesized") tree_->parenthesize(tree_->root());
      return adopt(node);
    }
    Sort kind = done.kind != kNoSort ? done.kind : rules_.at(type);
    if (kind == kIf && done.arity == 3) kind = kIfElse;
    if (kind == kReturn && done.arity == 1) kind = kReturnValue;
    if (const char* fault = check(kind, done)) return reject(node, fault);
    tree_->add_operator(kind, done.arity);
    return adopt(node);
  }

  static const char* check(Sort kind, const Open& done) {
    const auto assigns = [](Sort sort) {
      return sort == kAssign || sort == kAddAssign || sort == kSubtractAssign;
    };
    const Sort first = done.first;
    const bool is_place = first == kName || first == kMember || first == kIndex || first == kArray;
    const bool may_yield_function =
        first == kCall || first == kAnd || first == kOr || first == kConditional;
    if (assigns(kind) && !is_place) return "bad lvalue";
    if (kind == kCall && !is_place && !may_yield_function) {
      return "expected a variable name before `(`";
    }
    if (kind == kExpressionStatement && !assigns(first) && first != kCall) {
      return "bad expression statement";
    }
    if (kind == kProgram && done.jumped) return "unreachable statement: expected `}`";
    return nullptr;
  }

  /// Counts the subtree that was just built as a child of the innermost open node.
  bool adopt(TSNode node) {
    Open& parent = open_.back();
    if (parent.jumped) return reject(node, "unreachable statement");
    const Sort sort = tree_->nodes().back().sort;
    if (parent.arity++ == 0) parent.first = sort;
    parent.jumped = sort == kBreak || sort == kReturn || sort == kReturnValue;
    return true;
  }

  bool reject(TSNode node, const char* statement) {
    error_ = {.position = ts_node_start_byte(node), .statement = statement};
    return false;
  }

  SortTable leaves_ = {{"identifier", kName}, {"number", kNumber},      {"string", kString},
                       {"new_name", kWord},   {"property_name", kWord}, {"key", kWord}};
  SortTable constants_ = {{"Array", kArrayConstant},
                          {"Object", kObjectConstant},
                          {"false", kFalse},
                          {"null", kNull},
                          {"pi", kPi},
                          {"this", kThis},
                          {"true", kTrue}};
  SortTable signs_ = {{"-", kNegate}, {"!", kNot}, {"typeof", kTypeof}};
  SortTable operators_ = {
      {"=", kAssign},       {"+=", kAddAssign}, {"-=", kSubtractAssign}, {"&&", kAnd},
      {"||", kOr},          {"===", kEqual},    {"!==", kNotEqual},      {"<", kLess},
      {"<=", kLessOrEqual}, {">", kGreater},    {">=", kGreaterOrEqual}, {"+", kAdd},
      {"-", kSubtract},     {"*", kMultiply},   {"/", kDivide}};
  SortTable rules_ = {{"program", kProgram},
                      {"block", kBlock},
                      {"body", kBlock},
                      {"var_statement", kVar},
                      {"initializer", kInitializer},
                      {"if_statement", kIf},
                      {"while_statement", kWhile},
                      {"break_statement", kBreak},
                      {"return_statement", kReturn},
                      {"expression_statement", kExpressionStatement},
                      {"array", kArray},
                      {"object", kObject},
                      {"pair", kProperty},
                      {"function", kFunction},
                      {"member", kMember},
                      {"subscript", kIndex},
                      {"call", kCall},
                      {"ternary", kConditional}};

  ScannerState scanner_;
  Trace log_;
  fixity::tree_sitter::Runtime runtime_;
  fixity::tree_sitter::Walker walker_;

  std::string_view input_;
  std::size_t names_seen_ = 0;
  std::vector<Open> open_;
  Tree* tree_ = nullptr;
  Error error_;
};

}  // namespace

std::unique_ptr<Parser> make_parser(Trace trace) {
  return std::make_unique<TreeSitter>(std::move(trace));
}

}  // namespace fixity::simplified_js::tree_sitter
