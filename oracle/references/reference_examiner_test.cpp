#include "oracle/references/reference_examiner.h"

#include <gmock/gmock.h>

#include <algorithm>

#include "oracle/findings/baseline.h"
#include "oracle/findings/case_file.h"
#include "oracle/findings/explain.h"
#include "oracle/references/judge.h"
#include "oracle/shrink/minimize.h"
#include "parsers/dialect/load.h"
#include "parsers/print/formats.h"
#include "parsers/text/failure.h"

namespace fixity {
namespace {

std::string judged(const std::string& dialect_name, std::string_view input) {
  const DialectPtr dialect = load_dialect(dialect_name);
  const auto trees = Judge(*dialect).allowed_trees(input);
  if (!trees) return "no answer";
  return trees->size() == 1 ? to_parens(*dialect, trees->front())
                            : std::to_string(trees->size()) + " trees";
}

TEST(Judge, KeepsTheOneTreeThatTheRuleAllows) {
  EXPECT_EQ(judged("math", "a ^ - b + c"), "((a ^ (- b)) + c)");
  EXPECT_EQ(judged("python", "a < b is not c"), "(a < b is not c)");
  EXPECT_EQ(judged("javascript", "a ?? b || c"), "0 trees");
  EXPECT_EQ(judged("math", "a + b + c + d + e + f + g + h"), "no answer");
}

/// The chosen references read every left-associative level as right-associative.
ParserFactory faulty(std::vector<Reference> culprits) {
  return [culprits = std::move(culprits)](Reference reference, const DialectPtr& dialect) {
    Table table = dialect->table;
    for (Level& level : table.levels) {
      if (level.assoc == Assoc::Left && std::ranges::count(culprits, reference) > 0) {
        level.assoc = Assoc::Right;
      }
    }
    return make_reference(reference, compile(table));
  };
}

TEST(ReferenceExaminer, BlamesTheOddOneOutAndShrinksInputAndTable) {
  for (const Reference culprit : kReferences) {
    Table table = load_dialect("math")->table;
    table.name = "mine";
    const DialectPtr dialect = compile(table);
    const auto make = [&](const DialectPtr& d) {
      return std::make_unique<ReferenceExaminer>(d, faulty({culprit}));
    };
    const FaultPtr fault =
        make(dialect)->examine_one("-x ^ 2  +  (7 * y! / zed) ^ (((3))) + 4 ^ 5").fault;
    ASSERT_TRUE(fault);
    const TabledFault small = minimize_with_table({.dialect = dialect, .fault = fault}, make);
    LenientOracle lenient(small.dialect);
    const Example example = explain(*small.fault, lenient);
    EXPECT_EQ(example.blamed, name_of(culprit));
    EXPECT_EQ(example.kind, Kind::Associativity);
    EXPECT_THAT(example.input, testing::AnyOf("a + b + c", "a * b / c"));
    EXPECT_EQ(small.dialect->table.levels.size(), 1U);
  }
}

TEST(ReferenceExaminer, TheJudgeOutvotesAWrongMajority) {
  const auto blamed = [](const std::vector<Reference>& culprits) {
    const FaultPtr fault =
        ReferenceExaminer(load_dialect("math"), faulty(culprits)).examine_one("a - b - c").fault;
    return fault ? fault->blamed : "nobody";
  };
  EXPECT_EQ(blamed({}), "nobody");
  EXPECT_EQ(blamed({Reference::Pratt, Reference::Shunting}), "pratt and shunting");
  EXPECT_EQ(blamed({kReferences.begin(), kReferences.end()}), "pratt and shunting and tree-sitter");
}

TEST(Oracle, ARefusalIsNoDisagreement) {
  Oracle oracle(load_dialect("math"));
  EXPECT_TRUE(oracle.ask(std::string(2 * kMaxDepth, '-') + "a"));
  EXPECT_TRUE(oracle.answers()[0].refused());
  EXPECT_FALSE(oracle.answer().error);
}

TEST(CaseFile, KeepsAnyBytesAndItsDialect) {
  const std::string input("a \xFF\0'''\"\\\n", 10);
  const Finding read = read_case(
      write_case(
          {.id = "abc123", .dialect = load_dialect("python"), .examples = {{.input = input}}}),
      "case");
  EXPECT_EQ(read.examples.at(0).input, input);
  EXPECT_EQ(read.dialect->operators.size(), load_dialect("python")->operators.size());
}

TEST(CaseFile, CannotNameACommandOrAPath) {
  for (const char* text : {"dialect = 'math'\ncmd = 'x'\n[[case]]\ninput = 'a'",
                           "dialect = '../math.toml'\n[[case]]\ninput = 'a'",
                           "id = '../x'\ndialect = 'math'\n[[case]]\ninput = 'a'"}) {
    EXPECT_THROW(read_case(text, "case"), Failure) << text;
  }
}

TEST(ReferenceExaminer, DoesNotBlameThePrinterForATreeThatOnlyATrailingCommaCanWrite) {
  ReferenceExaminer examiner(
      dialect_from_text("name = 'd'\n[lexical]\ntrailing_comma = true\n[[level]]\noperators = ['_ "
                        "( _... )', '[ _... ]']\n"
                        "[[limit]]\noperators = ['[ _... ]']\nnot_before = [')']"));
  EXPECT_FALSE(examiner.find_fault("a([],)", Scrutiny::Full));
  EXPECT_FALSE(examiner.oracle().answer().error);
}

TEST(Judge, TakesASoftKeywordForANameWhereItIsTheOnlyWord) {
  const DialectPtr php = load_dialect("php");
  EXPECT_EQ(Judge(*php).allowed_trees("$a :: new").value_or(std::vector<Tree>()).size(), 1U);
}

}  // namespace
}  // namespace fixity
