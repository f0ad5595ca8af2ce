// A wrong reply is a parser's real reply to another input, so what it stands for is known.
#include <gtest/gtest.h>

#include "oracle/replies/trees/recorded_replies_test.h"

namespace fixity {
namespace {

class EveryRecordedParser : public testing::TestWithParam<const char*> {
 protected:
  RecordedParser parser_{GetParam()};
};
INSTANTIATE_TEST_SUITE_P(, EveryRecordedParser,
                         testing::Values("acorn", "cpython", "parso", "lezer-python",
                                         "tree-sitter-java"));

TEST_P(EveryRecordedParser, IsRightWithAndWithoutParentheses) {
  for (const char* input :
       {"a", "a + b * c", "((a + b)) * (c)", "- - a", "- a . b * c", "- (a * b)"}) {
    EXPECT_EQ(parser_.verdict(input), "right") << input;
  }
}

TEST_P(EveryRecordedParser, AnotherGroupingIsNamed) {
  EXPECT_EQ(parser_.verdict("a + b * c", "(a + b) * c"), "((a + b) * c)");
  EXPECT_EQ(parser_.verdict("(a + b) * c", "a + b * c"), "(a + (b * c))");
  EXPECT_EQ(parser_.verdict("- a . b", "(- a) . b"), "((- a) . b)");
}

TEST_P(EveryRecordedParser, CalibrationAsksAtMostFiveQuestionsForEachOperator) {
  EXPECT_LE(parser_.questions(), 5 * parser_.calibration().dialect->operators.size());
}

TEST(RecordedAcorn, NestingOverOneOperandCounts) {
  RecordedParser acorn("acorn");
  EXPECT_EQ(acorn.verdict("- a ++"), "right");
  EXPECT_EQ(acorn.verdict("new a ( )", "(new a) ( )"), "has _ ( _... ) over a");
  EXPECT_EQ(acorn.verdict("- a ( )", "(- a) ( )"), "((- a) ( ))");
  EXPECT_EQ(acorn.verdict("a `t` `t`"), "right");
  EXPECT_EQ(acorn.verdict("[ ... a ]"), "right");
  EXPECT_EQ(acorn.verdict("a ?. b . c"), "right");
}

TEST(RecordedAcorn, AChangedOperatorOrOperandIsWrong) {
  RecordedParser acorn("acorn");
  EXPECT_EQ(acorn.verdict("a + b * c", "a + b ** c"), "(a + (b ** c))");
  EXPECT_EQ(acorn.verdict("a + b * c", "a + c * b"), "(a + (c * b))");
  EXPECT_EQ(acorn.verdict("a + b * c", "a + b"), "lacks c");
  EXPECT_EQ(acorn.verdict("- - a", "- a"), "(- a)");
  EXPECT_EQ(acorn.verdict("- - a", "a"), "a");
  EXPECT_EQ(acorn.verdict("a + b", "- (a + b)"), "has - _ over a b");
}

TEST(RecordedAcorn, AnUnknownNameOrNodeIsNeverRight) {
  RecordedParser acorn("acorn");
  EXPECT_EQ(acorn.verdict("a < b && c", "a < b && c", R"("<")", R"("less")"), "unread");
  EXPECT_EQ(acorn.verdict("a < b && c", "a < b && c", "BinaryExpression", "Odd"), "unread");
  EXPECT_EQ(acorn.verdict("a ** - b", "a ** b", "BinaryExpression", "Odd"), "unread");
  EXPECT_EQ(acorn.verdict("a + b * c", "(a + b) * c", "BinaryExpression", "Odd"), "crosses at a b");
}

TEST(RecordedAcorn, OperandsNeedNamesOfTheirOwn) {
  RecordedParser acorn("acorn");
  EXPECT_EQ(acorn.verdict("a + a * a"), "unread operands");
  EXPECT_EQ(acorn.verdict("left + right * type"), "right");
}

TEST(RecordedPython, AChainIsOneNode) {
  RecordedParser python("cpython");
  EXPECT_EQ(python.verdict("a < b <= c"), "right");
  EXPECT_EQ(python.verdict("a < b < c", "(a < b) < c"), "((a < b) < c)");
  EXPECT_EQ(python.verdict("a < b < c", "a < (b < c)"), "(a < (b < c))");
  EXPECT_EQ(python.verdict("(a < b) < c", "a < b < c"), "(a < b < c)");
  EXPECT_EQ(python.verdict("a < b <= c", "a < b < c"), "(a < b < c)");
  EXPECT_EQ(python.verdict("a < b <= c", "a <= b < c"), "unread");
}

TEST(RecordedPython, AFlatRunIsRightOnlyIfItsOperatorIsAssociative) {
  RecordedParser parso("parso");
  EXPECT_EQ(parso.verdict("a or b or c"), "right");
  EXPECT_EQ(parso.verdict("a + b + c"), "not shown");
  EXPECT_EQ(parso.verdict("a or b or c", "a or (b or c)"), "(a or (b or c))");
  EXPECT_EQ(RecordedParser("cpython").verdict("() or a or b"), "not shown");
}

TEST(RecordedGrammar, ASumThatIsTakenForACastHasAPrefixOperator) {
  EXPECT_EQ(RecordedParser("tree-sitter-java").verdict("(a . b) + c"), "has + _ over c");
}

}  // namespace
}  // namespace fixity
