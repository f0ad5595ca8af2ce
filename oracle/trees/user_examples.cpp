#include "oracle/trees/user_examples.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "oracle/trees/leaves.h"
#include "parsers/dialect/compile.h"
#include "parsers/references.h"
#include "parsers/text/characters.h"
#include "parsers/text/failure.h"
#include "parsers/text/unicode.h"

namespace fixity {
namespace {

/// The number of the hole, or that of the holes if the node is none.
std::size_t hole_at(const UserExample& example, std::size_t node) {
  const auto hole = example.tree[node].sort == kName
                        ? std::ranges::find(example.holes, example.tree.text(node))
                        : example.holes.end();
  return static_cast<std::size_t>(hole - example.holes.begin());
}

/// Both are postfix arrays, so they are walked backwards together, skipping what a hole covers.
std::optional<Instance> match(const UserExample& example, const Tree& tree, std::size_t node) {
  Instance instance{.node = node, .fillings = std::vector(example.holes.size(), SIZE_MAX)};
  std::size_t end = node + 1;
  for (std::size_t i = example.tree.size(); i-- > 0;) {
    const Node& wanted = example.tree[i];
    const std::size_t at = end - 1;
    if (const std::size_t hole = hole_at(example, i); hole < example.holes.size()) {
      const std::size_t other = std::exchange(instance.fillings[hole], at);
      if (other != SIZE_MAX && tree.subtree(other) != tree.subtree(at)) return std::nullopt;
      end -= tree[at].size;
      continue;
    }
    if (tree[at].sort != wanted.sort || tree[at].arity != wanted.arity ||
        tree[at].link != wanted.link || tree.text(at) != example.tree.text(i)) {
      return std::nullopt;
    }
    instance.own.push_back(--end);
  }
  return instance;
}

}  // namespace

Tree UserExample::filled(std::span<const Tree> fillings) const {
  const std::vector<std::size_t> leaves = leaves_of(tree);
  return with_leaves(tree, [&](std::size_t leaf) {
    const std::size_t hole = hole_at(*this, leaves[leaf]);
    return hole < holes.size() ? fillings[hole] : tree.subtree(leaves[leaf]);
  });
}

Tree UserExample::filled(std::size_t hole, const Tree& filling) const {
  std::vector<Tree> fillings;
  fillings.reserve(holes.size());
  for (const std::string& name : holes) fillings.push_back(leaf_tree(kName, name));
  fillings[hole] = filling;
  return filled(fillings);
}

std::optional<std::string> find_flaw_in_example(const DialectPtr& dialect,
                                                const std::string& text) {
  Tree tree;
  const auto parser = make_reference(Reference::Pratt, in_context(*dialect, ""));
  const std::optional<Error> error = parser->parse(text, tree);
  if (text.find_first_of("\r\n") != std::string::npos) return "it has several lines";
  // Whether the whole needs parentheses depends on where it is put.
  if (error && parser->parse(dialect->lexicon().open + text + dialect->lexicon().close, tree)) {
    return fmt::format(
        "{}\n{}\nAn example is one expression, of the forms that `fixity dialects {}` lists. A "
        "dialect that `extends` it can have more.",
        describe(*error, *dialect, text), point_at(text, error->position), dialect->name());
  }
  if (tree.operator_count() == 0) return "it has no operator";
  return std::nullopt;
}

UserExamples::UserExamples(const DialectPtr& dialect) {
  if (dialect->table.examples.empty()) return;
  const auto parser = make_reference(Reference::Pratt, without_limits(*dialect));
  for (const Written& written : dialect->table.examples) {
    if (const auto flaw = find_flaw_in_example(dialect, written.text)) {
      refuse(dialect->table, written.line,
             fmt::format("the example `{}`: {}", excerpt(written.text), *flaw));
    }
    UserExample& example = all_.emplace_back(UserExample{.text = written.text});
    parser->parse(written.text, example.tree);
    std::set<std::string_view> met;
    const std::vector<std::size_t> leaves = leaves_of(example.tree);
    for (const std::size_t leaf : leaves) {
      if (example.tree[leaf].sort == kWord) met.insert(example.tree.text(leaf));
    }
    for (const std::size_t leaf : leaves) {
      if (example.tree[leaf].sort == kName && met.insert(example.tree.text(leaf)).second) {
        example.holes.emplace_back(example.tree.text(leaf));
      }
    }
  }
}

std::vector<Instance> UserExamples::instances_in(const Tree& tree) const {
  std::vector<Instance> instances;
  // The `a < b` of `a < b < c` is no expression.
  std::vector<bool> is_link(all_.empty() ? 0 : tree.size());
  for (std::size_t node = is_link.size(); node-- > 0;) {
    if (tree[node].link == Link::Chained) is_link[tree.first_child(node)] = true;
    for (std::size_t i = 0; i < all_.size() && !is_link[node]; ++i) {
      if (std::optional<Instance> instance = match(all_[i], tree, node)) {
        instances.emplace_back(std::move(*instance)).example = i;
      }
    }
  }
  return instances;
}

Tree UserExamples::renamed(const Operands& operands, const Tree& tree) const {
  const std::vector<Instance> instances = instances_in(tree);
  if (instances.empty()) return operands.renamed(tree);
  std::vector<bool> stays(tree.size());
  std::set<std::string_view> taken;
  std::vector<std::size_t> model(tree.size());  // The leaf that a leaf must be named like.
  for (std::size_t node = 0; node < tree.size(); ++node) model[node] = node;
  for (const Instance& instance : instances) {
    for (const std::size_t node : instance.own) {
      stays[node] = true;
      taken.insert(tree.text(node));
    }
    const UserExample& example = all_[instance.example];
    std::size_t end = instance.node + 1;
    for (std::size_t i = example.tree.size(); i-- > 0;) {
      const std::size_t hole = hole_at(example, i);
      const std::size_t size = hole < example.holes.size() ? tree[end - 1].size : 1;
      for (std::size_t back = 0; back < size && hole < example.holes.size(); ++back) {
        model[end - 1 - back] = std::min(model[end - 1 - back], instance.fillings[hole] - back);
      }
      end -= size;
    }
  }
  const std::vector<std::size_t> leaves = leaves_of(tree);
  std::map<std::size_t, Tree> named;
  std::size_t next = 0;
  return with_leaves(tree, [&](std::size_t leaf) {
    const std::size_t node = leaves[leaf];
    Tree own = leaf_tree(tree[node].sort, tree.text(node));
    if (model[node] != node) {
      own = named.at(model[node]);
    } else if (!stays[node]) {
      while (next < operands.distinct() && taken.contains(operands.text(tree[node].sort, next))) {
        ++next;
      }
      own = operands.renamed(own, next++);
    }
    return named[node] = own;
  });
}

void add_example(Table& table, const DialectPtr& dialect, std::string_view text,
                 std::string_view place) {
  const std::string example(trim(text));
  if (const auto flaw = find_flaw_in_example(dialect, example)) {
    throw Failure(fmt::format("{}: `{}` is no example in {}: {}", place, excerpt(example),
                              dialect->name(), *flaw));
  }
  if (std::ranges::count(table.examples, example, &Written::text) == 0) {
    table.examples.push_back({example});
  }
}

}  // namespace fixity
