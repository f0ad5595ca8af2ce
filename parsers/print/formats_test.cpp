#include <gmock/gmock.h>

#include "parsers/dialect/load.h"
#include "parsers/format_names.h"
#include "parsers/print/parentheses.h"
#include "parsers/references.h"
#include "parsers/text/text_file.h"

namespace fixity {
namespace {

Tree tree_of(const DialectPtr& dialect, std::string_view input) {
  Tree tree;
  EXPECT_FALSE(make_reference(Reference::Pratt, dialect)->parse(input, tree)) << input;
  return tree;
}

std::string shown(const std::string& dialect_name, std::string_view format,
                  std::string_view input) {
  const DialectPtr dialect = load_dialect(dialect_name);
  return find_formatter(*dialect, format)(*dialect, tree_of(dialect, input));
}

std::string minimal(const std::string& dialect_name, std::string_view input) {
  const DialectPtr dialect = load_dialect(dialect_name);
  Tree tree = tree_of(dialect, input);
  tree.clear_parentheses();
  return Parenthesizer(*dialect).add_needed(tree) ? Layout(*dialect).print(tree) : "unprintable";
}

TEST(Formats, ShowOneTreeInEachWay) {
  EXPECT_EQ(shown("math", "sexpr", "1 + 2 * 3"), "(+ 1 (* 2 3))");
  EXPECT_EQ(shown("math", "parens", "1 + 2 * 3"), "(1 + (2 * 3))");
  EXPECT_EQ(shown("math", "postfix", "1 + 2 * 3"), "1 2 3 * +");
  EXPECT_EQ(
      shown("math", "json", "-a + 1"),
      R"({"operator":"_ + _","operands":[{"operator":"- _","operands":[{"name":"a"}]},{"number":"1"}]})");
  EXPECT_EQ(shown("math", "tree", "1 * 2 + 3"), "+\n├── *\n│   ├── 1\n│   └── 2\n└── 3");
  EXPECT_THAT(shown("c", "dot", R"(-"x")"), testing::HasSubstr(R"(n0 [label="\"x\"", shape=box];)"
                                                               "\n  n1 -> n0;"));
}

TEST(Formats, KeepOperatorsThatLookAlikeApart) {
  EXPECT_EQ(shown("c", "sexpr", "++a + b++"), "(+ (++ a) (_++ b))");
  EXPECT_EQ(shown("calculator", "postfix", "a - -f(b, c)"), "a f b c (#3 u- -");
  EXPECT_EQ(shown("python", "json", "a < b == c"),
            R"({"chain":["_ < _","_ == _"],"operands":[{"name":"a"},{"name":"b"},{"name":"c"}]})");
}

TEST(Parentheses, OnlyTheNeededOnesAreAdded) {
  EXPECT_EQ(minimal("math", "((a * b) + (c))"), "a * b + c");
  EXPECT_EQ(minimal("math", "a - (b - c)"), "a - (b - c)");
  EXPECT_EQ(minimal("math", "(a ^ (-b)) * c"), "a ^ - b * c");
  EXPECT_EQ(minimal("sqlite", "(a + (NOT b)) + c"), "a + (NOT b) + c");
  EXPECT_EQ(minimal("javascript", "(-a) ** (b ?? c)"), "(- a) ** (b ?? c)");
}

TEST(Parentheses, KeepTokensFromRunningOn) {
  EXPECT_EQ(minimal("sqlite", "a IS (NOT b)"), "a IS (NOT b)");
  EXPECT_EQ(minimal("rust", "(a.b)(c)"), "(a . b) ( c )");
  EXPECT_EQ(minimal("rust", "(a + (b as T)) < c"), "a + (b as T) < c");
  EXPECT_EQ(minimal("calculator", "2 (-a)"), "2 (- a)");
  EXPECT_EQ(minimal("calculator", "(a) (b + c)"), "(a) (b + c)");
}

TEST(Parenthesizer, KnowsThatAGroupCanSpellAnOperator) {
  const DialectPtr dialect = dialect_from_text(R"(
    name = "casts"
    level = [{ operators = ["(T) _", "T"] }])");
  Tree constant;
  constant.add_operator(dialect->find("T"), 0);
  EXPECT_TRUE(Parenthesizer(*dialect).add_needed(constant));
  constant.parenthesize(0);
  EXPECT_FALSE(Parenthesizer(*dialect).add_needed(constant));
}

TEST(Layout, NeverGluesTwoTokensIntoAnother) {
  const DialectPtr lua = load_dialect("lua");
  const Layout layout(*lua);
  EXPECT_TRUE(layout.must_separate("-", "-"));
  EXPECT_TRUE(layout.must_separate("1", ".."));
  EXPECT_TRUE(layout.must_separate("not", "a"));
  EXPECT_FALSE(layout.must_separate("*", "-"));
}

TEST(TextFile, ReadsTheSameHoweverItWasSaved) {
  using namespace std::string_literals;
  for (const std::string& bytes : {"a\n\xC3\xA9\n"s,
                                   "\xEF\xBB\xBF"
                                   "a\r\n\xC3\xA9\r\n"s,
                                   "a\r\xC3\xA9\r"s,
                                   "\xFF\xFE"
                                   "a\0\n\0\xE9\0\n\0"s,
                                   "\xFE\xFF\0a\0\n\0\xE9\0\n"s, "a\0\n\0\xE9\0\n\0"s}) {
    EXPECT_EQ(decode_text(bytes, "file"), "a\n\xC3\xA9\n");
  }
}

TEST(Errors, ShowOnlyTheTextRoundThePlace) {
  const std::string line = std::string(1000, 'a') + "$" + std::string(1000, 'b');
  EXPECT_EQ(point_at(line, 1000), "  …" + std::string(40, 'a') + "$" + std::string(39, 'b') +
                                      "…\n  " + std::string(41, ' ') + "^\n");
}

}  // namespace
}  // namespace fixity
