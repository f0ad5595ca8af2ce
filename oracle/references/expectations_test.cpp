#include "oracle/references/expectations.h"

#include <gtest/gtest.h>

#include "parsers/dialect/load.h"

namespace fixity {
namespace {

TEST(Expectations, NoneWhereAForbiddenTokenMayStartOtherSyntax) {
  Expectations expectations(load_dialect("java"));
  EXPECT_TRUE(expectations.of("a instanceof T < b").value_or(Answer()).error);
  // javac reads this as a pattern of the type `T<b>`.
  EXPECT_FALSE(expectations.of("a instanceof T < b > c"));
}

}  // namespace
}  // namespace fixity
