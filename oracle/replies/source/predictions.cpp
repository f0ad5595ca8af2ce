#include "oracle/replies/source/predictions.h"

#include <algorithm>

#include "oracle/replies/source/likeness.h"
#include "oracle/trees/leaves.h"
#include "oracle/trees/names.h"
#include "parsers/print/parentheses.h"
#include "parsers/text/characters.h"

namespace fixity {
namespace {

/// Starts the text of a leaf that stands for an instance.
constexpr char kStandIn = '\x01';

/// As the output's language writes a name of the input's.
std::string in_output(const Dialect& input, const Dialect& output, const std::string& name) {
  return output.lexicon().sigil + name.substr(input.lexicon().sigil.size());
}

bool is_renamed(const Reply& reply, const Reply& other, std::string_view name,
                std::string_view to) {
  return other.accepted() &&
         std::ranges::equal(printed_tokens(reply.text), printed_tokens(other.text),
                            [&](std::string_view old, std::string_view given) {
                              return old == given ||
                                     (equal_in_any_case(old, name) && equal_in_any_case(given, to));
                            });
}

}  // namespace

struct Predictions::Task {
  const Tree& tree;
  const std::vector<Instance>& way;
  Rewrites::Constants constants = Rewrites::Constants::None;

  [[nodiscard]] const Instance* instance_at(std::size_t node) const {
    const auto found = std::ranges::find(way, node, &Instance::node);
    return found == way.end() ? nullptr : &*found;
  }
};

Predictions::Predictions(Subject& subject, const Dialect& input, const Frame& frame, Names names,
                         Rewrites& rewrites, UserExamples& examples, const Predictions* home)
    : input_(input), frame_(frame), rewrites_(rewrites), examples_(examples) {
  const std::string fresh = input.lexicon().shaped("zq");
  const std::string& sigil = input.lexicon().sigil;
  Parenthesizer parenthesizer(input);
  Layout layout(input);
  for (UserExample& example : examples.all()) {
    Tree alone = Operands(input).housed(example.tree);
    if (!parenthesizer.add_needed(alone) || !parenthesizer.is_specified(alone)) {
      const std::size_t own = of_examples_.size();
      if (home != nullptr) example.holes = home->examples_.all()[own].holes;
      of_examples_.push_back(home != nullptr ? home->of_examples_[own] : ExampleRewrite());
      continue;
    }
    std::vector<std::string> inputs = {layout.print(alone)};
    for (const std::string& hole : example.holes) {
      inputs.push_back(with_names_replaced(input, inputs[0], {{hole, sigil + fresh}}));
    }
    const std::vector<Reply> replies = subject.ask(inputs);
    std::vector<std::string> holes;
    for (std::size_t i = 0; i < example.holes.size(); ++i) {
      if (names == Names::Renamed || !replies[0].accepted() ||
          is_renamed(replies[0], replies[i + 1], example.holes[i].substr(sigil.size()), fresh)) {
        holes.push_back(example.holes[i]);
      }
    }
    example.holes = std::move(holes);
    of_examples_.push_back(learn(example, inputs[0], replies[0]));
  }
}

ExampleRewrite Predictions::learn(const UserExample& example, const std::string& input,
                                  const Reply& reply) {
  if (!reply.accepted()) return {};
  const Dialect& output = rewrites_.output();
  ExampleRewrite rewrite{.printed = frame_.split(reply.text)};
  for (std::size_t end = 0; rewrites_.read(rewrite.printed.text).error &&
                            (end = reply.text.find('\n', end)) != std::string::npos;) {
    const Printed rest = frame_.split(reply.text, ++end);
    if (!rest.is_framed || rewrites_.read(rest.text).error) continue;
    rewrite.printed = rest;
    rewrite.preamble = reply.text.substr(0, end);
  }
  rewrite.is_changed = printed_tokens(rewrite.printed.text) != printed_tokens(input);
  // A builder cannot decline, so where its SQL for `x + y` is `x + y`, that is still a rewrite.
  rewrite.is_rule = rewrite.is_changed || rewrites_.changes_language();
  const Answer answer = rewrites_.read(rewrite.printed.text);
  if (answer.error || !rewrite.is_rule) return rewrite;
  if (const std::optional<Tree> plain = rewrites_.apply(example.tree, Rewrites::Constants::None)) {
    const Likeness found = likeness(output, *plain, answer.tree, [](Sort, Sort) { return false; });
    rewrite.is_rule = found != Likeness::Same && found != Likeness::Regrouped;
  }
  UserExample read{.tree = answer.tree};
  read.tree.clear_parentheses();
  for (const std::string& hole : example.holes) {
    const std::string name = in_output(input_, output, hole);
    const auto is_it = [&](std::string_view other) {
      return output.lexicon().any_case ? equal_in_any_case(name, other) : name == other;
    };
    const std::vector<std::size_t> leaves = leaves_of(read.tree);
    const auto leaf = std::ranges::find_if(leaves, [&](std::size_t node) {
      return read.tree[node].sort == kName && is_it(read.tree.text(node));
    });
    // A hole that ends up inside a string, as `x` does in `f"{x}"`, cannot be filled with a tree.
    const auto holds_it = [&](std::size_t node) {
      return read.tree[node].sort == kString &&
             std::ranges::any_of(names_in(output, read.tree.text(node)), is_it);
    };
    if (std::ranges::any_of(leaves, holds_it)) return rewrite;
    read.holes.emplace_back(leaf == leaves.end() ? name : read.tree.text(*leaf));
  }
  rewrite.output = std::move(read);
  return rewrite;
}

std::size_t Predictions::preamble_in(std::string_view reply) const {
  std::size_t longest = 0;
  for (const ExampleRewrite& rewrite : of_examples_) {
    if (reply.starts_with(rewrite.preamble)) longest = std::max(longest, rewrite.preamble.size());
  }
  return longest;
}

std::vector<std::vector<Instance>> Predictions::ways(const Tree& tree) const {
  constexpr std::size_t kMostVaried = 4;
  std::vector<Instance> instances = examples_.instances_in(tree);
  std::erase_if(instances, [&](const Instance& one) { return !of_examples_[one.example].is_rule; });
  if (instances.size() > kMostVaried) return {instances, {}};
  std::vector<std::vector<Instance>> all;
  for (std::size_t chosen = std::size_t{1} << instances.size(); chosen-- > 0;) {
    std::vector<Instance>& way = all.emplace_back();
    for (std::size_t i = 0; i < instances.size(); ++i) {
      if (((chosen >> i) & 1U) != 0) way.push_back(instances[i]);
    }
  }
  return all;
}

std::optional<Tree> Predictions::tree_for(const Tree& tree, const std::vector<Instance>& way,
                                          Rewrites::Constants constants) const {
  return way.empty() ? rewrites_.apply(tree, constants)
                     : tree_at({tree, way, constants}, tree.root());
}

/// The operators' own rewrites apply round the outermost instances, and inside their holes.
std::optional<Tree> Predictions::tree_at(const Task& task, std::size_t root) const {
  const std::size_t first = root + 1 - task.tree[root].size;
  Tree rest = task.tree.subtree(root);
  std::vector<Tree> rewritten;
  for (std::size_t end = root + 1; end > first;) {
    const std::size_t node = end - 1;
    const Instance* instance = task.instance_at(node);
    end -= instance == nullptr ? 1 : task.tree[node].size;
    if (instance == nullptr) continue;
    const std::optional<UserExample>& output = of_examples_[instance->example].output;
    if (!output) return std::nullopt;
    std::vector<Tree> fillings;
    for (const std::size_t filling : instance->fillings) {
      std::optional<Tree> inner = tree_at(task, filling);
      if (!inner) return std::nullopt;
      fillings.push_back(std::move(*inner));
    }
    rest = rest.replaced(node - first,
                         leaf_tree(kString, kStandIn + std::to_string(rewritten.size())));
    rewritten.push_back(output->filled(fillings));
  }
  const std::optional<Tree> outer = rewrites_.apply(rest, task.constants);
  if (!outer) return std::nullopt;
  const std::vector<std::size_t> leaves = leaves_of(*outer);
  return with_leaves(*outer, [&](std::size_t leaf) {
    const std::string text(outer->text(leaves[leaf]));
    return text[0] == kStandIn ? rewritten[std::stoul(text.substr(1))]
                               : outer->subtree(leaves[leaf]);
  });
}

std::optional<std::string> Predictions::text_for(const Tree& tree,
                                                 const std::vector<Instance>& way) const {
  if (std::optional<Tree> predicted = tree_for(tree, way, Rewrites::Constants::Bare)) {
    if (!Parenthesizer(rewrites_.output()).add_needed(*predicted)) return std::nullopt;
    return Layout(rewrites_.output()).print(*predicted);
  }
  return text_at({tree, way}, tree.root());
}

/// In one language only the instances change. In another, each operator does.
std::optional<std::string> Predictions::text_at(const Task& task, std::size_t root) const {
  const std::size_t first = root + 1 - task.tree[root].size;
  Tree rest = task.tree.subtree(root);
  for (std::size_t end = root + 1; end > first;) {
    const std::size_t node = end - 1;
    const bool changes = task.instance_at(node) != nullptr ||
                         (rewrites_.changes_language() && is_operator(task.tree[node].sort));
    end -= changes ? task.tree[node].size : 1;
    if (!changes) continue;
    const std::optional<std::string> text = substituted(task, node);
    if (!text) return std::nullopt;
    Tree leaf = leaf_tree(kName, *text);
    leaf.parenthesize(0);
    rest = rest.replaced(node - first, leaf);
  }
  return Layout(input_).print(rest);
}

/// The subject's text for the node alone, with each operand put in, in parentheses.
std::optional<std::string> Predictions::substituted(const Task& task, std::size_t node) const {
  const Dialect& output = rewrites_.output();
  std::string text;
  std::vector<std::string> names;
  std::vector<std::size_t> operands;
  if (const Instance* instance = task.instance_at(node)) {
    text = of_examples_[instance->example].printed.text;
    names = examples_.all()[instance->example].holes;
    operands = instance->fillings;
  } else {
    const Rewrite* rewrite =
        rewrites_.find(rewrites_.key_of(task.tree, node, Rewrites::Constants::None));
    if (rewrite == nullptr || rewrite->kind == Rewrite::Kind::Lossy ||
        task.tree[node].link == Link::Chained) {
      return std::nullopt;
    }
    text = rewrite->text;
    names = names_in(input_, rewrite->input);
    operands = task.tree.children(node);
    if (names.size() != operands.size()) return std::nullopt;
  }
  std::map<std::string, std::string> fillings;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const Sort sort = task.tree[operands[i]].sort;
    // A name needs no parentheses, and they may change its meaning: SQLite's `a IN b` reads a
    // table, and `a IN (b)` a list.
    const std::optional<std::string> filling =
        sort == kName ? std::string(task.tree.text(operands[i])) : text_at(task, operands[i]);
    if (!filling) return std::nullopt;
    const bool stays_bare = sort == kName || (is_operator(sort) && input_.operators[sort].confined);
    fillings[in_output(input_, output, names[i])] =
        stays_bare ? *filling : output.lexicon().open + *filling + output.lexicon().close;
  }
  return with_names_replaced(output, text, fillings);
}

}  // namespace fixity
