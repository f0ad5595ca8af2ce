// Whatever a parser does, it passes the table that is inferred from it, and itself as a reference.
#include <gmock/gmock.h>

#include "conformance/check/check.h"
#include "conformance/check/stand_in_test.h"
#include "conformance/diff/diff.h"
#include "conformance/infer/infer.h"
#include "conformance/infer/spellings.h"
#include "fuzz/generate/random.h"
#include "parsers/dialect/load.h"
#include "parsers/dialect/table_file.h"
#include "parsers/text/failure.h"

namespace fixity {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

/// The same operators on each call, on random levels, some with a `left_level`.
DialectPtr shuffled_dialect(Random& random) {
  while (true) {
    Table table{.name = "shuffled", .levels = std::vector<Level>(random.between(2, 4))};
    for (const char* pattern : {"_ + _", "_ * _", "_ < _", "_ and _", "- _", "_ !"}) {
      table.levels[random.below(table.levels.size())].operators.push_back({pattern});
    }
    for (std::size_t i = 0; i < table.levels.size(); ++i) {
      table.levels[i].name = "level " + std::to_string(i);
      table.levels[i].assoc = random.one_of({Assoc::Left, Assoc::Left, Assoc::Right, Assoc::None});
    }
    if (random.one_in(3)) table.levels.front().left_level = table.levels.back().name;
    try {
      return compile(table);
    } catch (const Failure&) {
      continue;
    }
  }
}

/// A parser that follows no table: something else in the input chooses which of two it uses, or
/// makes it refuse.
SubjectSpec moody_parser(Random& random) {
  SubjectSpec subject = stand_in(shuffled_dialect(random));
  subject.function = [usual = subject.function, other = stand_in(shuffled_dialect(random)).function,
                      mood = random.below(5)](std::string_view input) -> std::string {
    const auto count = [&](char c) { return std::ranges::count(input, c); };
    if (mood == 0) return count('*') > 0 ? other(input) : usual(input);
    if (mood == 1) return count('+') > 1 ? other(input) : usual(input);
    if (mood == 2) return input.size() > 30 && count(' ') < count('(') * 9 ? "error" : usual(input);
    if (mood == 3) return input.find("* (-") != std::string_view::npos ? "error" : usual(input);
    return count('-') + count('!') > 2 ? other(input) : usual(input);
  };
  return subject;
}

SubjectSpec beside(SubjectSpec subject, const SubjectSpec& reference) {
  subject.reference = std::make_shared<const SubjectSpec>(reference);
  return subject;
}

Report check_small(const DialectPtr& dialect, const SubjectSpec& subject) {
  return run_check({.dialects = {dialect}, .subject = subject, .samples = SampleSize::Small});
}

Inferred infer_small(const SubjectSpec& subject, const std::string& operators = "+ * < and - !") {
  return run_infer({.subject = subject, .operators = {operators}, .samples = SampleSize::Small});
}

TEST(OwnTable, AnyParserPassesItsOwnTableAndItselfAsAReference) {
  constexpr std::uint64_t kParsers = 40;
  std::size_t doubted = 0;
  for (std::uint64_t seed = 0; seed < kParsers; ++seed) {
    Random random(seed);
    const SubjectSpec subject =
        seed % 2 == 0 ? stand_in(shuffled_dialect(random)) : moody_parser(random);
    const Inferred inferred = infer_small(subject);
    doubted += inferred.doubts.empty() && inferred.report.findings.empty() ? 0 : 1;
    const Report own = check_small(dialect_from_text(inferred.file), subject);
    EXPECT_THAT(messages(own), IsEmpty()) << seed << inferred.file;
    EXPECT_GT(own.total().right, 100U) << seed << inferred.file;
    // Nor does it matter how far the dialect is from the two.
    for (const DialectPtr& dialect : {compile(*inferred.closest), shuffled_dialect(random)}) {
      EXPECT_THAT(messages(check_small(dialect, beside(subject, subject))), IsEmpty()) << seed;
    }
  }
  EXPECT_GT(doubted, kParsers / 4);
}

TEST(OwnTable, TwoParsersHaveAFindingJustIfTheirTablesDiffer) {
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    Random random(seed);
    const DialectPtr one = shuffled_dialect(random);
    const DialectPtr other = seed % 5 == 0 ? one : shuffled_dialect(random);
    const SubjectSpec subject = stand_in(one);
    const SubjectSpec reference = stand_in(other);
    const Report report = check_small(shuffled_dialect(random), beside(subject, reference));
    EXPECT_EQ(report.failed(), run_diff({.first = one, .second = other}).failed()) << seed;
    for (const Finding& finding : report.findings) {
      for (const Example& example : finding.examples) {
        ASSERT_TRUE(example.replies);
        EXPECT_EQ(example.replies->subject, subject.function(example.input));
        EXPECT_EQ(example.replies->reference, reference.function(example.input));
        EXPECT_NE(example.replies->subject, example.replies->reference);
      }
    }
  }
}

TEST(OwnTable, WritesALeftLevelWhereItFits) {
  // As in PHP, `a + b = c + d` is `a + (b = (c + d))`.
  const DialectPtr hidden =
      compile({.name = "hidden",
               .levels = {{.assoc = Assoc::Left, .operators = {{"_ and _"}}},
                          {.assoc = Assoc::Right, .operators = {{"_ = _"}}, .left_level = "power"},
                          {.assoc = Assoc::Left, .operators = {{"_ + _"}}},
                          {.assoc = Assoc::Left, .operators = {{"_ * _"}}},
                          {.name = "power", .assoc = Assoc::Right, .operators = {{"_ ^ _"}}}}});
  const Inferred inferred = infer_small(stand_in(hidden), "and = + * ^");
  EXPECT_THAT(inferred.doubts, IsEmpty());
  EXPECT_THAT(inferred.file, testing::HasSubstr("left_level = "));
  EXPECT_THAT(inferred.file, testing::Not(testing::HasSubstr("unspecified")));
  EXPECT_THAT(messages(run_diff({.first = hidden, .second = dialect_from_text(inferred.file)})),
              IsEmpty());
}

TEST(OwnTable, AGuessIsLeftOpenSoThatDiffReportsNone) {
  // It keeps a run of `^` in one node, which could stand for either grouping.
  const DialectPtr math = load_dialect("math");
  Table flat = math->table;
  for (Level& level : flat.levels) {
    if (level.operators[0].text == "_ ^ _") level.assoc = Assoc::Chain;
  }
  const Inferred inferred = infer_small(stand_in(compile(flat)), "_ + _, _ * _, _ ^ _");
  const auto diff_with = [&](const DialectPtr& table) {
    return run_diff({.first = math, .second = table, .shared_only = true});
  };
  EXPECT_TRUE(diff_with(compile(*inferred.closest)).failed());
  const Report report = diff_with(dialect_from_text(inferred.file));
  EXPECT_THAT(messages(report), IsEmpty());
  EXPECT_EQ(report.total().gaps.at(Gap::Unspecified).input, "a ^ b ^ c");
}

TEST(Spellings, AreTheQuotedStringsThatCouldBeOperators) {
  EXPECT_THAT(quoted_spellings(R"x(# don't
    OPS = {"unless": 1, '//=': 2, "not in": 3, "\/": 4, "(": 5, "two more words": 6, "_x": 7})x"),
              ElementsAre("unless", "//=", "not in", "\\/"));
}

}  // namespace
}  // namespace fixity
