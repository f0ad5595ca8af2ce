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
    const Report differences =
        run_diff({.first = hidden, .second = dialect_from_text(inferred.file)});
    EXPECT_FALSE(inferred.report.failed() || differences.failed())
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

TEST(Infer, OperatorsMayBeSpellingsOrPatterns) {
  EXPECT_THAT(candidate_patterns({"- ?:"}),
              testing::ElementsAre("_ - _", "- _", "_ -", "_ ? _ : _"));
  EXPECT_THAT(candidate_patterns({"_ not in _, not _", "_[_]"}),
              testing::ElementsAre("_ not in _", "not _", "_ [ _ ]"));
  EXPECT_THAT(candidate_patterns({}),
              testing::IsSupersetOf({"_ ** _", "not _", "_ if _ else _", "_ is not _"}));
}

}  // namespace
}  // namespace fixity
