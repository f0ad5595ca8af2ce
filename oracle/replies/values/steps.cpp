#include "oracle/replies/values/steps.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "oracle/replies/values/numbers.h"
#include "oracle/trees/leaves.h"
#include "parsers/print/parentheses.h"
#include "parsers/text/characters.h"

namespace fixity {
namespace {

constexpr std::array<std::array<int, 2>, 5> kGrid = {{{7, 2}, {2, 3}, {3, 3}, {9, 4}, {6, 3}}};

std::optional<double> number_of(const std::optional<Reply>& reply) {
  const std::optional<Numeral> numeral = reply ? numeral_in(*reply) : std::nullopt;
  return numeral ? std::optional(numeral->value) : std::nullopt;
}

/// The operands of a node; for a link of a chain, the two that it compares.
std::vector<std::size_t> operands_of(const Tree& tree, std::size_t node) {
  std::vector<std::size_t> children = tree.children(node);
  if (tree[node].link == Link::Chained) --children[0];
  return children;
}

/// A tuple is a chain too, but of items: no step makes it from two of them.
bool goes_on_a_tuple(const Dialect& dialect, const Node& node) {
  return node.link == Link::Chained && dialect.operators[node.sort].pattern == "_ , _";
}

/// The value of `a < b < c`, from those of `a < b` and `b < c`: false if either is.
std::optional<Reply> both(const std::optional<Reply>& earlier, const Reply& link) {
  if (!earlier || !has_value(link)) return std::nullopt;
  if (same_value(*earlier, link) || is_falsy(*earlier)) return earlier;
  return is_falsy(link) ? std::optional(link) : std::nullopt;
}

}  // namespace

/// Nothing where languages differ, as in how they round a quotient.
std::optional<double> Steps::apply(Function function, double a, double b) {
  switch (function) {
    case Function::Add:
      return a + b;
    case Function::Subtract:
      return a - b;
    case Function::Multiply:
      return a * b;
    case Function::Divide:
      return b != 0 && std::fmod(a, b) == 0 ? std::optional(a / b) : std::nullopt;
    case Function::Power:
      return b > 0 && b == std::floor(b) ? std::optional(std::pow(a, b)) : std::nullopt;
    case Function::Negate:
      return -a;
    case Function::Keep:
    case Function::Unknown:
      break;
  }
  // On the numbers that were tried, none of them negative, `+ a` and `abs(a)` are one function.
  return function == Function::Keep && a >= 0 ? std::optional(a) : std::nullopt;
}

std::string Steps::write_step(Sort op, const std::vector<std::string>& operands) {
  Tree step;
  for (const std::string& operand : operands) step.add_leaf(kNumber, operand);
  step.add_operator(op, operands.size());
  step.set_parentheses(step.root(), dialect_.top.bare[op] ? 0 : 1);
  return layout_.print(step);
}

Inquiry<Steps::Function> Steps::function_of(Sort op) {
  if (const auto known = functions_.find(op); known != functions_.end()) co_return known->second;
  const Operator& pattern = dialect_.operators[op];
  const std::size_t arity = pattern.slots.size();
  const Node node{.sort = op, .arity = static_cast<std::uint32_t>(arity)};
  if (arity == 0 || arity > 2 || (arity == 2 && pattern.list >= 0) ||
      (arity == 2 && pattern.form != Form::Infix) || stock_.is_target(node, 0)) {
    co_return Function::Unknown;
  }
  std::vector<std::string> lines;
  for (const auto& [a, b] : kGrid) {
    std::vector<std::string> operands = {std::to_string(a), std::to_string(b)};
    operands.resize(arity);
    lines.push_back(write_step(op, operands));
  }
  const std::vector<Reply> replies = co_await board_.ask(std::move(lines));
  Function found = Function::Unknown;
  for (auto candidate = Function::Add; candidate <= Function::Keep;
       candidate = static_cast<Function>(static_cast<int>(candidate) + 1)) {
    bool fits = (candidate >= Function::Negate) == (arity == 1);
    for (std::size_t i = 0; i < kGrid.size() && fits; ++i) {
      const auto [a, b] = kGrid.at(i);
      const std::optional<double> given = number_of(replies[i]);
      const std::optional<double> exact = apply(candidate, a, b);
      fits =
          given && (exact ? *given == *exact : std::abs(*given - (static_cast<double>(a) / b)) < 1);
    }
    if (fits) found = candidate;
  }
  co_return functions_[op] = found;
}

std::vector<std::string> Steps::spellings_of(const Reply& value) const {
  std::vector<std::string> spellings;
  const Lexicon& lexicon = dialect_.lexicon();
  if (const std::optional<Numeral> numeral = numeral_in(value); numeral && numeral->is_exact()) {
    const std::string digits =
        (numeral->digits.starts_with('.') ? "0" : "") + std::string(numeral->digits);
    const std::string shortest = fmt::format("{}", std::abs(numeral->value));
    for (const std::string& text : {digits, digits == shortest ? digits + ".0" : shortest}) {
      if (lexicon.numbers == Numbers::Integer && text.find('.') != std::string::npos) continue;
      if (!std::signbit(numeral->value)) {
        spellings.push_back(text);
        continue;
      }
      spellings.push_back(lexicon.open + "- " + text + lexicon.close);
      spellings.push_back(lexicon.open + "0 - " + text + lexicon.close);
    }
  }
  for (const Stock::Named& boolean : stock_.booleans()) {
    if (boolean.value.text == value.text) spellings.push_back(boolean.text);
  }
  return spellings;
}

std::vector<std::string> Steps::disguises_of(const Reply& value, Sort source) const {
  std::vector<std::string> all = spellings_of(value);
  const std::optional<Numeral> numeral = numeral_in(value);
  if (all.empty() || !numeral) return all;
  for (const char quote : dialect_.lexicon().quotes) all.push_back(quote + value.text + quote);
  if (numeral->value == 0) {
    all.push_back(dialect_.lexicon().open + "- 0" + dialect_.lexicon().close);
  }
  if (numeral->value != 0 && numeral->value != 1) return all;
  for (const Stock::Named& boolean : stock_.booleans()) {
    if (is_falsy(boolean.value) == (numeral->value == 0)) all.push_back(boolean.text);
  }
  // A subject with no `true` can be given `(1 < 2)` for it; or `(2 > 1)`, if `<` is being tested.
  const bool use_less = source != dialect_.find("_ < _");
  if (stock_.booleans().empty() && dialect_.find(use_less ? "_ < _" : "_ > _") != kNoSort) {
    const bool rising = (numeral->value == 1) == use_less;
    all.push_back(fmt::format("{}{} {} {}{}", dialect_.lexicon().open, rising ? 1 : 2,
                              use_less ? '<' : '>', rising ? 2 : 1, dialect_.lexicon().close));
  }
  return all;
}

/// A spelling will do if the subject gives that very reply to it.
Inquiry<bool> Steps::learn_to_write(std::vector<Reply> values) {
  std::erase_if(values, [&](const Reply& value) { return operands_.contains(value.text); });
  std::vector<std::string> lines;
  for (const Reply& value : values) {
    std::ranges::move(spellings_of(value), std::back_inserter(lines));
  }
  const std::vector<Reply> replies = co_await board_.ask(lines);
  std::size_t next = 0;
  for (const Reply& value : values) {
    std::optional<std::string> exact;
    std::optional<std::string> near;
    for (const std::size_t end = next + spellings_of(value).size(); next < end; ++next) {
      if (!exact && replies[next].text == value.text) exact = lines[next];
      if (!near && has_value(replies[next]) && same_value(replies[next], value)) near = lines[next];
    }
    if (!spellings_of(value).empty()) operands_[value.text] = exact ? exact : near;
  }
  co_return true;
}

/// A negative operand has to be written with an operator and parentheses, and those are what is in
/// doubt. So where the function is known, fixity does that step itself.
std::optional<Reply> Steps::calculate(Function function, const std::vector<Partial>& operands) {
  // A list of one item may look like a sign, and one of several is none.
  if (function == Function::Unknown || operands.size() != (function >= Function::Negate ? 1 : 2)) {
    return std::nullopt;
  }
  const std::optional<double> a = number_of(operands.front().value);
  const std::optional<double> b = number_of(operands.back().value);
  const std::optional<double> result =
      a && b && (*a < 0 || *b < 0) ? apply(function, *a, *b) : std::nullopt;
  if (!result || *result == 0) return std::nullopt;
  const Numeral model = *numeral_in(*operands.front().value);
  const bool has_point =
      model.digits.find('.') != std::string_view::npos && *result == std::floor(*result);
  const Reply reply{
      .kind = Reply::Kind::Text,
      .text = fmt::format("{}{}{}{}", model.before, *result, has_point ? ".0" : "", model.after)};
  // Where the reply names a type, there is no knowing which the result has.
  return model.before.empty() && model.after.empty() &&
                 numeral_in(reply).value_or(Numeral{.value = 0.1}).is_exact()
             ? std::optional(reply)
             : std::nullopt;
}

/// An evaluator may print 2 for `7 / 3`, and go on with the third that is left.
bool Steps::may_hide_a_fraction(Function function, const std::vector<Partial>& operands) {
  if (function != Function::Divide && function != Function::Power) return false;
  const std::optional<double> a = number_of(operands.front().value);
  const std::optional<double> b = number_of(operands.back().value);
  return !a || !b || (!apply(function, *a, *b) && *b != 0);
}

/// Whether it writes a variable that it also reads, as `x + x++` does. The value then depends on
/// the order of evaluation, which steps do not follow.
bool Steps::writes_what_it_reads(const Tree& tree) const {
  bool conflict = false;
  for (std::size_t node = 0; node < tree.size(); ++node) {
    for_each_child_reversed(tree, node, [&](std::size_t child, std::size_t position) {
      if (!stock_.is_target(tree[node], position)) return;
      conflict = conflict || tree[child].sort != kName;
      for (std::size_t other = 0; other < tree.size(); ++other) {
        conflict = conflict || (other != child && tree[other].sort == kName &&
                                tree.text(other) == tree.text(child));
      }
    });
  }
  return conflict;
}

/// The leaves as operands. A name gives way to its value, unless it is written to.
Inquiry<std::vector<Steps::Partial>> Steps::start(const Tree& tree) {
  std::vector<Partial> partials(tree.size());
  if (writes_what_it_reads(tree)) co_return partials;
  for (const std::size_t leaf : leaves_of(tree)) {
    const std::string text(tree.text(leaf));
    partials[leaf] = {Reply{.kind = Reply::Kind::Text, .text = text}, text};
    const Stock::Named* named = tree[leaf].sort == kNumber ? nullptr : stock_.find(text);
    if (named == nullptr) continue;
    partials[leaf].value = named->value;
    std::vector<Reply> wanted = {named->value};
    co_await learn_to_write(std::move(wanted));
    const auto written = operands_.find(named->value.text);
    const bool is_boolean = std::ranges::count(stock_.booleans(), text, &Stock::Named::text) > 0;
    if (written != operands_.end() && written->second && !is_boolean) {
      partials[leaf].operand = written->second;
    }
  }
  for (std::size_t node = 0; node < tree.size(); ++node) {
    for_each_child_reversed(tree, node, [&](std::size_t child, std::size_t position) {
      if (stock_.is_target(tree[node], position)) partials[child].operand = tree.text(child);
    });
  }
  co_return partials;
}

Inquiry<std::vector<std::optional<Reply>>> Steps::evaluate(std::vector<Tree> trees) {
  std::vector<std::vector<Partial>> all;
  for (const Tree& tree : trees) all.push_back(co_await start(tree));
  const Tree& model = trees.front();
  for (std::size_t node = 0; node < model.size(); ++node) {
    if (!is_operator(model[node].sort) || goes_on_a_tuple(dialect_, model[node])) continue;
    const Function function = co_await function_of(model[node].sort);
    std::vector<std::string> lines;
    std::vector<std::size_t> asked;
    std::vector<bool> exact(all.size(), true);
    for (std::size_t i = 0; i < all.size(); ++i) {
      std::vector<Partial> parts;
      std::vector<std::string> operands;
      for (const std::size_t child : operands_of(model, node)) {
        parts.push_back(all[i][child]);
        if (parts.back().operand) operands.push_back(*parts.back().operand);
      }
      if (operands.size() < parts.size()) continue;
      exact[i] = !may_hide_a_fraction(function, parts);
      all[i][node].value = calculate(function, parts);
      if (all[i][node].value) continue;
      lines.push_back(write_step(model[node].sort, operands));
      asked.push_back(i);
    }
    const std::vector<Reply> replies = co_await board_.ask(std::move(lines));
    for (std::size_t j = 0; j < asked.size(); ++j) {
      std::vector<Partial>& partials = all[asked[j]];
      if (model[node].link == Link::Chained) {
        partials[node].value = both(partials[model.first_child(node)].value, replies[j]);
      } else if (has_value(replies[j])) {
        partials[node].value = replies[j];
      }
    }
    if (node == model.root()) break;
    std::vector<Reply> values;
    for (const std::vector<Partial>& partials : all) {
      if (partials[node].value) values.push_back(*partials[node].value);
    }
    co_await learn_to_write(std::move(values));
    for (std::size_t i = 0; i < all.size(); ++i) {
      const auto written =
          all[i][node].value ? operands_.find(all[i][node].value->text) : operands_.end();
      if (exact[i] && written != operands_.end()) all[i][node].operand = written->second;
    }
  }
  std::vector<std::optional<Reply>> results;
  for (std::vector<Partial>& partials : all) results.push_back(std::move(partials.back().value));
  co_return results;
}

Inquiry<std::optional<Steps::Slip>> Steps::find_slip_at(const Tree& tree, std::size_t node,
                                                        const std::vector<Reply>& given) {
  constexpr std::size_t kMostWays = 256;
  const Function function = co_await function_of(tree[node].sort);
  const std::vector<std::size_t> children = operands_of(tree, node);
  std::vector<std::vector<std::string>> ways = {{}};
  std::vector<Partial> parts;
  bool all_arithmetic = function != Function::Unknown;
  for (std::size_t position = 0; position < children.size(); ++position) {
    const std::size_t child = children[position];
    const Sort sort = tree[child].sort;
    parts.push_back({given[child]});
    const bool stays =
        (!is_operator(sort) && sort != kName) || stock_.is_target(tree[node], position);
    const std::vector<std::string> spellings =
        stays ? std::vector{std::string(tree.text(child))} : disguises_of(given[child], sort);
    if (is_operator(sort) && co_await function_of(sort) == Function::Unknown) {
      all_arithmetic = false;
    }
    std::vector<std::vector<std::string>> longer;
    for (const std::vector<std::string>& way : ways) {
      for (const std::string& spelling : spellings) longer.emplace_back(way).push_back(spelling);
    }
    ways = std::move(longer);
    if (ways.empty() || ways.size() > kMostWays) co_return std::nullopt;
  }
  // An error in the whole may be one of types, unless every part is plain arithmetic.
  if (has_value(given[node]) ? !is_plain(given[node]) : !all_arithmetic) co_return std::nullopt;
  // A keyword such as `delete` or `sizeof` may look at what its operand is, and not at its value.
  const Operator& op = dialect_.operators[tree[node].sort];
  if (op.form == Form::Prefix && is_word(op.head) && !equal_in_any_case(op.head, "not")) {
    co_return std::nullopt;
  }
  std::vector<std::string> lines;
  for (const std::vector<std::string>& way : ways) {
    lines.push_back(write_step(tree[node].sort, way));
  }
  std::vector<Reply> values;
  if (const std::optional<Reply> calculated = calculate(function, parts)) {
    values.push_back(*calculated);
  } else {
    values = co_await board_.ask(lines);
  }
  std::optional<Slip> slip;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const std::optional<Reply> value = tree[node].link == Link::Chained
                                           ? both(given[tree.first_child(node)], values[i])
                                           : values[i];
    if (!value || !has_value(*value) || !is_plain(*value)) continue;
    if (same_value(*value, given[node])) co_return std::nullopt;
    const bool asked = values.size() == lines.size() && tree[node].link != Link::Chained &&
                       !calculate(function, parts);
    if (!slip) slip = {tree.subtree(node), given[node], asked ? lines[i] : "", *value};
  }
  co_return slip;
}

Inquiry<std::optional<Steps::Slip>> Steps::find_slip(Tree tree) {
  std::vector<std::string> lines;
  Parenthesizer parenthesizer(dialect_);
  for (std::size_t node = 0; node < tree.size(); ++node) {
    Tree part = tree.subtree(node);
    if (node != tree.root()) part.set_parentheses(part.root(), 0);
    static_cast<void>(parenthesizer.add_needed(part));
    lines.push_back(tree[node].sort == kWord ? "0" : layout_.print(part));
  }
  const std::vector<Reply> given = co_await board_.ask(std::move(lines));
  for (std::size_t node = 0; node < tree.size(); ++node) {
    if (!is_operator(tree[node].sort) || goes_on_a_tuple(dialect_, tree[node])) continue;
    if (std::optional<Slip> slip = co_await find_slip_at(tree, node, given)) {
      if (node != tree.root()) slip->tree.set_parentheses(slip->tree.root(), 0);
      static_cast<void>(parenthesizer.add_needed(slip->tree));
      co_return slip;
    }
    // What leaves the value as it is, as a cast does, is there to change the type.
    const bool keeps = co_await function_of(tree[node].sort) == Function::Keep;
    if (keeps && dialect_.operators[tree[node].sort].pattern != "+ _") break;
  }
  co_return std::nullopt;
}

}  // namespace fixity
