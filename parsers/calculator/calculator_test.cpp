#include "parsers/calculator/calculator.h"

#include <gtest/gtest.h>

#include "parsers/dialect/load.h"
#include "parsers/references.h"

namespace fixity {
namespace {

std::string value_of(const std::string& dialect_name, std::string_view input) {
  const DialectPtr dialect = load_dialect(dialect_name);
  Tree tree;
  EXPECT_FALSE(make_reference(Reference::Shunting, dialect)->parse(input, tree)) << input;
  Variables variables = {{"a", 101}, {"b", 7}};
  const Calculation result = calculate(*dialect, tree, variables);
  return result.error.empty() ? format_number(result.value) : result.error;
}

// The expected values are Perl's.
TEST(Calculator, GivesTheArticlesValues) {
  EXPECT_EQ(value_of("perlmonks", "20+3*a+10*-b-5*(3 +2)*5"), "128");
  EXPECT_EQ(value_of("perlmonks", "-2**2"), "4");
  EXPECT_EQ(value_of("perlmonks", "2**3**2"), "512");
  EXPECT_EQ(value_of("perlmonks", "1/3 + .5E1"), "5.33333333333333");
  EXPECT_EQ(value_of("perlmonks", "-7 % 3"), "2");
  EXPECT_EQ(value_of("perlmonks", "7 % -3"), "-2");
  EXPECT_EQ(value_of("perlmonks", "7.9 % 3.9"), "1");
}

TEST(Calculator, SaysWhyThereIsNoValue) {
  EXPECT_EQ(value_of("perlmonks", "1/(b-7)"), "division by zero");
  EXPECT_EQ(value_of("perlmonks", "1 % .5"), "division by zero, in a modulus");
  EXPECT_EQ(value_of("perlmonks", "c"), "unknown variable `c`");
  EXPECT_EQ(value_of("calculator", "sqr(4)"), "unknown function `sqr`; did you mean `sqrt`?");
  EXPECT_EQ(value_of("calculator", "sqrt(-1)"), "`sqrt` gives no real number");
  EXPECT_EQ(value_of("c", "1 ^ 2"), "the calculator has no meaning for `_ ^ _`");
}

TEST(Calculator, HasTheExtensions) {
  EXPECT_EQ(value_of("calculator", "2b + max(1, sqrt(16))"), "18");
  EXPECT_EQ(value_of("calculator", "(c = b += 1) * c"), "64");
  EXPECT_EQ(value_of("calculator", "b++ * 10 + ++b"), "79");
  EXPECT_EQ(value_of("calculator", "1 < b < 2"), "0");
  EXPECT_EQ(value_of("calculator", "9 > b > 2"), "1");
  EXPECT_EQ(value_of("calculator", "2 < 1 < 1/0"), "0");
  EXPECT_EQ(value_of("math", "-2^2 + 4!"), "20");
  EXPECT_EQ(value_of("crockford", "0 ? 1/0 : 0 || b"), "7");
}

}  // namespace
}  // namespace fixity
