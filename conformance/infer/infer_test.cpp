#include "conformance/infer/infer.h"

#include <gmock/gmock.h>

#include <cstdlib>

#include "conformance/check/stand_in_test.h"
#include "conformance/diff/diff.h"
#include "conformance/infer/candidates.h"
#include "fuzz/generate/random.h"
#include "parsers/dialect/load.h"
#include "parsers/dialect/table_file.h"
#include "parsers/text/failure.h"

namespace fixity {
namespace {

/// A random dialect of all that `infer` looks for: prefix, infix, postfix and conditional
/// operators, every associativity, and forbidden neighbours.
DialectPtr hidden_dialect(Random& random) {
  while (true) {
    Table table{.name = "hidden", .strict_levels = random.one_in(5)};
    std::vector<Written> all;
    for (std::size_t levels = random.between(2, 5); levels > 0; --levels) {
      Level& level = table.levels.emplace_back(Level{
          .assoc =
              random.one_of({Assoc::Left, Assoc::Left, Assoc::Right, Assoc::None, Assoc::Chain})});
      for (std::size_t count = random.between(1, 2); count > 0; --count) {
        const std::string s =
            random.one_of({"+", "-", "*", "**", "<", "==", "!", "~", "and", "not"});
        level.operators.push_back({random.one_of<std::string>(
            {"_ " + s + " _", "_ " + s + " _", "_ " + s + " _", s + " _", "_ " + s, "_ ? _ : _"})});
        all.push_back(level.operators.back());
      }
    }
    for (std::size_t limits = random.below(3); limits > 0; --limits) {
      table.limits.push_back({.operators = {random.pick(all)},
                              .slot = random.one_of({"left", "right", "outer"}),
                              .forbid = {random.pick(all)}});
    }
    try {
      return compile(table);
    } catch (const Failure&) {
      continue;
    }
  }
}

TEST(Infer, RecoversAHiddenDialect) {
  const char* wanted = std::getenv("FIXITY_INFER_DIALECTS");
  const std::uint64_t dialects = wanted == nullptr ? 30 : std::stoull(wanted);
  for (std::uint64_t seed = 0; seed < dialects; ++seed) {
    Random random(seed);
    const DialectPtr hidden = hidden_dialect(random);
    const Inferred inferred =
        run_infer({.subject = stand_in(hidden), .operators = {"+ - * ** < == ! ~ and not ?:"}});
    const Report differences = run_diff({.first = hidden, .second = compile(*inferred.closest)});
    EXPECT_FALSE(inferred.report.failed() || !inferred.doubts.empty() || differences.failed())
        << write_table(hidden->table) << inferred.file << to_text(differences);
  }
}

TEST(Infer, ACycleIsAFindingBesideTheClosestTable) {
  // `+` is tighter than `*` is tighter than `/` is tighter than `+`: one table for each absent
  // operator.
  const auto table = [](const std::string& levels) {
    Table result{.name = "part"};
    for (const char op : levels) {
      result.levels.push_back(
          {.assoc = Assoc::Left, .operators = {{std::string("_ ") + op + " _"}}});
    }
    return stand_in(compile(result)).function;
  };
  SubjectSpec subject{.in_process = true};
  subject.function = [usual = table("/*+"), odd = table("*+/")](std::string_view input) {
    return input.find('*') == std::string_view::npos ? odd(input) : usual(input);
  };
  const Inferred inferred = run_infer({.subject = subject, .operators = {"+ * /"}});
  ASSERT_TRUE(inferred.report.failed());
  EXPECT_EQ(inferred.report.findings[0].examples[0].operators.size(), 2U);
  EXPECT_THAT(inferred.file, testing::HasSubstr("No table explains the subject"));
  EXPECT_EQ(dialect_from_text(inferred.file)->operators.size(), 3U);
}

Table of_levels(const std::vector<std::vector<std::string>>& levels) {
  Table table{.name = "hidden"};
  for (const std::vector<std::string>& patterns : levels) {
    Level& level = table.levels.emplace_back(Level{.assoc = Assoc::Left});
    for (const std::string& pattern : patterns) level.operators.push_back({pattern});
  }
  return table;
}

std::vector<std::string> patterns_in(const Inferred& inferred) {
  const DialectPtr dialect = dialect_from_text(inferred.file);
  std::vector<std::string> patterns;
  for (const Operator& op : dialect->operators) patterns.push_back(op.pattern);
  return patterns;
}

TEST(Infer, OperandsSideBySideAreNoOperatorAndEachCandidateIsAccountedFor) {
  const Inferred inferred = run_infer(
      {.subject = stand_in(compile(of_levels({{"_ and _"}, {"_ _"}, {"_ * _"}, {"! _"}}))),
       .operators = {"* ! and max"}});
  EXPECT_THAT(patterns_in(inferred),
              testing::UnorderedElementsAre("_ and _", "_ _", "_ * _", "! _"));
  EXPECT_THAT(
      inferred.remarks,
      testing::IsSupersetOf(
          {"Rejected, since the subject reads it as two operands side by side: `_ ! _`.",
           "Rejected, since the subject reads any other word there alike: `_ max _`, `max _`, `_ "
           "max`.",
           "Rejected, since the subject refuses it: `* _`, `_ *`, `_ !`, `and _`, `_ and`."}));
}

TEST(Infer, TheCommaOfTheWrapIsNoOperator) {
  SubjectSpec subject = stand_in(compile(of_levels({{"_ + _"}, {"_ * _"}, {"_ ( _... )"}})));
  subject.wrap = "f({})";
  const Inferred inferred = run_infer({.subject = subject, .operators = {"+ * ,"}});
  EXPECT_THAT(patterns_in(inferred), testing::UnorderedElementsAre("_ + _", "_ * _"));
  EXPECT_THAT(inferred.remarks,
              testing::Contains(testing::ContainsRegex("^Not decidable.*wrap.*`_ , _`")));
}

TEST(Infer, TriesCallsIndexesAndMembersAndPointsOutWhatIsOdd) {
  const Table table = of_levels({{"_ . name"}, {"_ + _"}, {"_ * _"}, {"_ ( _... )", "_ [ _ ]"}});
  const Inferred inferred = run_infer({.subject = stand_in(compile(table))});
  EXPECT_THAT(patterns_in(inferred),
              testing::UnorderedElementsAre("_ . name", "_ + _", "_ * _", "_ ( _... )", "_ [ _ ]"));
  EXPECT_THAT(inferred.remarks, testing::Contains(testing::ContainsRegex(
                                    "^Odd: `a [+*] b . c` is read as `\\(a [+*] b\\) . c`")));
}

TEST(Infer, NamesTheNearestDialectAndTheEditsFromIt) {
  Table table = load_dialect("lua")->table;
  for (Level& level : table.levels) {
    if (level.operators[0].text == "_ .. _") level.assoc = Assoc::Left;
  }
  std::size_t updates = 0;
  const Inferred inferred = run_infer(
      {.subject = stand_in(compile(table)), .on_progress = [&](const Moment&) { ++updates; }});
  EXPECT_THAT(inferred.remarks,
              testing::Contains(testing::StartsWith("The nearest built-in dialect is lua,")));
  EXPECT_THAT(
      inferred.remarks,
      testing::Contains("Differs: `..` groups to the left; in lua it groups to the right."));
  EXPECT_GT(updates, 10U);
}

TEST(Infer, WhatTheTableFailsToPredictIsADoubt) {
  SubjectSpec subject = stand_in(compile(of_levels({{"_ + _"}, {"_ * _"}})));
  subject.function = [parse = subject.function](std::string_view input) {
    return std::ranges::count(input, '*') > 2 ? "error" : parse(input);
  };
  const Inferred inferred = run_infer({.subject = subject, .operators = {"+ *"}});
  EXPECT_FALSE(inferred.report.failed());
  EXPECT_THAT(inferred.doubts,
              testing::Contains(testing::StartsWith("`a * b * c * d`: the table gives")));
}

TEST(Infer, OperatorsMayBeSpellingsOrPatterns) {
  EXPECT_THAT(asked_patterns({"- ?:"}), testing::ElementsAre("_ - _", "- _", "_ -", "_ ? _ : _"));
  EXPECT_THAT(asked_patterns({"_ not in _, not _", "_[_]"}),
              testing::ElementsAre("_ not in _", "not _", "_ [ _ ]"));
  EXPECT_THAT(with_usual_patterns({}, {}),
              testing::IsSupersetOf({"_ ** _", "_ _", "not _", "_ if _ else _", "_ is not _"}));
}

}  // namespace
}  // namespace fixity
