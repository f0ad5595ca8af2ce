#include "fuzz/generate/mutator.h"

#include "fuzz/generate/programs.h"
#include "parsers/references.h"

namespace fixity {
namespace {

constexpr std::size_t kMostMutatedNodes = 80;

}  // namespace

Mutator::Mutator(DialectPtr dialect, Audience audience, const SortSet& left_out)
    : dialect_(std::move(dialect)),
      audience_(audience),
      generator_(*dialect_, audience, left_out),
      parser_(make_reference(Reference::Shunting, without_limits(*dialect_))) {}

std::string Mutator::write(Random& random, Tree& tree) {
  std::string text;
  if (audience_ == Audience::References && random.one_in(6)) {
    generator_.printer().write_damaged(random, tree, text);
  } else {
    generator_.printer().write(random, tree, text);
  }
  return text;
}

std::string Mutator::fresh(Random& random) {
  Tree tree;
  if (dialect_->has_programs()) {
    tree = generate_program(*dialect_, random, random.between(2, 20),
                            random.one_of({Scoping::Sound, Scoping::NearMiss}));
  } else {
    generator_.generate(random, Generator::pick_size(random), tree);
    static_cast<void>(generator_.dress(random, Generator::pick_dress(random), tree));
  }
  return write(random, tree);
}

/// A statement replaces a statement, a word a word, and an expression an expression.
std::string Mutator::mutate_program(Random& random, const Tree& tree, const Tree& donor) {
  const auto role = [&](const Node& node) {
    return is_operator(node.sort) ? static_cast<int>(dialect_->operators[node.sort].statement)
                                  : 2 * static_cast<int>(node.sort == kWord);
  };
  for (int tries = 0; tries < 8; ++tries) {
    const std::size_t node = random.below(tree.size());
    const std::size_t taken = random.below(donor.size());
    if (role(tree[node]) != role(donor[taken]) || node == tree.root() || taken == donor.root()) {
      continue;
    }
    Tree changed = tree.replaced(node, donor.subtree(taken));
    return write(random, changed);
  }
  return fresh(random);
}

std::string Mutator::mutate(Random& random, std::string_view input, std::string_view donor) {
  Tree tree;
  Tree other;
  if (parser_->parse(input, tree) || tree.size() > kMostMutatedNodes || random.one_in(8)) {
    return fresh(random);
  }
  if (parser_->parse(donor, other)) other = tree;
  if (dialect_->has_programs()) return mutate_program(random, tree, other);
  tree = generator_.mutate(random, tree, other);
  if (random.one_in(3)) tree.clear_parentheses();
  static_cast<void>(generator_.dress(random, Generator::pick_dress(random), tree));
  return write(random, tree);
}

}  // namespace fixity
