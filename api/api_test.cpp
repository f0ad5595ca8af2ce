#include <fixity/fuzz.h>
#include <fixity/gtest.h>
#include <gmock/gmock.h>

#include <array>
#include <cstdint>
#include <map>

namespace fixity {
namespace {

std::string read_as_perlmonks(std::string_view input) {
  const Parsed parsed = parse("perlmonks", input);
  if (!parsed.ok) throw std::runtime_error(parsed.error);
  return parsed.tree;
}

TEST(Api, ConformanceIsOneLine) {
  EXPECT_TRUE(Conforms("perlmonks", read_as_perlmonks, {.depth = 2}));
  const testing::AssertionResult wrong = Conforms("python", read_as_perlmonks, {.depth = 2});
  EXPECT_FALSE(wrong);
  EXPECT_THAT(wrong.message(),
              testing::HasSubstr("prefix `-` and prefix `+` bind tighter than `**`; in python"));
}

TEST(Api, ASubjectThatShowsNothingNeverPasses) {
  EXPECT_THAT(Conforms("math", [](std::string_view) { return "ok"; }).message(),
              testing::HasSubstr("cannot judge the subject"));
}

TEST(Api, ACrashIsAFinding) {
  const auto fragile = [](std::string_view input) {
    if (input.find("% -") != std::string_view::npos) std::abort();
    return read_as_perlmonks(input);
  };
  EXPECT_THAT(check("perlmonks", fragile, {.depth = 2}).report,
              testing::HasSubstr("`a % - b` causes a crash"));
}

TEST(Api, AFuzzTargetMinimizesWhatItFinds) {
  FuzzTarget target("python", read_as_perlmonks);
  std::array<std::uint8_t, 64> counters{};
  EXPECT_EQ(target.test("x * y + z", counters.data(), counters.size()), "");
  EXPECT_THAT(counters, testing::Contains(1));
  EXPECT_THAT(target.test("x + (-y ** z) * w", counters.data(), counters.size()),
              testing::HasSubstr("input     - a ** b"));
}

TEST(Api, ParsesAPrefixAndEvaluates) {
  const Parsed prefix = parse_prefix("perlmonks", "1 + 2 then 3", "postfix");
  EXPECT_EQ(prefix.tree, "1 2 +");
  EXPECT_EQ(prefix.length, 5U);
  std::map<std::string, double> variables = {{"a", 2}};
  EXPECT_EQ(evaluate("calculator", "b = 3a", variables).value, 6);
  EXPECT_EQ(variables["b"], 6);
}

}  // namespace
}  // namespace fixity
