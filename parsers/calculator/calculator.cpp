#include "parsers/calculator/calculator.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "parsers/calculator/arithmetic.h"
#include "parsers/print/formats.h"

namespace fixity {
namespace {

/// Evaluates from left to right on a stack of its own, so a chain of any length works, and skips
/// what a conditional, a logical operator or a false link of a chain leaves out.
class Calculator {
 public:
  Calculator(const Dialect& dialect, const Tree& tree, Variables& variables)
      : dialect_(dialect), tree_(tree), variables_(variables) {}

  Calculation run() {
    enter(tree_.root());
    while (true) {
      Frame& frame = frames_.back();
      if (const std::optional<std::size_t> child = next_operand(frame)) {
        enter(*child);
        continue;
      }
      Calculation result = finish(frame);
      if (result.error.empty() && !std::isfinite(result.value)) {
        result.error = fmt::format(
            "`{}` gives {}",
            is_call(frame.sort) ? tree_.text(frame.shown.children[0]) : frame.shown.label,
            std::isnan(result.value) ? "no real number" : "an infinite result");
      }
      frames_.pop_back();
      if (frames_.empty() || !result.error.empty()) return result;
      frames_.back().values.push_back(result.value);
    }
  }

 private:
  struct Frame {
    Sort sort = kNoSort;
    ShownNode shown;
    std::vector<double> values;  ///< Of the operands evaluated so far.
  };

  void enter(std::size_t node) {
    frames_.push_back({.sort = tree_[node].sort, .shown = show_node(dialect_, tree_, node)});
  }

  /// `^` is a power unless the dialect has other bitwise operators; side by side is a product.
  [[nodiscard]] std::string_view spelling(Sort sort) const {
    const Operator& op = dialect_.operators[sort];
    if (sort == dialect_.juxtaposition) return "*";
    if (op.parts.size() != op.slots.size() + 1) return op.pattern;
    const std::string_view token = dialect_.spellings[op.parts[op.open_left() ? 1 : 0].spelling];
    return token == "^" && dialect_.find("_ | _") == kNoSort ? "**" : token;
  }

  [[nodiscard]] bool is_call(Sort sort) const {
    return spelling(sort) == "name ( _... )" || spelling(sort) == "_ ( _... )";
  }

  [[nodiscard]] bool assigns(Sort sort) const {
    const std::string_view text = spelling(sort);
    return text == "++" || text == "--" || (text.ends_with('=') && !apply_infix(text, 1, 1));
  }

  [[nodiscard]] Calculation link(const Frame& frame, std::size_t index) const {
    const Sort sort = frame.shown.links[index];
    return apply_infix(spelling(sort), frame.values[index], frame.values[index + 1])
        .value_or(meaningless(sort));
  }

  [[nodiscard]] std::optional<std::size_t> next_operand(const Frame& frame) const {
    if (!is_operator(frame.sort)) return std::nullopt;
    const std::vector<std::size_t>& children = frame.shown.children;
    const std::size_t done = frame.values.size();
    const std::string_view text = spelling(frame.sort);
    if (text == "_ ? _ : _" || text == "_ if _ else _") {
      const std::size_t test = text == "_ ? _ : _" ? 0 : 1;
      if (done == 0) return children[test];
      return done == 1 ? std::optional(children[frame.values[0] != 0 ? 1 - test : 2])
                       : std::nullopt;
    }
    if (done == 1 && (text == "&&" || text == "and") && frame.values[0] == 0) return std::nullopt;
    if (done == 1 && (text == "||" || text == "or") && frame.values[0] != 0) return std::nullopt;
    if (done > 1 && !frame.shown.links.empty() && link(frame, done - 2).value == 0) {
      return std::nullopt;
    }
    const std::size_t next = done + (is_call(frame.sort) || assigns(frame.sort) ? 1 : 0);
    return next < children.size() ? std::optional(children[next]) : std::nullopt;
  }

  Calculation finish(const Frame& frame) {
    if (frame.sort == kNumber) return {std::strtod(frame.shown.label.c_str(), nullptr)};
    if (frame.sort == kName) return look_up(frame.shown.label);
    if (!is_operator(frame.sort)) {
      return {.error = fmt::format("{} is not a number", frame.shown.label)};
    }
    const std::string_view text = spelling(frame.sort);
    const std::vector<double>& values = frame.values;
    if (is_call(frame.sort) || assigns(frame.sort)) {
      const std::size_t target = frame.shown.children[0];
      if (tree_[target].sort != kName && tree_[target].sort != kWord) {
        return {.error = fmt::format("`{}` needs a name", dialect_.operators[frame.sort].pattern)};
      }
      return is_call(frame.sort) ? apply_function(tree_.text(target), values)
                                 : assign(frame, std::string(tree_.text(target)));
    }
    if (!frame.shown.links.empty()) return link(frame, values.size() - 2);
    for (const std::string_view chooser : {"_ ? _ : _", "_ if _ else _", "&&", "and", "||", "or"}) {
      if (text == chooser) return {values.back()};
    }
    std::optional<Calculation> result;
    const Form form = dialect_.operators[frame.sort].form;
    if (form == Form::Infix && values.size() == 2) result = apply_infix(text, values[0], values[1]);
    if (form == Form::Prefix && values.size() == 1) result = apply_prefix(text, values[0]);
    if (form == Form::Postfix && values.size() == 1) result = apply_postfix(text, values[0]);
    return result.value_or(meaningless(frame.sort));
  }

  Calculation assign(const Frame& frame, const std::string& name) {
    const std::string_view text = spelling(frame.sort);
    if (text == "=" && frame.values.size() == 1) return {variables_[name] = frame.values[0]};
    const std::string_view operation = text.substr(0, text.size() - 1);
    const bool steps = frame.values.empty();
    if (!apply_infix(operation, 1, 1) || steps == text.ends_with('=')) {
      return meaningless(frame.sort);
    }
    Calculation old = look_up(name);
    if (!old.error.empty()) return old;
    Calculation changed =
        apply_infix(operation, old.value, steps ? 1 : frame.values[0]).value_or(old);
    if (changed.error.empty()) variables_[name] = changed.value;
    return dialect_.operators[frame.sort].form == Form::Postfix ? old : changed;
  }

  [[nodiscard]] Calculation look_up(const std::string& name) const {
    const auto found = variables_.find(name);
    return found == variables_.end()
               ? Calculation{.error = fmt::format("unknown variable `{}`", name)}
               : Calculation{found->second};
  }

  [[nodiscard]] Calculation meaningless(Sort sort) const {
    return {.error = fmt::format("the calculator has no meaning for `{}`",
                                 dialect_.operators[sort].pattern)};
  }

  const Dialect& dialect_;
  const Tree& tree_;
  Variables& variables_;
  std::vector<Frame> frames_;
};

}  // namespace

Calculation calculate(const Dialect& dialect, const Tree& tree, Variables& variables) {
  if (dialect.has_programs()) return {.error = "the calculator takes expressions, not programs"};
  return Calculator(dialect, tree, variables).run();
}

std::string format_number(double value) { return value == 0 ? "0" : fmt::format("{:.15g}", value); }

}  // namespace fixity
