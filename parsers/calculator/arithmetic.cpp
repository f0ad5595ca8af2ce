#include "parsers/calculator/arithmetic.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "parsers/text/suggestion.h"

namespace fixity {
namespace {

Calculation truth(bool holds) { return {.value = holds ? 1.0 : 0.0}; }

/// Perl's: both operands lose their fractions, and the result has the sign of the right one.
Calculation modulus(double a, double b) {
  b = std::trunc(b);
  if (b == 0) return {.error = "division by zero, in a modulus"};
  const double rest = std::fmod(std::trunc(a), b);
  return {.value = rest != 0 && (rest < 0) != (b < 0) ? rest + b : rest};
}

}  // namespace

std::optional<Calculation> apply_infix(std::string_view spelling, double a, double b) {
  if (spelling == "+") return Calculation{a + b};
  if (spelling == "-") return Calculation{a - b};
  if (spelling == "*") return Calculation{a * b};
  if (spelling == "/") {
    return b == 0 ? Calculation{.error = "division by zero"} : Calculation{a / b};
  }
  if (spelling == "%") return modulus(a, b);
  if (spelling == "**") {
    return a == 0 && b < 0 ? Calculation{.error = "division by zero, in a power"}
                           : Calculation{std::pow(a, b)};
  }
  if (spelling == "<") return truth(a < b);
  if (spelling == "<=") return truth(a <= b);
  if (spelling == ">") return truth(a > b);
  if (spelling == ">=") return truth(a >= b);
  if (spelling == "==" || spelling == "===") return truth(a == b);
  if (spelling == "!=" || spelling == "!==" || spelling == "<>") return truth(a != b);
  if (spelling == ",") return Calculation{b};
  return std::nullopt;
}

std::optional<Calculation> apply_prefix(std::string_view spelling, double a) {
  if (spelling == "-") return Calculation{-a};
  if (spelling == "+") return Calculation{a};
  if (spelling == "!" || spelling == "not") return truth(a == 0);
  return std::nullopt;
}

std::optional<Calculation> apply_postfix(std::string_view spelling, double a) {
  if (spelling != "!") return std::nullopt;
  if (a < 0 || a != std::trunc(a)) {
    return Calculation{.error =
                           "a factorial needs a whole number from 0 up, not " + format_number(a)};
  }
  return Calculation{std::round(std::tgamma(a + 1))};
}

Calculation apply_function(std::string_view name, std::span<const double> arguments) {
  using Unary = double (*)(double);
  static const std::map<std::string_view, Unary> unary = {{"abs", [](double x) { return std::abs(x); }},
                                                          {"ceil", [](double x) { return std::ceil(x); }},
                                                          {"cos", [](double x) { return std::cos(x); }},
                                                          {"exp", [](double x) { return std::exp(x); }},
                                                          {"floor", [](double x) { return std::floor(x); }},
                                                          {"int", [](double x) { return std::trunc(x); }},
                                                          {"log", [](double x) { return std::log(x); }},
                                                          {"sin", [](double x) { return std::sin(x); }},
                                                          {"sqrt", [](double x) { return std::sqrt(x); }},
                                                          {"tan", [](double x) { return std::tan(x); }}};
  const auto miscounted = [&](std::string_view wanted) {
    return Calculation{.error =
                           fmt::format("`{}` takes {}, not {}", name, wanted, arguments.size())};
  };
  if (const auto function = unary.find(name); function != unary.end()) {
    return arguments.size() == 1 ? Calculation{function->second(arguments[0])}
                                 : miscounted("one argument");
  }
  if (name == "min" || name == "max") {
    if (arguments.empty()) return miscounted("one or more arguments");
    return {name == "min" ? std::ranges::min(arguments) : std::ranges::max(arguments)};
  }
  if (name == "pow" || name == "atan2") {
    if (arguments.size() != 2) return miscounted("two arguments");
    return {name == "pow" ? std::pow(arguments[0], arguments[1])
                          : std::atan2(arguments[0], arguments[1])};
  }
  std::vector<std::string> known = {"min", "max", "pow", "atan2"};
  for (const auto& [other, function] : unary) known.emplace_back(other);
  return {.error = fmt::format("unknown function `{}`{}", name, did_you_mean(name, known))};
}

}  // namespace fixity
