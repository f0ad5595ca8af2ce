#include "parsers/simplified_js/pratt/parser.h"

#include <fmt/format.h>

#include "parsers/core/recursion.h"
#include "parsers/dialect/program_nodes.h"
#include "parsers/simplified_js/pratt/scope.h"
#include "parsers/simplified_js/pratt/tokens.h"

namespace fixity::simplified_js::pratt {
namespace {

using Type = Token::Type;

/// Every function that returns `bool` returns false once it has set `error_`.
class Pratt final : public Parser {
 public:
  explicit Pratt(Trace trace) : trace_(std::move(trace)) {
    for (const char* id : {":", ";", ")", "]", "}", ",", "else"}) symbols_[id] = {};
    infix(10, &Pratt::assignment, {{"=", kAssign}, {"+=", kAddAssign}, {"-=", kSubtractAssign}});
    infix(20, &Pratt::conditional, {{"?", kConditional}});
    infix(30, &Pratt::right_binary, {{"&&", kAnd}, {"||", kOr}});
    infix(40, &Pratt::left_binary, {{"===", kEqual}, {"!==", kNotEqual}, {"<", kLess}});
    infix(40, &Pratt::left_binary,
          {{"<=", kLessOrEqual}, {">", kGreater}, {">=", kGreaterOrEqual}});
    infix(50, &Pratt::left_binary, {{"+", kAdd}, {"-", kSubtract}});
    infix(60, &Pratt::left_binary, {{"*", kMultiply}, {"/", kDivide}});
    infix(80, &Pratt::member, {{".", kMember}});
    infix(80, &Pratt::index, {{"[", kIndex}});
    infix(80, &Pratt::call, {{"(", kCall}});
    prefix(&Pratt::unary, {{"-", kNegate}, {"!", kNot}, {"typeof", kTypeof}});
    prefix(&Pratt::constant, {{"true", kTrue}, {"false", kFalse}, {"null", kNull}, {"pi", kPi}});
    prefix(&Pratt::constant,
           {{"Object", kObjectConstant}, {"Array", kArrayConstant}, {"this", kThis}});
    prefix(&Pratt::array, {{"[", kArray}});
    prefix(&Pratt::object, {{"{", kObject}});
    symbols_["("].nud = &Pratt::group;
    symbols_["function"].nud = &Pratt::function;
    symbols_["{"].std = &Pratt::scoped_body;
    symbols_["var"].std = &Pratt::var;
    symbols_["if"].std = &Pratt::if_else;
    symbols_["while"].std = &Pratt::loop;
    symbols_["break"].std = symbols_["return"].std = &Pratt::jump;
  }

 private:
  struct Symbol;

  /// A token that has just been passed, with what it meant in its scope.
  struct Passed {
    const Token* token = nullptr;
    const Symbol* symbol = nullptr;
  };

  using Denotation = bool (Pratt::*)(Passed);

  struct Symbol {
    Denotation nud = nullptr;
    Denotation led = nullptr;
    Denotation std = nullptr;
    int left_power = 0;
    Sort nud_node = kNoSort;
    Sort led_node = kNoSort;
  };

  using Nodes = std::initializer_list<std::pair<const char*, Sort>>;

  void infix(int power, Denotation led, Nodes nodes) {
    for (const auto& [id, node] : nodes) {
      symbols_[id] = {.led = led, .left_power = power, .led_node = node};
    }
  }

  void prefix(Denotation nud, Nodes nodes) {
    for (const auto& [id, node] : nodes) {
      symbols_[id].nud = nud;
      symbols_[id].nud_node = node;
    }
  }

  bool expression(int right_power) {
    if (const auto refusal = refusal_at(++depth_)) return refuse(*refusal);
    Passed t = current_;
    if (!advance()) return false;
    if (t.symbol->nud == nullptr) {
      return fail(*t.token, t.token->type == Type::Name ? "undefined name" : "expected an operand");
    }
    if (trace_) note("nud", t, right_power);
    if (!(this->*t.symbol->nud)(t)) return false;
    while (right_power < current_.symbol->left_power) {
      t = current_;
      if (trace_) note("led", t, right_power);
      if (!advance() || !(this->*t.symbol->led)(t)) return false;
    }
    --depth_;
    return true;
  }

  bool statement() {
    if (const auto refusal = refusal_at(++depth_)) return refuse(*refusal);
    const Passed t = current_;
    if (t.symbol->std != nullptr) {
      if (trace_) note("std", t, 0);
      if (!advance() || !reserve(t) || !(this->*t.symbol->std)(t)) return false;
    } else {
      if (!expression(0)) return false;
      if (last() > kSubtractAssign && last() != kCall) {
        return fail(*t.token, "bad expression statement: expected an assignment or a call");
      }
      if (!expect(";", "expected `;`")) return false;
      node(kExpressionStatement, 1);
    }
    --depth_;
    return true;
  }

  bool statements(Sort kind) {
    std::size_t count = 0;
    for (; !at("}") && current_.token->type != Type::End; ++count) {
      if (!statement()) return false;
    }
    return node(kind, count);
  }

  // Null denotations.

  bool itself(Passed t) {
    Sort sort = t.token->type == Type::Number ? kNumber : kString;
    if (t.token->type == Type::Name) sort = kName;
    tree_->add_leaf(sort, t.token->text);
    return true;
  }

  bool constant(Passed t) { return reserve(t) && node(t.symbol->nud_node, 0); }
  bool unary(Passed t) { return reserve(t) && expression(70) && node(t.symbol->nud_node, 1); }

  bool group(Passed /*t*/) {
    if (!expression(0)) return false;
    tree_->parenthesize(tree_->root());
    return expect(")", "expected `)`");
  }

  bool array(Passed /*t*/) {
    std::size_t count = 0;
    return items("]", &Pratt::argument, count) && expect("]", "expected `]`") &&
           node(kArray, count);
  }

  bool object(Passed /*t*/) {
    std::size_t count = 0;
    return items("}", &Pratt::property, count) && expect("}", "expected `}`") &&
           node(kObject, count);
  }

  bool function(Passed /*t*/) {
    scopes_.push();
    const bool named = current_.token->type == Type::Name;
    std::size_t count = named ? 2 : 1;
    return (!named || parameter()) && expect("(", "expected `(`") &&
           items(")", &Pratt::parameter, count) && expect(")", "expected `)`") &&
           expect("{", "expected `{`") && body() && node(named ? kNamedFunction : kFunction, count);
  }

  // Left denotations.

  bool left_binary(Passed t) {
    return expression(t.symbol->left_power) && node(t.symbol->led_node, 2);
  }

  /// Gathers a whole run in a loop, where `expression(power - 1)` would recurse for each operator.
  bool right_binary(Passed t) {
    std::vector<Sort> run;
    while (true) {
      run.push_back(t.symbol->led_node);
      if (!expression(t.symbol->left_power)) return false;
      if (current_.symbol->left_power != t.symbol->left_power) break;
      t = current_;
      if (!advance()) return false;
    }
    for (; !run.empty(); run.pop_back()) node(run.back(), 2);
    return true;
  }

  bool assignment(Passed t) {
    if (last() != kName && !last_is_refinement()) {
      return fail(*t.token, "bad lvalue: expected a variable, a member or an element before this");
    }
    return expression(9) && node(t.symbol->led_node, 2);
  }

  bool conditional(Passed /*t*/) {
    return expression(0) && expect(":", "expected `:`") && expression(0) && node(kConditional, 3);
  }

  bool member(Passed /*t*/) {
    if (current_.token->type != Type::Name) {
      return fail(*current_.token, "expected a property name");
    }
    return take_word() && node(kMember, 2);
  }

  bool index(Passed /*t*/) {
    return expression(0) && expect("]", "expected `]`") && node(kIndex, 2);
  }

  bool call(Passed t) {
    const Sort callee = last();
    if (!last_is_refinement() && callee != kName && callee != kCall && callee != kAnd &&
        callee != kOr && callee != kConditional) {
      return fail(*t.token, "expected a variable name: what stands before this cannot be called");
    }
    std::size_t count = 1;
    return items(")", &Pratt::argument, count) && expect(")", "expected `)`") && node(kCall, count);
  }

  // Statement denotations.

  bool scoped_body(Passed /*t*/) {
    scopes_.push();
    return body();
  }

  bool var(Passed /*t*/) {
    std::size_t count = 0;
    return items(nullptr, &Pratt::declaration, count) && expect(";", "expected `;`") &&
           node(kVar, count);
  }

  bool if_else(Passed /*t*/) {
    if (!condition() || !block()) return false;
    if (!at("else")) return node(kIf, 2);
    return reserve(current_) && advance() && (at("if") ? statement() : block()) && node(kIfElse, 3);
  }

  bool loop(Passed /*t*/) { return condition() && block() && node(kWhile, 2); }

  bool jump(Passed t) {
    const bool is_break = t.token->text == "break";
    const bool has_value = !is_break && !at(";");
    if ((has_value && !expression(0)) || !expect(";", "expected `;`")) return false;
    if (!at("}")) return fail(*current_.token, "unreachable statement: expected `}`");
    return has_value ? node(kReturnValue, 1) : node(is_break ? kBreak : kReturn, 0);
  }

  // Parts of the above.

  bool condition() {
    return expect("(", "expected `(`") && expression(0) && expect(")", "expected `)`");
  }
  bool block() { return expect("{", "expected `{`") && scoped_body({}); }

  /// The scope closes before the next token is looked up.
  bool body() {
    if (!statements(kBlock)) return false;
    scopes_.pop();
    return expect("}", "expected `}`");
  }

  /// Items between commas. There may be none if `closer` is given.
  bool items(const char* closer, bool (Pratt::*item)(), std::size_t& count) {
    if (closer != nullptr && at(closer)) return true;
    while ((this->*item)()) {
      ++count;
      if (!at(",")) return true;
      if (!advance()) break;
    }
    return false;
  }

  bool argument() { return expression(0); }
  bool parameter() { return define("expected a parameter name"); }

  bool declaration() {
    if (!define("expected a new variable name")) return false;
    return !at("=") || (advance() && expression(0) && node(kInitializer, 2));
  }

  bool property() {
    if (current_.token->type == Type::Operator || current_.token->type == Type::End) {
      return fail(*current_.token, "bad property name: expected a name, a string or a number");
    }
    return take_word() && expect(":", "expected `:`") && expression(0) && node(kProperty, 2);
  }

  bool define(const char* expected) {
    if (current_.token->type != Type::Name) return fail(*current_.token, expected);
    const char* clash = scopes_.define(current_.token->text);
    return clash == nullptr ? take_word() : fail(*current_.token, clash);
  }

  bool reserve(Passed t) {
    const char* clash = t.token->type == Type::Name ? scopes_.reserve(t.token->text) : nullptr;
    return clash == nullptr || fail(*t.token, clash);
  }

  bool take_word() {
    tree_->add_leaf(kWord, current_.token->text);
    return advance();
  }

  /// Moves on, and looks the next token up: in the scopes first, then in the symbol table.
  bool advance() {
    const Token& token = tokens_[std::min(next_++, tokens_.size() - 1)];
    current_ = {.token = &token, .symbol = &meaningless_};
    if (token.type == Type::Number || token.type == Type::String ||
        (token.type == Type::Name && scopes_.is_variable(token.text))) {
      current_.symbol = &value_;
    } else if (const auto found = symbols_.find(token.text); found != symbols_.end()) {
      current_.symbol = &found->second;
    } else if (token.type == Type::Operator) {
      fail(token, "unknown operator");
      if (static_cast<unsigned char>(token.text[0]) >= 0x80) error_.cause = Cause::UnknownCharacter;
      return false;
    }
    return true;
  }

  bool at(std::string_view id) const { return current_.token->text == id; }
  bool expect(std::string_view id, const char* otherwise) {
    return at(id) ? advance() : fail(*current_.token, otherwise);
  }

  bool node(Sort sort, std::size_t arity) {
    tree_->add_operator(sort, arity);
    return true;
  }

  Sort last() const { return (*tree_)[tree_->root()].sort; }

  /// The article tests for the token `.` or `[`, which an array literal has too.
  bool last_is_refinement() const {
    return last() == kMember || last() == kIndex || last() == kArray;
  }

  std::optional<Error> read(std::string_view input, Tree& tree) override {
    if (auto error = tokenize(input, tokens_)) return error;
    input_ = input;
    tree_ = &tree;
    next_ = depth_ = 0;
    scopes_.clear();
    scopes_.push();
    if (advance() && statements(kProgram) &&
        (current_.token->type == Type::End ||
         fail(*current_.token, "expected the end of the program"))) {
      return std::nullopt;
    }
    return error_;
  }

  [[gnu::noinline]] bool fail(const Token& token, const char* statement) {
    error_ = {.position = static_cast<std::size_t>(token.text.data() - input_.data()),
              .length = token.text.size(),
              .statement = statement};
    return false;
  }

  bool refuse(Cause cause) {
    fail(*current_.token, "");
    error_.cause = cause;
    return false;
  }

  [[gnu::noinline]] void note(std::string_view step, Passed t, int right_power) const {
    trace_(fmt::format("{}{} `{}`: left power {}, right power {}",
                       std::string(2 * std::min<std::size_t>(depth_ - 1, 40), ' '), step,
                       t.token->text, t.symbol->left_power, right_power));
  }

  std::unordered_map<std::string_view, Symbol> symbols_;
  Symbol value_{.nud = &Pratt::itself};
  Symbol meaningless_;
  Trace trace_;

  std::string_view input_;
  std::vector<Token> tokens_;
  std::size_t next_ = 0;
  std::size_t depth_ = 0;
  Passed current_;
  Scopes scopes_;
  Tree* tree_ = nullptr;
  Error error_;
};

}  // namespace

std::unique_ptr<Parser> make_parser(Trace trace) {
  return std::make_unique<Pratt>(std::move(trace));
}

}  // namespace fixity::simplified_js::pratt
