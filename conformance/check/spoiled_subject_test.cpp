// A sound subject is spoiled in one place: wherever one operator stands in one slot of another, and
// whether or not it has parentheses there. So the input and its twin are spoiled alike.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include "conformance/check/check.h"
#include "fuzz/generate/random.h"
#include "oracle/trees/leaves.h"
#include "parsers/calculator/calculator.h"
#include "parsers/dialect/load.h"
#include "parsers/print/formats.h"

namespace fixity {
namespace {

enum class Damage : std::uint8_t {
  LoseOperator,
  ChangeOperator,
  SwapOperands,
  ChangeOperand,
  Rotate
};

struct Spoiler {
  DialectPtr dialect;
  Sort outer = kNoSort;
  std::size_t slot = 0;
  Sort inner = kNoSort;
  Sort other = kNoSort;  ///< What `ChangeOperator` puts in its place.
  Damage damage = Damage::LoseOperator;

  [[nodiscard]] Tree damaged(const Tree& tree, std::size_t parent, std::size_t child) const {
    const std::vector<std::size_t> operands = tree.children(child);
    Tree result = tree;
    if (damage == Damage::LoseOperator) return tree.replaced(child, tree.subtree(operands[0]));
    if (damage == Damage::ChangeOperand) {
      return tree.replaced(operands[1], leaf_tree(kNumber, "11"));
    }
    if (damage == Damage::ChangeOperator) {
      result.set_sort(child, other);
      return result;
    }
    result.clear();
    if (damage == Damage::SwapOperands) {
      for (const std::size_t i : {1U, 0U}) result.add_subtree(tree, operands[i]);
      result.add_operator(inner, 2);
      return tree.replaced(child, result);
    }
    const std::vector<std::size_t> sides = tree.children(parent);
    for (const std::size_t node : slot == 0 ? std::vector{operands[0], operands[1], sides[1]}
                                            : std::vector{sides[0], operands[0]}) {
      result.add_subtree(tree, node);
    }
    result.add_operator(outer, 2);
    if (slot == 1) result.add_subtree(tree, operands[1]);
    result.add_operator(inner, 2);
    return tree.replaced(parent, result);
  }

  [[nodiscard]] Tree spoil(const Tree& tree) const {
    for (std::size_t node = 0; node < tree.size(); ++node) {
      if (tree[node].sort == outer && tree[tree.children(node)[slot]].sort == inner) {
        return damaged(tree, node, tree.children(node)[slot]);
      }
    }
    return tree;
  }

  [[nodiscard]] std::string describe() const {
    return fmt::format("damage {} to `{}` in slot {} of `{}`", static_cast<int>(damage),
                       dialect->operators[inner].pattern, slot, dialect->operators[outer].pattern);
  }
};

Spoiler random_spoiler(const DialectPtr& dialect, Random& random, Damage damage) {
  std::vector<Sort> binary;
  for (Sort op = 0; op < dialect->operator_count(); ++op) {
    if (dialect->operators[op].form == Form::Infix) binary.push_back(op);
  }
  Spoiler spoiler{dialect, random.pick(binary), random.below(2), random.pick(binary), kNoSort,
                  damage};
  do {
    spoiler.other = random.pick(binary);
  } while (spoiler.other == spoiler.inner);
  return spoiler;
}

std::string value_of(const Dialect& dialect, const Tree& tree) {
  Variables none;
  const Calculation result = calculate(dialect, tree, none);
  return result.error.empty() ? fmt::format("{:.12g}", result.value) : "error";
}

/// Whether the damage can change a value at all: `a + (b + c)` has the same one rotated.
bool shows_in_values(const Spoiler& spoiler) {
  const Operands operands(*spoiler.dialect);
  const Tree pair =
      with_leaves(operands.nest(spoiler.outer, spoiler.slot, operands.alone(spoiler.inner)),
                  [](std::size_t leaf) { return leaf_tree(kNumber, std::string(1, "532"[leaf])); });
  return value_of(*spoiler.dialect, pair) != value_of(*spoiler.dialect, spoiler.spoil(pair));
}

Report check_spoiled(const Spoiler& spoiler, SubjectKind kind) {
  const auto reply = [spoiler, kind,
                      parser =
                          std::shared_ptr(make_reference(Reference::Shunting, spoiler.dialect))](
                         std::string_view input) -> std::string {
    const Dialect& dialect = *spoiler.dialect;
    Tree tree;
    if (parser->parse(input, tree)) return "error";
    tree = spoiler.spoil(tree);
    if (kind == SubjectKind::Tree) return to_json(dialect, tree);
    if (kind == SubjectKind::Value) return value_of(dialect, tree);
    tree.clear_parentheses();
    return Parenthesizer(dialect).add_needed(tree) ? Layout(dialect).print(tree) : "error";
  };
  return run_check({.dialects = {spoiler.dialect},
                    .subject = {.function = reply, .in_process = true, .reply = kind},
                    .samples = SampleSize::Small,
                    .strict = true});
}

class EveryKindOfReply : public testing::TestWithParam<SubjectKind> {};
INSTANTIATE_TEST_SUITE_P(, EveryKindOfReply,
                         testing::Values(SubjectKind::Tree, SubjectKind::Value,
                                         SubjectKind::Source));

TEST_P(EveryKindOfReply, ASoundSubjectPasses) {
  const Report report = check_spoiled({.dialect = load_dialect("perlmonks")}, GetParam());
  EXPECT_THAT(report.findings, testing::IsEmpty()) << to_text(report);
}

TEST_P(EveryKindOfReply, DamageInOnePlaceIsFoundSmall) {
  const char* wanted = std::getenv("FIXITY_SPOILED_SUBJECTS");
  const std::uint64_t subjects = wanted == nullptr ? 30 : std::stoull(wanted);
  std::uint64_t tried = 0;
  for (std::uint64_t seed = 0; tried < subjects; ++seed) {
    Random random(seed);
    const Spoiler spoiler = random_spoiler(load_dialect(seed % 2 == 0 ? "math" : "perlmonks"),
                                           random, static_cast<Damage>(seed % 5));
    if (GetParam() == SubjectKind::Value && !shows_in_values(spoiler)) continue;
    ++tried;
    const Report report = check_spoiled(spoiler, GetParam());
    ASSERT_THAT(report.findings, testing::Not(testing::IsEmpty())) << spoiler.describe();
    EXPECT_THAT(report.findings[0].examples[0].operators,
                testing::UnorderedElementsAre(spoiler.dialect->operators[spoiler.outer].pattern,
                                              spoiler.dialect->operators[spoiler.inner].pattern))
        << spoiler.describe() << "\n"
        << to_text(report);
  }
}

}  // namespace
}  // namespace fixity
