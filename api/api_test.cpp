#include <fixity/fuzz.h>
#include <fixity/gtest.h>
#include <gmock/gmock.h>

#include <array>
#include <cstdint>
#include <map>
#include <thread>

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

TEST(Api, OptionsNarrowAndLimitARun) {
  using namespace std::chrono_literals;
  using testing::HasSubstr;
  EXPECT_TRUE(Conforms("python", read_as_perlmonks, {.depth = 2, .only = {"+ * /"}}));
  EXPECT_TRUE(
      Conforms("python", read_as_perlmonks, {.depth = 2, .only = {"- ** *"}, .skip = {"**"}}));
  EXPECT_LT(check("perlmonks", read_as_perlmonks, {.samples = Samples::Small}).cases, 4000U);
  const auto stuck = [](std::string_view input) {
    if (input.find("% -") != std::string_view::npos) std::this_thread::sleep_for(1min);
    return read_as_perlmonks(input);
  };
  EXPECT_THAT(check("perlmonks", stuck, {.depth = 2, .timeout = 150ms, .only = {"% -"}}).report,
              HasSubstr("no reply in 150 ms"));
  const Conformance cut = check("perlmonks", stuck, {.depth = 2, .time = 300ms, .timeout = 1min});
  EXPECT_FALSE(cut.passed);
  EXPECT_THAT(cut.report, HasSubstr("cut short"));
}

TEST(Api, OptionsGiveExamplesOperandsAndAnOutputDialect) {
  using testing::HasSubstr;
  const auto copy = [](std::string_view input) { return std::string(input); };
  EXPECT_THAT(
      check("python", copy,
            {.reply = ReplyKind::Source, .depth = 2, .only = {"& =="}, .output_dialect = "c"})
          .report,
      HasSubstr("a & b == c"));
  EXPECT_THAT(check("math", copy, {.reply = ReplyKind::Rewrite, .examples = {"x * y + x"}}).json,
              testing::ContainsRegex(R"(idle_examples[^a-z]*x \* y \+ x)"));
  const auto calculate = [](std::string_view input) {
    std::map<std::string, double> variables = {{"x", 2}, {"y", 5}};
    const Evaluated result = evaluate("calculator", input, variables);
    return result.ok ? std::to_string(result.value) : "error";
  };
  Options options{.reply = ReplyKind::Value, .depth = 2, .only = {"= + *"}};
  const std::uint64_t without = check("calculator", calculate, options).cases;
  options.operands = {"x y"};
  EXPECT_GT(check("calculator", calculate, options).cases, without);
  EXPECT_THAT(Conforms("math", copy, {.examples = {"x +"}}).message(),
              HasSubstr("`x +` is no example"));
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
