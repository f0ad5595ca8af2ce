#include "oracle/references/expectations.h"

#include <gtest/gtest.h>

#include "parsers/dialect/load.h"

namespace fixity {
namespace {

TEST(Expectations, NoneWhereAForbiddenTokenMayStartOtherSyntax) {
  Expectations expectations(load_dialect("java"));
  EXPECT_TRUE(expectations.of("a instanceof T < b").value_or(Expectation()).error);
  // javac reads this as a pattern of the type `T<b>`.
  EXPECT_FALSE(expectations.of("a instanceof T < b > c"));
}

TEST(Expectations, TellWhatOnlyALaterPassRefuses) {
  const auto by_later_pass = [](const char* dialect, const char* input) {
    const Expectation expected = Expectations(load_dialect(dialect)).of(input).value();
    EXPECT_TRUE(expected.error) << input;
    return expected.by_later_pass;
  };
  EXPECT_TRUE(by_later_pass("c", "!a = b"));
  EXPECT_TRUE(by_later_pass("c", "a++ ++"));
  EXPECT_TRUE(by_later_pass("javascript", "(a + b) = c"));
  EXPECT_FALSE(by_later_pass("javascript", "a + b = c"));
  EXPECT_FALSE(by_later_pass("javascript", "a++ ++"));
  EXPECT_FALSE(by_later_pass("javascript", "a ?? b || c"));
}

TEST(Expectations, NoneForWhatMayBeAnIndent) {
  EXPECT_FALSE(Expectations(load_dialect("python")).of(" a"));
}

}  // namespace
}  // namespace fixity
