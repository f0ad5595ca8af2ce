#include "oracle/references/expectations.h"

#include <gtest/gtest.h>

#include "parsers/dialect/load.h"

namespace fixity {
namespace {

TEST(Claims, NoneWhereAForbiddenTokenMayStartOtherSyntax) {
  Claims claims(load_dialect("java"));
  EXPECT_TRUE(claims.about("a instanceof T < b").value_or(Answer()).error);
  // javac reads this as a pattern of the type `T<b>`.
  EXPECT_FALSE(claims.about("a instanceof T < b > c"));
}

}  // namespace
}  // namespace fixity
