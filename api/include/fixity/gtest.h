// Conformance in one GoogleTest line:
//
//   TEST(MyParser, GroupsLikeMath) { EXPECT_TRUE(fixity::Conforms("math", parse_to_sexpr)); }
#pragma once

#include <fixity/fixity.h>
#include <gtest/gtest.h>

namespace fixity {

// NOLINTNEXTLINE(readability-identifier-naming): GoogleTest names its predicates this way.
inline testing::AssertionResult Conforms(const std::string& dialect, const ReplyFunction& function,
                                         const Options& options = {}) {
  try {
    const Conformance result = check(dialect, function, options);
    return testing::AssertionResult(result.passed) << "\n" << result.report;
  } catch (const std::exception& error) {
    return testing::AssertionFailure() << error.what();
  }
}

}  // namespace fixity
