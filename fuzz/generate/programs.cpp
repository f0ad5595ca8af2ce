#include "fuzz/generate/programs.h"

#include <algorithm>
#include <array>
#include <set>

#include "parsers/dialect/program_nodes.h"
#include "parsers/print/parentheses.h"

namespace fixity {
namespace {

using namespace simplified_js;

constexpr std::array kVariables = {"a", "b", "c", "d", "f", "x1", "long_name"};
constexpr std::array kKeywords = {"if",       "else",   "while", "var",  "break", "return",
                                  "function", "typeof", "true",  "this", "pi"};

class ProgramGenerator {
 public:
  ProgramGenerator(const Dialect& dialect, Random& random, std::size_t operators, Scoping scoping)
      : dialect_(dialect), random_(random), budget_(operators), scoping_(scoping) {}

  Tree generate() {
    scopes_.emplace_back();
    // One variable that is always there keeps every later choice possible.
    use("var");
    scopes_.back().variables.insert("v");
    tree_.add_leaf(kWord, "v");
    tree_.add_operator(kVar, 1);
    std::size_t count = 1;
    for (; budget_ > 0; ++count) statement();
    tree_.add_operator(kProgram, count);
    static_cast<void>(Parenthesizer(dialect_).add_needed(tree_));
    guard_leading_braces();
    return std::move(tree_);
  }

 private:
  struct Scope {
    std::set<std::string> variables;
    std::set<std::string> keywords;
  };

  bool slip() { return scoping_ == Scoping::NearMiss && random_.one_in(16); }
  bool spend() { return budget_ > 0 && budget_-- > 0; }

  /// Whether `word` is a keyword here. If so, this scope can no longer declare it.
  bool use(const std::string& word) {
    const bool shadowed =
        std::ranges::any_of(scopes_, [&](const Scope& s) { return s.variables.contains(word); });
    if (!shadowed) scopes_.back().keywords.insert(word);
    return !shadowed || slip();
  }

  void declare() {
    Scope& scope = scopes_.back();
    std::string name = random_.one_in(6) ? random_.pick(kKeywords) : random_.pick(kVariables);
    while ((scope.variables.contains(name) || scope.keywords.contains(name)) && !slip()) {
      name += '_';
    }
    scope.variables.insert(name);
    tree_.add_leaf(kWord, name);
  }

  void variable() {
    const std::set<std::string>& chosen = random_.pick(scopes_).variables;
    const std::set<std::string>& names = chosen.empty() ? scopes_.front().variables : chosen;
    const auto name =
        std::next(names.begin(), static_cast<std::ptrdiff_t>(random_.below(names.size())));
    tree_.add_leaf(kName, slip() ? random_.pick(kVariables) : *name);
  }

  void atom() {
    const auto constant = static_cast<Sort>(random_.between(kTrue, kThis));
    const std::size_t roll = random_.below(8);
    if (roll == 0 && use(dialect_.operators[constant].pattern)) {
      tree_.add_operator(constant, 0);
    } else if (roll == 1) {
      tree_.add_leaf(kNumber,
                     slip() ? "1e999" : random_.one_of({"0", "42", "2.5", "1e3", "7.", "1.5E-2"}));
    } else if (roll == 2) {
      tree_.add_leaf(kString,
                     random_.one_of({R"("s")", "'t u'", "''", R"("a\"\\b\n")", R"('\u00e9//\'')"}));
    } else {
      variable();
    }
  }

  /// A variable, a member or an element: what may be assigned to or called.
  void place() {
    if (slip()) {
      expression();
    } else if (random_.one_in(2) || !spend()) {
      variable();
    } else if (random_.one_in(2)) {
      expression();
      tree_.add_leaf(kWord, random_.one_in(4) ? random_.pick(kKeywords) : random_.pick(kVariables));
      tree_.add_operator(kMember, 2);
    } else {
      apply(kIndex);
    }
  }

  void apply(Sort kind) {
    const std::size_t arity = dialect_.operators[kind].slots.size();
    for (std::size_t i = 0; i < arity; ++i) expression();
    tree_.add_operator(kind, arity);
  }

  void effect() {
    if (random_.one_in(2)) {
      place();
      expression();
      tree_.add_operator(random_.one_of({kAssign, kAddAssign, kSubtractAssign}), 2);
      return;
    }
    if (random_.one_in(5)) {
      apply(random_.one_of({kAnd, kOr, kConditional}));
    } else {
      place();
    }
    tree_.add_operator(kCall, 1 + several([&] { expression(); }));
  }

  template <typename Item>
  std::size_t several(Item item) {
    const std::size_t count = random_.below(3);
    for (std::size_t i = 0; i < count; ++i) item();
    return count;
  }

  void literal() {
    if (random_.one_in(3) && use("function")) {
      scopes_.emplace_back();
      const bool named = random_.one_in(2);
      if (named) declare();
      const std::size_t parameters = several([&] { declare(); });
      body();
      tree_.add_operator(named ? kNamedFunction : kFunction, parameters + (named ? 2 : 1));
    } else if (random_.one_in(2)) {
      tree_.add_operator(kArray, several([&] { expression(); }));
    } else {
      tree_.add_operator(kObject, several([&] {
                           tree_.add_leaf(kWord, random_.one_of({"k", "if", "7", "'s'"}));
                           expression();
                           tree_.add_operator(kProperty, 2);
                         }));
    }
  }

  void expression() {
    const std::size_t roll = random_.below(16);
    const auto kind = static_cast<Sort>(random_.between(kConditional, kTypeof));
    if (roll < 5 || !spend()) {
      atom();
    } else if (roll == 5) {
      effect();
    } else if (roll == 6) {
      place();
    } else if (roll == 7) {
      literal();
    } else {
      apply(kind == kTypeof && !use("typeof") ? Sort{kNot} : kind);
    }
    if (random_.one_in(16)) tree_.parenthesize(tree_.root());
  }

  /// Closes the scope that the caller opened.
  void body() {
    std::size_t count = budget_ > 0 ? several([&] { statement(); }) : 0;
    if (random_.one_in(3) && jump()) ++count;
    scopes_.pop_back();
    tree_.add_operator(kBlock, count);
  }

  void block() {
    scopes_.emplace_back();
    body();
  }

  bool jump() {
    const Sort kind = random_.one_of({kBreak, kReturn, kReturnValue});
    if (!use(kind == kBreak ? "break" : "return")) return false;
    apply(kind);
    return true;
  }

  void conditional() {
    expression();
    block();
    if (random_.one_in(2) || !use("else")) {
      tree_.add_operator(kIf, 2);
      return;
    }
    if (spend() && random_.one_in(2)) {
      conditional();
    } else {
      block();
    }
    tree_.add_operator(kIfElse, 3);
  }

  void declarations() {
    const std::size_t count = random_.between(1, 2);
    for (std::size_t i = 0; i < count; ++i) {
      declare();
      if (random_.one_in(2)) continue;
      expression();
      tree_.add_operator(kInitializer, 2);
    }
    tree_.add_operator(kVar, count);
  }

  void statement() {
    const std::size_t roll = spend() ? random_.below(8) : 7;
    if (slip() && jump()) return;
    if (roll < 2 && use("var")) {
      declarations();
    } else if (roll == 2 && use("if")) {
      conditional();
    } else if (roll == 3 && use("while")) {
      expression();
      block();
      tree_.add_operator(kWhile, 2);
    } else if (roll == 4) {
      block();
    } else {
      if (slip()) {
        expression();
      } else {
        effect();
      }
      tree_.add_operator(kExpressionStatement, 1);
    }
  }

  /// A statement that starts with `{` is a block, and `else` continues an `if`.
  void guard_leading_braces() {
    for (std::size_t node = 0; node < tree_.size(); ++node) {
      if (tree_[node].sort != kExpressionStatement) continue;
      std::size_t first = node - 1;
      while (tree_[first].parentheses == 0 && is_operator(tree_[first].sort) &&
             dialect_.operators[tree_[first].sort].open_left()) {
        first = tree_.first_child(first);
      }
      if (tree_[first].parentheses == 0 &&
          (tree_[first].sort == kObject || tree_.text(first) == "else")) {
        tree_.parenthesize(first);
      }
    }
  }

  const Dialect& dialect_;
  Random& random_;
  std::size_t budget_;
  Scoping scoping_;
  std::vector<Scope> scopes_;
  Tree tree_;
};

}  // namespace

Tree generate_program(const Dialect& dialect, Random& random, std::size_t operators,
                      Scoping scoping) {
  return ProgramGenerator(dialect, random, operators, scoping).generate();
}

}  // namespace fixity
