#include "parsers/simplified_js/shunting/parser.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "parsers/core/recursion.h"
#include "parsers/dialect/program_nodes.h"
#include "parsers/simplified_js/shunting/cursor.h"
#include "parsers/simplified_js/shunting/names.h"

namespace fixity::simplified_js::shunting {
namespace {

struct Infix {
  std::string_view text;
  Sort node = kNoSort;
  int precedence = 0;
  int stacked = 0;  ///< One more if the operator is left-associative.
};

// Longer spellings come first. What follows the `:` of a conditional may be an assignment.
constexpr auto kInfixes = std::to_array<Infix>({
    {"===", kEqual, 8, 9},
    {"!==", kNotEqual, 8, 9},
    {"<=", kLessOrEqual, 8, 9},
    {">=", kGreaterOrEqual, 8, 9},
    {"<", kLess, 8, 9},
    {">", kGreater, 8, 9},
    {"+=", kAddAssign, 2, 2},
    {"-=", kSubtractAssign, 2, 2},
    {"=", kAssign, 2, 2},
    {"?", kConditional, 4, 2},
    {"&&", kAnd, 6, 6},
    {"||", kOr, 6, 6},
    {"+", kAdd, 10, 11},
    {"-", kSubtract, 10, 11},
    {"*", kMultiply, 12, 13},
    {"/", kDivide, 12, 13},
});
constexpr int kUnaryPrecedence = 14;

constexpr auto kConstants = std::to_array<std::pair<std::string_view, Sort>>({
    {"true", kTrue},
    {"false", kFalse},
    {"null", kNull},
    {"pi", kPi},
    {"Object", kObjectConstant},
    {"Array", kArrayConstant},
    {"this", kThis},
});

/// Functions that return `bool` return false once they have set `error_`.
class Shunting final : public Parser {
 public:
  explicit Shunting(Trace trace) : trace_(std::move(trace)) {}

 private:
  struct Postponed {
    std::string_view text = "sentinel";
    Sort node = kNoSort;
    int precedence = 0;
    std::size_t arity = 0;
  };

  // The expression parser. It stops at the first thing that is not an operator.

  /// expr := value (op value)*
  bool parse_expression() {
    if (!descend()) return false;
    push({});
    while (true) {
      if (!parse_value()) return false;
      const auto* op =
          std::ranges::find_if(kInfixes, [&](const Infix& i) { return cursor_.sees(i.text); });
      if (op == kInfixes.end()) break;
      process(op->precedence);
      if (op->precedence == 2 && !top_is({kName, kMember, kIndex, kArray})) {
        return fail("bad lvalue");
      }
      cursor_.skip(op->text.size());
      const bool ternary = op->node == kConditional;
      if (ternary && !(parse_expression() && require(":", "expected `:`"))) return false;
      push({.text = op->text,
            .node = op->node,
            .precedence = op->stacked,
            .arity = ternary ? 3U : 2U});
    }
    process(0);
    stack_.pop_back();
    --depth_;
    return true;
  }

  void process(int precedence) {
    for (; stack_.back().precedence > precedence; stack_.pop_back()) {
      if (trace_) note("reduce", stack_.back());
      tree_->add_operator(stack_.back().node, stack_.back().arity);
    }
  }

  /// value := unary* primary refinement*
  bool parse_value() {
    while (true) {
      Postponed unary{.precedence = kUnaryPrecedence, .arity = 1};
      if (cursor_.take("-")) {
        std::tie(unary.text, unary.node) = std::pair("-", kNegate);
      } else if (cursor_.take("!")) {
        std::tie(unary.text, unary.node) = std::pair("!", kNot);
      } else if (take_keyword("typeof")) {
        std::tie(unary.text, unary.node) = std::pair("typeof", kTypeof);
      } else {
        return parse_primary() && parse_refinements();
      }
      push(unary);
    }
  }

  bool parse_primary() {
    if (take_leaf(kNumber, cursor_.number()) || take_leaf(kString, cursor_.string())) return true;
    if (names_.is_variable(cursor_.word())) return take_leaf(kName, cursor_.word());
    for (const auto& [word, node] : kConstants) {
      if (take_keyword(word)) return build(node, 0);
    }
    if (cursor_.word() == "function") return parse_function();
    if (cursor_.take("[")) return parse_list("]", &Shunting::parse_expression, kArray, 0);
    if (cursor_.take("{")) return parse_list("}", &Shunting::parse_property, kObject, 0);
    if (!cursor_.take("(")) {
      return fail(cursor_.word().empty() ? "expected an operand" : "undefined name");
    }
    if (!parse_expression()) return false;
    tree_->parenthesize(tree_->root());
    return require(")", "expected `)`");
  }

  bool parse_refinements() {
    for (bool parsed = true; parsed;) {
      if (cursor_.take(".")) {
        parsed = (take_leaf(kWord, cursor_.word()) || fail("expected a property name")) &&
                 build(kMember, 2);
      } else if (cursor_.take("[")) {
        parsed = parse_expression() && require("]", "expected `]`") && build(kIndex, 2);
      } else if (!cursor_.sees("(")) {
        return true;
      } else if (top_is({kName, kMember, kIndex, kArray, kCall, kAnd, kOr, kConditional})) {
        parsed = cursor_.take("(") && parse_list(")", &Shunting::parse_expression, kCall, 1);
      } else {
        parsed = fail("expected a variable name: what stands before this cannot be called");
      }
    }
    return false;
  }

  /// The number of items, once `closer` is passed.
  std::optional<std::size_t> parse_items(std::string_view closer, bool (Shunting::*item)()) {
    std::size_t count = 0;
    for (; !cursor_.take(closer); ++count) {
      if (count > 0 && !require(",", "expected `,` or the end of the list")) return std::nullopt;
      if (!(this->*item)()) return std::nullopt;
    }
    return count;
  }

  bool parse_list(std::string_view closer, bool (Shunting::*item)(), Sort node,
                  std::size_t others) {
    const std::optional<std::size_t> count = parse_items(closer, item);
    return count && build(node, *count + others);
  }

  bool parse_property() {
    const bool keyed = take_leaf(kWord, cursor_.word()) || take_leaf(kWord, cursor_.number()) ||
                       take_leaf(kWord, cursor_.string());
    if (!keyed) return fail("bad property name");
    return require(":", "expected `:`") && parse_expression() && build(kProperty, 2);
  }

  bool parse_function() {
    cursor_.skip(cursor_.word().size());
    names_.open_scope();
    const bool named = !cursor_.word().empty();
    if ((named && !parse_new_name()) || !require("(", "expected `(`")) return false;
    const std::optional<std::size_t> parameters = parse_items(")", &Shunting::parse_new_name);
    return parameters && parse_braces() &&
           build(named ? kNamedFunction : kFunction, *parameters + (named ? 2 : 1));
  }

  // The statement parser, which calls the expression parser wherever it needs one.

  bool parse_statement() {
    if (cursor_.sees("{")) return parse_block();
    if (take_keyword("var")) {
      return !cursor_.sees(";") ? parse_list(";", &Shunting::parse_declaration, kVar, 0)
                                : fail("expected a new variable name");
    }
    if (take_keyword("if")) return parse_if();
    if (take_keyword("while")) return parse_test() && parse_block() && build(kWhile, 2);
    if (take_keyword("break")) return build(kBreak, 0) && parse_end_of_block();
    if (take_keyword("return")) {
      const bool built =
          cursor_.sees(";") ? build(kReturn, 0) : parse_expression() && build(kReturnValue, 1);
      return built && parse_end_of_block();
    }
    if (!parse_expression()) return false;
    if (!top_is({kAssign, kAddAssign, kSubtractAssign, kCall})) {
      return fail("bad expression statement");
    }
    return require(";", "expected `;`") && build(kExpressionStatement, 1);
  }

  bool parse_if() {
    std::size_t elses = 0;
    while (true) {
      if (!parse_test() || !parse_block()) return false;
      if (cursor_.word() != "else") {
        build(kIf, 2);
        break;
      }
      if (!names_.use_keyword("else")) return fail("already defined in this scope");
      cursor_.skip(cursor_.word().size());
      ++elses;
      if (take_keyword("if")) continue;
      if (!parse_block()) return false;
      break;
    }
    for (; elses > 0; --elses) build(kIfElse, 3);
    return true;
  }

  bool parse_test() {
    return require("(", "expected `(`") && parse_expression() && require(")", "expected `)`");
  }

  bool parse_end_of_block() {
    return require(";", "expected `;`") && (cursor_.sees("}") || fail("unreachable statement"));
  }

  bool parse_block() {
    names_.open_scope();
    return parse_braces();
  }

  /// Closes the scope that the caller opened.
  bool parse_braces() {
    if (!descend() || !require("{", "expected `{`")) return false;
    std::size_t count = 0;
    for (; !cursor_.take("}"); ++count) {
      if (cursor_.at_end()) return fail("expected `}`");
      if (!parse_statement()) return false;
    }
    names_.close_scope();
    --depth_;
    return build(kBlock, count);
  }

  bool parse_declaration() {
    return parse_new_name() &&
           (!cursor_.take("=") || (parse_expression() && build(kInitializer, 2)));
  }

  bool parse_new_name() {
    const std::string_view name = cursor_.word();
    if (name.empty()) return fail("expected a new variable name");
    return names_.declare(name) ? take_leaf(kWord, name)
                                : fail("already defined or reserved in this scope");
  }

  std::optional<Error> read(std::string_view input, Tree& tree) override {
    tree_ = &tree;
    cursor_.start(input);
    names_.reset();
    stack_.clear();
    depth_ = 0;
    std::size_t count = 0;
    for (; !cursor_.at_end(); ++count) {
      if (!parse_statement()) return error_;
    }
    build(kProgram, count);
    return std::nullopt;
  }

  bool take_keyword(std::string_view keyword) {
    if (!cursor_.sees(keyword) || cursor_.word() != keyword || names_.is_variable(keyword)) {
      return false;
    }
    names_.use_keyword(keyword);
    cursor_.skip(keyword.size());
    return true;
  }

  /// False, with no error, if `text` is empty.
  bool take_leaf(Sort sort, std::string_view text) {
    if (text.empty()) return false;
    tree_->add_leaf(sort, text);
    cursor_.skip(text.size());
    return true;
  }

  bool require(std::string_view text, const char* otherwise) {
    return cursor_.take(text) || fail(otherwise);
  }

  bool build(Sort node, std::size_t arity) {
    tree_->add_operator(node, arity);
    return true;
  }

  bool top_is(std::initializer_list<Sort> sorts) const {
    return std::ranges::count(sorts, tree_->nodes().back().sort) > 0;
  }

  void push(const Postponed& entry) {
    stack_.push_back(entry);
    if (trace_) note("push", entry);
  }

  bool descend() {
    const std::optional<Cause> refusal = refusal_at(++depth_);
    if (refusal) error_ = {.cause = *refusal, .position = cursor_.position()};
    return !refusal;
  }

  [[gnu::noinline]] bool fail(const char* statement) {
    error_ = {.position = cursor_.position(), .statement = statement};
    return false;
  }

  [[gnu::noinline]] void note(std::string_view step, const Postponed& entry) const {
    trace_(fmt::format("{} {}[{}]", step, entry.text, entry.precedence));
  }

  Trace trace_;
  Cursor cursor_;
  Names names_;
  std::vector<Postponed> stack_;
  std::size_t depth_ = 0;
  Tree* tree_ = nullptr;
  Error error_;
};

}  // namespace

std::unique_ptr<Parser> make_parser(Trace trace) {
  return std::make_unique<Shunting>(std::move(trace));
}

}  // namespace fixity::simplified_js::shunting
