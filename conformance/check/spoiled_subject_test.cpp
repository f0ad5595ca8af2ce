// A sound subject is spoiled in one place: wherever one operator stands in one slot of another, and
// whether or not it has parentheses there. So the input and its twin are spoiled alike.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include "conformance/check/check.h"
#include "fuzz/generate/random.h"
#include "oracle/replies/examiners.h"
#include "oracle/trees/leaves.h"
#include "parsers/calculator/calculator.h"
#include "parsers/dialect/load.h"
#include "parsers/print/formats.h"
#include "parsers/text/characters.h"

namespace fixity {
namespace {

enum class Damage : std::uint8_t {
  LoseOperator,
  ChangeOperator,
  SwapOperands,
  ChangeOperand,
  Rotate,
  // Only a parser can do these.
  UnknownName,  ///< The inner operator's node has a word that no operator has.
  UnknownNode,  ///< One node of an unknown kind holds the operands of both operators.
};
constexpr std::uint64_t kCommonDamages = 5;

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

  /// A parser's reply, if it does damage of the last two kinds.
  [[nodiscard]] std::string with_unknown_words(const Tree& tree, std::size_t node,
                                               bool is_inner = false) const {
    if (!is_operator(tree[node].sort)) return fmt::format(R"({{"id":"{}"}})", tree.text(node));
    const std::vector<std::size_t> children = tree.children(node);
    const bool is_hit = tree[node].sort == outer && tree[children[slot]].sort == inner;
    std::vector<std::string> items;
    items.reserve(children.size());
    for (const std::size_t child : children) {
      items.push_back(with_unknown_words(tree, child, is_hit && child == children[slot]));
    }
    const bool merges = damage == Damage::UnknownNode;
    if (merges && is_inner) return join(items, ",");
    const bool is_unknown = merges ? is_hit : is_inner;
    return fmt::format(R"({{"op":"{}","of":[{}]}})",
                       is_unknown ? "mystery" : "op" + std::to_string(tree[node].sort),
                       join(items, ","));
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

SubjectSpec spoiled_subject(const Spoiler& spoiler, SubjectKind kind) {
  const auto reply = [spoiler, kind,
                      parser =
                          std::shared_ptr(make_reference(Reference::Shunting, spoiler.dialect))](
                         std::string_view input) -> std::string {
    const Dialect& dialect = *spoiler.dialect;
    Tree tree;
    if (parser->parse(input, tree)) return "error";
    if (spoiler.damage >= Damage::UnknownName) return spoiler.with_unknown_words(tree, tree.root());
    tree = spoiler.spoil(tree);
    if (kind == SubjectKind::Tree) return to_json(dialect, tree);
    if (kind == SubjectKind::Value) return value_of(dialect, tree);
    tree.clear_parentheses();
    return Parenthesizer(dialect).add_needed(tree) ? Layout(dialect).print(tree) : "error";
  };
  return {.function = reply, .in_process = true, .reply = kind};
}

Report check_spoiled(const Spoiler& spoiler, SubjectKind kind) {
  return run_check({.dialects = {spoiler.dialect},
                    .subject = spoiled_subject(spoiler, kind),
                    .samples = SampleSize::Small});
}

std::uint64_t subjects_wanted() {
  const char* wanted = std::getenv("FIXITY_SPOILED_SUBJECTS");
  return wanted == nullptr ? 30 : std::stoull(wanted);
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
  std::uint64_t tried = 0;
  for (std::uint64_t seed = 0; tried < subjects_wanted(); ++seed) {
    Random random(seed);
    const Spoiler spoiler = random_spoiler(load_dialect(seed % 2 == 0 ? "math" : "perlmonks"),
                                           random, static_cast<Damage>(seed % kCommonDamages));
    if (GetParam() == SubjectKind::Value && !shows_in_values(spoiler)) continue;
    ++tried;
    const Report report = check_spoiled(spoiler, GetParam());
    ASSERT_THAT(report.findings, testing::Not(testing::IsEmpty())) << spoiler.describe();
    EXPECT_THAT(report.findings[0].examples[0].operators,
                testing::UnorderedElementsAre(spoiler.dialect->operators[spoiler.outer].pattern,
                                              spoiler.dialect->operators[spoiler.inner].pattern))
        << spoiler.describe() << "\n"
        << to_text(report);
    // A printer that writes other operators or operands may be optimizing.
    const bool may_optimize = GetParam() == SubjectKind::Source && spoiler.damage != Damage::Rotate;
    if (!may_optimize) {
      EXPECT_EQ(Report::severity(report.findings[0]), "error") << spoiler.describe();
    }
  }
}

TEST(ASpoiledParser, IsNeverRightWhereItHasAnUnknownNameOrNode) {
  for (std::uint64_t seed = 0; seed < subjects_wanted(); ++seed) {
    Random random(seed);
    const Spoiler spoiler =
        random_spoiler(load_dialect(seed % 4 < 2 ? "math" : "perlmonks"), random,
                       seed % 2 == 0 ? Damage::UnknownName : Damage::UnknownNode);
    const Operands operands(*spoiler.dialect);
    Tree pair = operands.nest(spoiler.outer, spoiler.slot, operands.alone(spoiler.inner));
    ASSERT_TRUE(Parenthesizer(*spoiler.dialect).add_needed(pair));
    const auto examiner =
        make_examiner(spoiler.dialect, spoiled_subject(spoiler, SubjectKind::Tree));
    EXPECT_NE(examiner->examine_one(Layout(*spoiler.dialect).print(pair)).verdict, Verdict::Right)
        << spoiler.describe();
    const Report report = check_spoiled(spoiler, SubjectKind::Tree);
    EXPECT_THAT(report.findings, testing::IsEmpty()) << spoiler.describe() << to_text(report);
    EXPECT_THAT(report.total().gaps.at(Gap::Marks).reply, testing::HasSubstr("mystery"));
  }
}

}  // namespace
}  // namespace fixity
