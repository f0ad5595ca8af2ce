#include "oracle/findings/example_place.h"

#include <fmt/format.h>

#include <algorithm>

#include "oracle/trees/operands.h"

namespace fixity {

void place_in_example(const Examiner& examiner, const Tree& tree, Example& failure) {
  const Dialect& dialect = *examiner.dialect();
  const std::vector<UserExample>& examples = examiner.examples().all();
  const std::vector<Instance> instances = examiner.examples().instances_in(tree);
  if (instances.empty()) return;
  const Instance& instance = instances.front();
  const UserExample& example = examples[instance.example];
  const bool is_evaluator = examiner.profile().kind == SubjectKind::Value;
  std::vector<std::size_t> filled;
  for (std::size_t hole = 0; hole < example.holes.size(); ++hole) {
    const Node& filling = tree[instance.fillings[hole]];
    if (is_operator(filling.sort) || (dialect.is_operand(filling.sort) && !is_evaluator)) {
      filled.push_back(hole);
    }
  }
  const std::size_t round = tree.operator_count() - tree.subtree(instance.node).operator_count();
  std::string place = filled.empty() && round == 0 ? "alone" : "in a long input";
  failure.cell.reset();
  // A filling with no operand, such as a bare `yield`, is a poor first example.
  failure.is_mild = filled.size() == 1 && tree[instance.fillings[filled[0]]].arity == 0;
  if (filled.empty() && round > 0) {
    // The example stands in a slot just as its top operator would.
    const Operands operands(dialect);
    Tree top = operands.alone(tree[instance.node].sort);
    top.set_parentheses(top.root(), tree[instance.node].parentheses);
    const Tree whole = tree.replaced(instance.node, top);
    failure.cell = cell_of(dialect, is_evaluator ? operands.made_plain(whole) : whole);
    if (failure.cell) place = "in a slot";
  } else if (filled.size() == 1 && round == 0) {
    const std::size_t node = instance.fillings[filled[0]];
    const std::size_t operators = tree.subtree(node).operator_count();
    const auto inner = std::ranges::find(instances, node, &Instance::node);
    if (inner != instances.end() && operators == examples[inner->example].tree.operator_count()) {
      failure.inner_example = examples[inner->example].text;
    }
    if (operators <= 1 || !failure.inner_example.empty()) {
      failure.hole = example.holes[filled[0]];
      place = fmt::format("in the hole `{}`", failure.hole);
      failure.cell = {.parenthesized = tree[node].parentheses > 0, .inner = tree[node].sort};
    }
  }
  failure.user_example = example.text;
  if (failure.cause.empty()) {
    failure.cause = fmt::format("the example `{}`, {}", example.text, place);
  }
}

}  // namespace fixity
