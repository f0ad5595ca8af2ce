#include "oracle/findings/example_place.h"

#include <fmt/format.h>

#include <algorithm>

namespace fixity {
namespace {

/// The operator that has the node as an operand, and in which slot.
Cell slot_of(const Dialect& dialect, const Tree& tree, std::size_t node) {
  Cell cell{.parenthesized = tree[node].parentheses > 0, .inner = tree[node].sort};
  for (std::size_t parent = node + 1; parent < tree.size(); ++parent) {
    for_each_child_reversed(tree, parent, [&](std::size_t child, std::size_t position) {
      if (child != node) return;
      const Operator& op = dialect.operators[cell.outer = tree[parent].sort];
      cell.slot =
          static_cast<std::size_t>(&op.slot(position, tree[parent].arity) - op.slots.data());
    });
  }
  return cell;
}

}  // namespace

void place_in_example(const Examiner& examiner, const Tree& tree, Example& failure) {
  const Dialect& dialect = *examiner.dialect();
  const std::vector<UserExample>& examples = examiner.examples().all();
  const std::vector<Instance> instances = examiner.examples().instances_in(tree);
  if (instances.empty()) return;
  const Instance& instance = instances.front();
  const UserExample& example = examples[instance.example];
  std::vector<std::size_t> filled;
  for (std::size_t hole = 0; hole < example.holes.size(); ++hole) {
    const Node& filling = tree[instance.fillings[hole]];
    const bool is_literal =
        dialect.is_operand(filling.sort) && examiner.profile().kind != SubjectKind::Value;
    if (is_operator(filling.sort) || is_literal) filled.push_back(hole);
  }
  const Cell slot = slot_of(dialect, tree, instance.node);
  const std::size_t round = tree.operator_count() - tree.subtree(instance.node).operator_count();
  std::string place = filled.empty() && round == 0 ? "alone" : "in a long input";
  failure.cell.reset();
  // A filling with no operand, such as a bare `yield`, is a poor first example.
  failure.is_mild = filled.size() == 1 && tree[instance.fillings[filled[0]]].arity == 0;
  // A confined operator needs a list round it.
  if (filled.empty() && round > 0 && round <= (dialect.operators[slot.outer].confined ? 2U : 1U)) {
    place = "in a slot";
    failure.cell = slot;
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
