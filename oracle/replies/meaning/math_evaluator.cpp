// Arithmetic has no implementation but fixity's own, which reads `math` with what printers add to
// it: `**`, and calls such as `sqrt(a)`.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "oracle/references/oracle.h"
#include "oracle/replies/meaning/evaluator.h"
#include "parsers/dialect/load.h"

namespace fixity {
namespace {

constexpr std::string_view kPrintedMath = R"toml(
name = "math"
extends = "math"
[[level]]
at = "_ ^ _"
operators = ["_ ** _"]
[[level]]
tighter_than = "_ !"
operators = ["name ( _... )"]
)toml";

using Real = long double;

Real call(std::string_view function, std::span<const Real> arguments) {
  if (function == "pow" && arguments.size() == 2) return std::pow(arguments[0], arguments[1]);
  if (arguments.size() != 1) return NAN;
  if (function == "sqrt") return std::sqrt(arguments[0]);
  if (function == "factorial") return std::tgamma(arguments[0] + 1);
  return NAN;
}

/// `x` has the values of the node's children.
Real calculate(const std::string& pattern, const Tree& tree, std::size_t node,
               std::span<const Real> x) {
  if (pattern == "_ + _") return x[0] + x[1];
  if (pattern == "_ - _") return x[0] - x[1];
  if (pattern == "_ * _") return x[0] * x[1];
  if (pattern == "_ / _") return x[0] / x[1];
  if (pattern == "- _") return -x[0];
  if (pattern == "+ _") return x[0];
  if (pattern == "_ !") return call("factorial", x);
  if (pattern == "name ( _... )") return call(tree.text(tree.first_child(node)), x.subspan(1));
  return call("pow", x);
}

class MathEvaluator final : public Evaluator {
 public:
  std::vector<Results> run(const std::vector<std::string>& texts,
                           const std::vector<std::string>& names,
                           const std::vector<Choice>& choices) override {
    std::vector<Results> all;
    for (const std::string& text : texts) {
      const Answer& answer = oracle_.majority(text);
      Results& results = all.emplace_back();
      if (answer.error) continue;
      results.emplace();
      for (const Choice& choice : choices) results->push_back(evaluate(answer.tree, names, choice));
    }
    return all;
  }

 private:
  [[nodiscard]] Result evaluate(const Tree& tree, const std::vector<std::string>& names,
                                const Choice& choice) const {
    // Past this, a sum loses its smaller term, and a power magnifies the rounding of its exponent.
    constexpr Real kLargest = 1e9L;
    std::vector<Real> stack;
    for (std::size_t node = 0; node < tree.size(); ++node) {
      const Sort sort = tree[node].sort;
      Real value = 0;
      if (is_operator(sort)) {
        value = calculate(oracle_.dialect()->operators[sort].pattern, tree, node,
                          std::span(stack).last(tree[node].arity));
      } else if (sort == kNumber) {
        value = std::strtold(std::string(tree.text(node)).c_str(), nullptr);
      } else if (sort == kName) {
        const auto at =
            static_cast<std::size_t>(std::ranges::find(names, tree.text(node)) - names.begin());
        if (at == names.size() || choice[at].kind != Operand::Kind::Number) return {};
        value = choice[at].number;
      }
      if (std::isnan(value) || std::abs(value) > kLargest) return {};
      stack.resize(stack.size() - tree[node].arity);
      stack.push_back(value);
    }
    // What should have cancelled leaves a trace of its terms.
    const Real value = std::abs(stack[0]) < 1 / kLargest ? 0 : stack[0];
    return {Result::End::Value, fmt::format("{:.9g}", static_cast<double>(value))};
  }

  Oracle oracle_{dialect_from_text(kPrintedMath)};
};

}  // namespace

std::unique_ptr<Evaluator> make_math_evaluator() { return std::make_unique<MathEvaluator>(); }

}  // namespace fixity
