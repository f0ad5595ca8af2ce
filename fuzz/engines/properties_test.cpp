#include "fuzz/engines/properties.h"

#include <gmock/gmock.h>

#include "fuzz/generate/programs.h"
#include "fuzz/generate/random_table.h"
#include "oracle/references/reference_examiner.h"
#include "parsers/dialect/load.h"
#include "parsers/dialect/table_file.h"
#include "parsers/print/parentheses.h"

namespace fixity {
namespace {

void expect_to_hold(const PropertyRun& run) {
  if (const auto broken = check_property(run)) {
    ADD_FAILURE() << broken->fault->blamed << " on `" << broken->fault->input << "` in\n"
                  << write_table(broken->dialect->table);
  }
}

class EveryProperty : public testing::TestWithParam<Property> {};
INSTANTIATE_TEST_SUITE_P(, EveryProperty, testing::ValuesIn(kProperties));

TEST_P(EveryProperty, HoldsForTheBuiltInDialects) {
  for (const std::string& name : built_in_names()) {
    expect_to_hold(
        {.property = GetParam(), .dialect = load_dialect(name), .seed = 1, .tests = 150});
  }
}

TEST_P(EveryProperty, HoldsForRandomDialects) {
  expect_to_hold({.property = GetParam(), .seed = 1, .tests = 60});
}

TEST_P(EveryProperty, CatchesAndShrinksAFault) {
  const ParserFactory swapped_levels = [](Reference reference, const DialectPtr& dialect) {
    // The operators must keep their numbers, so only the levels of the compiled copy change.
    auto copy = std::const_pointer_cast<Dialect>(compile(dialect->table));
    for (Operator& op : copy->operators) {
      if (reference == Reference::Shunting) op.level = op.left_level = 10 - op.level;
    }
    return make_reference(reference, copy);
  };
  const auto broken = check_property({.property = GetParam(),
                                      .dialect = load_dialect("math"),
                                      .seed = 1,
                                      .tests = 3000,
                                      .factory = swapped_levels});
  ASSERT_TRUE(broken);
  EXPECT_EQ(broken.value_or(TabledFault()).fault->blamed, "shunting");
  FaultPtr fault = broken.value_or(TabledFault()).fault;
  // A smaller tree is damaged in other places, so that property leaves shrinking to the minimizer.
  ReferenceExaminer examiner(load_dialect("math"), swapped_levels);
  if (GetParam() == Property::AgreesOnDamage) fault = Minimizer(examiner).minimize(fault);
  const std::optional<Tree> written = LenientOracle(load_dialect("math")).written(fault->input);
  ASSERT_TRUE(written) << fault->input;
  EXPECT_THAT(written.value_or(Tree()).operator_count(),
              testing::AllOf(testing::Ge(2U), testing::Le(4U)))
      << fault->input;
}

TEST(RandomDialects, ShrinkWithTheFaultThatTheyShow) {
  const ParserFactory all_to_the_right = [](Reference reference, const DialectPtr& dialect) {
    auto copy = std::const_pointer_cast<Dialect>(compile(dialect->table));
    for (Operator& op : copy->operators) {
      if (reference == Reference::Shunting && op.assoc == Assoc::Left) op.assoc = Assoc::Right;
    }
    return make_reference(reference, copy);
  };
  for (std::uint64_t seed = 1; seed <= 5; ++seed) {
    const auto broken = check_property(
        {.property = kProperties[0], .seed = seed, .tests = 50, .factory = all_to_the_right});
    ASSERT_TRUE(broken);
    const TabledFault small =
        minimize_with_table(broken.value_or(TabledFault()), [&](const DialectPtr& dialect) {
          return std::make_unique<ReferenceExaminer>(dialect, all_to_the_right);
        });
    EXPECT_EQ(small.fault->blamed, "shunting");
    // Two operators on one level are all that it takes to show an associativity.
    EXPECT_EQ(small.fault->expected.value_or(Tree()).operator_count(), 2U) << small.fault->input;
    EXPECT_EQ(small.dialect->table.levels.size(), 1U) << write_table(small.dialect->table);
    EXPECT_LE(small.dialect->table.levels[0].operators.size(), 2U);
  }
}

TEST(RandomDialects, ReachEveryPartOfTheFormat) {
  Random random(1);
  std::string all;
  for (int i = 0; i < 400; ++i) all += write_table(random_dialect(random)->table);
  for (const char* part : {"\"chain\"",
                           "\"none\"",
                           "\"_ _\"",
                           "_...",
                           " name",
                           "_?",
                           "(T)",
                           "left_level",
                           "strict_levels",
                           "optional_chains",
                           "forbid",
                           "loosest",
                           "only",
                           "parentheses = false",
                           "not_before",
                           "any_case",
                           "sigil",
                           "quotes",
                           "comments",
                           "op40",
                           "confined",
                           "soft",
                           "@.",
                           "_ name _",
                           " 0",
                           "( name )"}) {
    EXPECT_NE(all.find(part), std::string::npos) << part;
  }
}

TEST(Programs, NearMissesAreSometimesRejectedAndSometimesNot) {
  const DialectPtr dialect = load_dialect("simplified-js");
  Oracle oracle(dialect);
  Random random(1);
  int rejected = 0;
  for (int i = 0; i < 300; ++i) {
    rejected += oracle.agreed(Layout(*dialect).print(
                                  generate_program(*dialect, random, 8, Scoping::NearMiss)))
                        .error
                    ? 1
                    : 0;
  }
  EXPECT_GT(rejected, 30);
  EXPECT_LT(rejected, 270);
}

}  // namespace
}  // namespace fixity
