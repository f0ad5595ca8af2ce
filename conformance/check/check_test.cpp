#include "conformance/check/check.h"

#include <gmock/gmock.h>

#include "conformance/check/stand_in_test.h"
#include "conformance/diff/diff.h"
#include "parsers/dialect/load.h"

namespace fixity {
namespace {

/// Checks a subject that implements the built-in dialect with one change to its table.
template <typename Change>
Report check_changed(const std::string& name, Change change) {
  const DialectPtr dialect = load_dialect(name);
  Table table = dialect->table;
  change(table);
  return run_check({.dialects = {dialect}, .subject = stand_in(compile(table))});
}

/// Each example as "input -> actual".
std::vector<std::string> readings(const Report& report) {
  std::vector<std::string> all;
  for (const Finding& finding : report.findings) {
    for (const Example& example : finding.examples) {
      all.push_back(example.input + " -> " + example.actual);
    }
  }
  return all;
}

TEST(Check, ARightSubjectPasses) {
  for (const char* name : {"calculator", "leontrolski", "lua"}) {
    const Report report = check_changed(name, [](Table&) {});
    EXPECT_THAT(messages(report), testing::IsEmpty()) << name;
    EXPECT_GT(report.total().right, 3000U);
  }
}

TEST(Check, AMisplacedLevelIsOneFindingWithManyExamples) {
  const Report report = check_changed("go", [](Table& table) {
    std::rotate(table.levels.begin(), table.levels.begin() + 2, table.levels.begin() + 3);
  });
  ASSERT_EQ(report.findings.size(), 1U);
  EXPECT_EQ(report.findings[0].kind, Kind::Precedence);
  // Six comparisons, on each side of `||` and `&&`.
  EXPECT_EQ(report.findings[0].examples.size(), 24U);
}

TEST(Check, SaysWhatIsWrongInTheUsersWords) {
  EXPECT_THAT(
      messages(check_changed("math", [](Table& table) { table.levels[3].assoc = Assoc::Left; })),
      testing::ElementsAre("`^` groups to the left; in math it groups to the right"));
  EXPECT_THAT(messages(check_changed(
                  "math", [](Table& table) { std::swap(table.levels[2], table.levels[3]); })),
              testing::ElementsAre(
                  "prefix `-` and prefix `+` bind tighter than `^`; in math they bind looser"));
  EXPECT_THAT(messages(check_changed("perlmonks",
                                     [](Table& table) {
                                       table.levels[1].operators.pop_back();
                                       table.levels[0].operators.push_back({"_ % _"});
                                     })),
              testing::SizeIs(1));
}

TEST(Check, AChainMustNotBeNested) {
  const Report report =
      check_changed("calculator", [](Table& table) { table.levels[1].assoc = Assoc::Left; });
  ASSERT_EQ(report.findings.size(), 1U);
  EXPECT_THAT(readings(report), testing::Contains("a < b < c -> ((a < b) < c)"));
}

TEST(Check, WronglyAcceptedInputIsItsOwnKind) {
  const Report report = check_changed("leontrolski", [](Table& table) { table.limits.pop_back(); });
  ASSERT_EQ(report.findings.size(), 1U);
  EXPECT_EQ(report.findings[0].kind, Kind::AcceptsInvalid);
  EXPECT_EQ(report.findings[0].examples[0].input, "{ a === b }");
}

TEST(Check, AnUnsupportedOperatorIsListedAndLeftOut) {
  const Report report = check_changed("math", [](Table& table) { table.levels.pop_back(); });
  EXPECT_THAT(report.unsupported, testing::ElementsAre("_ !"));
  EXPECT_FALSE(report.failed());
}

TEST(Diff, FindsTheShortestInputsThatTwoDialectsReadDifferently) {
  const auto diff = [](const char* first, const char* second) {
    return readings(
        run_diff({.first = load_dialect(first), .second = load_dialect(second), .depth = 2}));
  };
  EXPECT_THAT(
      diff("crockford", "javascript"),
      testing::IsSupersetOf({"a && b || c -> ((a && b) || c)", "a === b < c -> (a === (b < c))"}));
  EXPECT_THAT(diff("leontrolski", "javascript"),
              testing::IsSupersetOf({"a === b ? c : d -> ((a === b) ? c : d)",
                                     "a ? b : c ? d : e -> (a ? b : (c ? d : e))"}));
  EXPECT_THAT(diff("perlmonks", "python"), testing::Contains("- a ** b -> (- (a ** b))"));
  EXPECT_THAT(diff("c", "python"), testing::Contains("a & b == c -> ((a & b) == c)"));
}

TEST(Diff, NoDialectDiffersFromItself) {
  for (const DialectPtr& dialect : built_in_dialects()) {
    if (dialect->has_programs()) continue;
    EXPECT_FALSE(run_diff({.first = dialect, .second = dialect, .depth = 2}).failed())
        << dialect->name();
  }
}

TEST(Diff, ComparesBehaviourAndNotFiles) {
  const DialectPtr one = dialect_from_text(
      "name = 'one'\n[[level]]\nassoc = 'left'\noperators = ['_ + _']\n[[level]]\noperators = ['- "
      "_', '~ _']");
  const DialectPtr two = dialect_from_text(
      "name = 'two'\n[[level]]\nassoc = 'left'\noperators = ['_ + _']\n[[level]]\noperators = ['~ "
      "_']\n[[level]]\noperators = ['- _']");
  EXPECT_FALSE(run_diff({.first = one, .second = two}).failed());
  const Report against_math = run_diff({.first = one, .second = load_dialect("math")});
  EXPECT_TRUE(against_math.failed());
  EXPECT_THAT(against_math.listings[0].items, testing::ElementsAre("~ _"));
  EXPECT_FALSE(
      run_diff({.first = one, .second = load_dialect("math"), .shared_only = true}).failed());
}

}  // namespace
}  // namespace fixity
