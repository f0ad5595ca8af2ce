#include "parsers/references.h"

#include <gmock/gmock.h>

#include <array>
#include <filesystem>
#include <regex>

#include "parsers/dialect/load.h"
#include "parsers/print/formats.h"
#include "parsers/shunting/shunting.h"
#include "parsers/text/text_file.h"

namespace fixity {
namespace {

std::string repeat(std::string_view text, std::size_t times) {
  std::string result;
  for (std::size_t i = 0; i < times; ++i) result += text;
  return result;
}

class EveryReference : public testing::TestWithParam<Reference> {
 protected:
  /// The S-expression, or the position and message of the error.
  static std::string read(const std::string& dialect_name, const std::string& input,
                          const std::string& context = "") {
    const DialectPtr dialect = in_context(*load_dialect(dialect_name), context);
    Tree tree;
    const auto error = make_reference(GetParam(), dialect)->parse(input, tree);
    return error ? std::to_string(error->position) + ": " + describe(*error, *dialect, input)
                 : to_sexpr(*dialect, tree);
  }
};

INSTANTIATE_TEST_SUITE_P(, EveryReference, testing::ValuesIn(kReferences));

TEST_P(EveryReference, ErrorsSayWhereAndWhatWasExpected) {
  EXPECT_EQ(read("math", "1 + * 2"), "4: expected an operand, found `*`");
  EXPECT_EQ(read("math", "1 +"), "3: expected an operand, found the end of the input");
  EXPECT_EQ(read("math", "1 2"), "2: expected an operator or the end of the input, found `2`");
  EXPECT_EQ(read("math", "(1"), "2: expected an operator or `)`, found the end of the input");
  EXPECT_EQ(read("c", "f(a b)"), "4: expected an operator, `,` or `)`, found `b`");
  EXPECT_EQ(read("c", "a + \"b"), "4: expected a closing quote for this string");
  EXPECT_EQ(read("c", "a /* b"), "2: expected an end to this comment");
  EXPECT_EQ(read("rust", "a < b == c"),
            "6: `==` cannot follow `<`: they are non-associative; add parentheses");
  EXPECT_EQ(read("python", "a + not b"), "2: `not` needs parentheses as this operand of `+`");
}

TEST_P(EveryReference, ALimitReachesToAnyDepthButNotIntoBrackets) {
  const auto is_valid = [](const std::string& input) {
    return read("javascript", input, "for-init").starts_with('(');
  };
  EXPECT_FALSE(is_valid("a = b in c"));
  EXPECT_FALSE(is_valid("a => b || c in d"));
  EXPECT_FALSE(is_valid("a ? b : c in d"));
  EXPECT_FALSE(is_valid("a(b), c in d"));
  EXPECT_TRUE(is_valid("a = (b in c)"));
  EXPECT_TRUE(is_valid("a ? b in c : d"));
  EXPECT_TRUE(is_valid("a[b in c], d(e in f)"));
}

TEST_P(EveryReference, ALimitOnTheFirstToken) {
  EXPECT_EQ(read("javascript", "a => {}.b + c"),
            "5: an expression that starts with `{` needs parentheses as this operand of `=>`");
  EXPECT_EQ(read("javascript", "a => ({}).b"), "(=> a (. { } b))");
  EXPECT_EQ(read("javascript", "a => b + {}"), "(=> a (+ b { }))");
  EXPECT_EQ(read("javascript", "let[a] = b", "statement"),
            "0: an expression that starts with `let` needs parentheses in the context `statement`");
  EXPECT_EQ(read("javascript", "let.a", "statement"), "(. let a)");
  EXPECT_EQ(read("javascript", "{}.a", "initializer"), "(. { } a)");
}

TEST_P(EveryReference, ALimitOnTheLastToken) {
  EXPECT_THAT(read("rust", "a + { b }", "let-else"),
              testing::StartsWith("8: an expression that ends with `}`"));
  EXPECT_THAT(read("rust", "{ a } + b", "let-else"), testing::StartsWith("(+ "));
}

TEST_P(EveryReference, TheDotAfterANumber) {
  EXPECT_EQ(read("javascript", "1..a"), "(. 1. a)");
  EXPECT_THAT(read("javascript", "1.a"), testing::StartsWith("2: expected an operator"));
  EXPECT_EQ(read("rust", "1.a"), "(. 1 a)");
  EXPECT_EQ(read("rust", "1..a"), "(.. 1 a)");
}

TEST_P(EveryReference, AWordAmongTheOperandsMayFollowADot) {
  EXPECT_EQ(read("javascript", "this.null"), "(. this null)");
  EXPECT_THAT(read("javascript", "this = a"), testing::HasSubstr("is not allowed"));
}

TEST_P(EveryReference, NamesAPastedCharacter) {
  EXPECT_EQ(read("math", "1 \u2212 2"),
            "2: unexpected character U+2212 MINUS SIGN, a typographic minus (write `-`)");
  EXPECT_THAT(read("math", "1\u00A0+ 2"), testing::HasSubstr("U+00A0 NO-BREAK SPACE"));
}

TEST_P(EveryReference, NestsAThousandLevels) {
  EXPECT_EQ(read("math", repeat("a + b * -(", 1000) + "c" + repeat(")", 1000)),
            repeat("(+ a (* b (- ", 1000) + "c" + repeat(")))", 1000));
  EXPECT_EQ(read("simplified-js", repeat("{", 1000) + repeat("}", 1000)),
            "(program" + repeat(" (block", 1000) + repeat(")", 1001));
}

TEST_P(EveryReference, RefusesDeeperNesting) {
  EXPECT_THAT(read("math", repeat("(", 200000) + "a" + repeat(")", 200000)),
              testing::HasSubstr("nested too deeply: the limit is 10000"));
  EXPECT_THAT(read("simplified-js", repeat("{", 20000) + repeat("}", 20000)),
              testing::HasSubstr("nested too deeply"));
}

TEST_P(EveryReference, TakesAFlatChainOfAMillionOperators) {
  constexpr std::size_t kOperators = 1000000;
  EXPECT_TRUE(read("math", "a" + repeat("-b", kOperators)) ==
              repeat("(- ", kOperators) + "a" + repeat(" b)", kOperators));
  EXPECT_TRUE(read("math", repeat("a^", kOperators) + "b") ==
              repeat("(^ a ", kOperators) + "b" + repeat(")", kOperators));
}

TEST_P(EveryReference, UsesEveryLevel) {
  Table table{.name = "tall"};
  std::string input = "a";
  std::string expected;
  for (std::size_t level = 0; level < kMaxLevels; ++level) {
    const std::string op = "op" + std::to_string(level);
    table.levels.push_back({.assoc = Assoc::Left, .operators = {{"_ " + op + " _"}}});
    input += " " + op + " a";
    expected += "(" + op + " a ";
  }
  const DialectPtr dialect = compile(table);
  Tree tree;
  ASSERT_FALSE(make_reference(GetParam(), dialect)->parse(input, tree));
  EXPECT_EQ(to_sexpr(*dialect, tree), expected + "a" + repeat(")", kMaxLevels));
}

TEST_P(EveryReference, TracesItsOwnKindOfStep) {
  std::string steps;
  Tree tree;
  make_reference(GetParam(), load_dialect("math"), [&](std::string_view step) {
    (steps += step) += '\n';
  })->parse("1+2", tree);
  const std::array wanted = {"led `+`: left power 10 > 0", "push `_ + _`           stack: [0] +[3]",
                             "shift `+` as infix_left_1"};
  EXPECT_THAT(steps, testing::HasSubstr(wanted.at(static_cast<std::size_t>(GetParam()))));
}

TEST(Prefix, StopsAfterTheLongestExpression) {
  const auto longest = [](const std::string& dialect, std::string_view text) {
    Tree tree;
    const shunting::Prefix prefix = shunting::parse_prefix(load_dialect(dialect), text, tree);
    return prefix.error ? "none" : std::string(text.substr(0, prefix.length));
  };
  EXPECT_EQ(longest("perlmonks", "2 + 3 ; rest"), "2 + 3");
  EXPECT_EQ(longest("perlmonks", "a + b * ; c"), "a + b");
  EXPECT_EQ(longest("perlmonks", "a * (b + c"), "a");
  EXPECT_EQ(longest("calculator", "a + b = c"), "a + b");
  EXPECT_EQ(longest("perlmonks", "* a"), "none");
}

}  // namespace
}  // namespace fixity
