#include "oracle/replies/meaning/witness.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "oracle/trees/names.h"
#include "parsers/dialect/load.h"
#include "parsers/print/parentheses.h"

namespace fixity {
namespace {

class DefaultEvaluator {
 public:
  explicit DefaultEvaluator(const std::string& name)
      : dialect_(load_dialect(name)),
        witnesses_({.has_default_evaluator = true}, *dialect_, dialect_) {}

  Trial compare(const std::string& input, const std::string& output) {
    return witnesses_.try_out(
        {.reference = input, .output = output, .names = names_in(*dialect_, input)});
  }
  Trial::End end_of(const std::string& input, const std::string& output) {
    return compare(input, output).end;
  }

 private:
  DialectPtr dialect_;
  Witnesses witnesses_;
};

TEST(DefaultEvaluators, GiveEachOperatorAValue) {
  for (const std::string& name : evaluator_names()) {
    const DialectPtr dialect = load_dialect(name);
    DefaultEvaluator evaluator(name);
    const Operands operands(*dialect);
    for (Sort op = 0; op < dialect->operator_count(); ++op) {
      Tree alone = operands.housed(operands.alone(op));
      if (!Parenthesizer(*dialect).add_needed(alone)) continue;
      const std::string input = Layout(*dialect).print(alone);
      EXPECT_EQ(evaluator.end_of(input, input), Trial::End::Alike) << name << ": " << input;
    }
  }
}

TEST(DefaultEvaluators, SeeWhatIsDoneToTheOperands) {
  DefaultEvaluator javascript("javascript");
  DefaultEvaluator python("python");
  for (const auto& [input, output] :
       std::vector<std::pair<std::string, std::string>>{{"(await a) . b", "await a . b"},
                                                        {"(yield a) + b", "yield a + b"},
                                                        {"(a ( b ) , c)", "c"},
                                                        {"(a or b) . c", "a or b . c"}}) {
    EXPECT_EQ(python.end_of(input, output), Trial::End::Witness) << input;
  }
  for (const auto& [input, output] :
       std::vector<std::pair<std::string, std::string>>{{"(await a) . b", "await a . b"},
                                                        {"(yield a) + b", "yield a + b"},
                                                        {"(a ( b ) , c)", "c"},
                                                        {"(a = b) + c", "a = b + c"},
                                                        {"(0 , a . b) ( )", "a . b ( )"},
                                                        {"new (a ( ))", "new a ( )"}}) {
    EXPECT_EQ(javascript.end_of(input, output), Trial::End::Witness) << input;
  }
}

TEST(DefaultEvaluators, ShowTheOperandsAndBothValues) {
  for (const std::string& name : evaluator_names()) {
    EXPECT_EQ(DefaultEvaluator(name).compare("a * (b + c)", "a * b + c").witness,
              "With a = 7, b = 3 and c = 2, the input gives 35, and the output gives 23.");
  }
}

TEST(DefaultEvaluators, ClaimNothingOfATowerOfPowers) {
  EXPECT_EQ(DefaultEvaluator("python").end_of("7 ** 7 ** 7 ** 7", "1"), Trial::End::NotRun);
  EXPECT_EQ(DefaultEvaluator("math").end_of("7 ^ 7 ^ 7 ^ 7", "1"), Trial::End::NotRun);
}

TEST(DefaultEvaluators, TakeRoundingForNoDifference) {
  for (const char* name : {"javascript", "python", "math"}) {
    EXPECT_THAT(DefaultEvaluator(name).end_of("a / 49 * 49 - 0.1 - 0.2", "a - 0.3"),
                testing::AnyOf(Trial::End::Alike, Trial::End::OnlySymbolsDiffer))
        << name;
  }
}

TEST(DefaultEvaluators, ClaimNothingWhereTheInputThrows) {
  EXPECT_EQ(DefaultEvaluator("python").end_of("None . b", "1"), Trial::End::OnlyOutputRuns);
  EXPECT_EQ(DefaultEvaluator("javascript").end_of("null . b", "1"), Trial::End::OnlyOutputRuns);
}

TEST(DefaultEvaluators, SayWhatDoesNotParse) {
  for (const std::string& name : evaluator_names()) {
    EXPECT_EQ(DefaultEvaluator(name).end_of("a * b", "a * [object Object"),
              Trial::End::DoesNotParse);
  }
}

}  // namespace
}  // namespace fixity
