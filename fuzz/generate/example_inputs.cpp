#include "fuzz/generate/example_inputs.h"

#include "oracle/trees/leaves.h"

namespace fixity {

ExampleInputs::ExampleInputs(const DialectPtr& dialect, UserExamples examples,
                             const SortSet& left_out)
    : dialect_(dialect),
      examples_(std::move(examples)),
      left_out_(left_out),
      operands_(*dialect),
      parenthesizer_(*dialect),
      layout_(*dialect),
      oracle_(dialect) {}

std::vector<Tree> ExampleInputs::fillings() const {
  std::vector<Tree> trees = {operands_.leaf()};
  for (Sort op = 0; op < dialect_->operator_count(); ++op) {
    if (!left_out_[op]) trees.push_back(operands_.alone(op));
  }
  for (const Literal& literal : dialect_->literals) {
    if (!left_out_[literal.sort]) trees.push_back(leaf_tree(literal.sort, literal.text));
  }
  for (const UserExample& example : examples_.all()) trees.push_back(example.tree);
  return trees;
}

void ExampleInputs::write(Tree inner, const std::function<Tree(const Tree&)>& place,
                          const ProbeSink& sink) {
  for (const std::uint8_t pairs : {std::uint8_t{0}, std::uint8_t{1}}) {
    inner.set_parentheses(inner.root(), pairs);
    Tree tree = examples_.renamed(operands_, place(inner));
    if (!parenthesizer_.add_needed(tree)) continue;
    std::string input = layout_.print(tree);
    // Some slots take no parentheses at all.
    if (oracle_.majority(input).error || !written_.insert(input).second) continue;
    sink({.input = std::move(input), .tree = std::move(tree)});
  }
}

void ExampleInputs::fill(const UserExample& example, const std::vector<Tree>& fillings,
                         const ProbeSink& sink) {
  for (std::size_t hole = 0; hole < example.holes.size(); ++hole) {
    for (const Tree& filling : fillings) {
      write(filling, [&](const Tree& inner) { return example.filled(hole, inner); }, sink);
    }
  }
}

void ExampleInputs::nest(const UserExample& example, const ProbeSink& sink) {
  write(example.tree, [](const Tree& inner) { return inner; }, sink);
  for (Sort outer = 0; outer < dialect_->operator_count(); ++outer) {
    if (left_out_[outer]) continue;
    const Tree host = operands_.housed(operands_.alone(outer));
    const auto node = static_cast<std::size_t>(std::ranges::find(host.nodes(), outer, &Node::sort) -
                                               host.nodes().begin());
    for (const std::size_t slot : host.children(node)) {
      if (host[slot].sort == kWord) continue;
      write(example.tree, [&](const Tree& inner) { return host.replaced(slot, inner); }, sink);
    }
  }
}

void ExampleInputs::in_holes(const ProbeSink& sink) {
  written_.clear();
  for (const UserExample& example : examples_.all()) fill(example, fillings(), sink);
}

void ExampleInputs::in_slots(const ProbeSink& sink) {
  written_.clear();
  for (const UserExample& example : examples_.all()) nest(example, sink);
}

void ExampleInputs::in_context(const ProbeSink& sink) {
  written_.clear();
  std::vector<Tree> refused = fillings();
  std::erase_if(refused, [&](const Tree& tree) {
    const Sort sort = tree[tree.root()].sort;
    return !is_operator(sort) || dialect_->operators[sort].confined ||
           (dialect_->top.bare[sort] && !refuses_inside(*dialect_, dialect_->top, sort));
  });
  for (const UserExample& example : examples_.all()) {
    write(example.tree, [](const Tree& inner) { return inner; }, sink);
    fill(example, example.fires_only_here ? fillings() : refused, sink);
    if (example.fires_only_here) nest(example, sink);
  }
}

Tree with_example(const Tree& tree, const UserExamples& examples, Random& random) {
  const UserExample& example = random.pick(examples.all());
  const std::size_t node = random.below(tree.size());
  if (tree[node].sort == kWord) return tree;
  return tree.replaced(
      node, example.holes.empty()
                ? example.tree
                : example.filled(random.below(example.holes.size()), tree.subtree(node)));
}

}  // namespace fixity
