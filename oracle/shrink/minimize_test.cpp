#include "oracle/shrink/minimize.h"

#include <gmock/gmock.h>

#include "oracle/scripted_examiner_test.h"

namespace fixity {
namespace {

std::string minimized(const std::string& input, const ScriptedExaminer::Script& script) {
  ScriptedExaminer examiner(script);
  return Minimizer(examiner).minimize(examiner.examine_one(input).fault)->input;
}

TEST(Minimizer, KeepsOnlyWhatTheFailureNeeds) {
  const auto needs = [](const char* all) {
    return [=](const std::string& input) { return if_it_holds(all, input, Kind::Mismatch); };
  };
  EXPECT_EQ(minimized("15 *(x+ -yy^((2)))/4", needs("^")), "a ^ b");
  EXPECT_EQ(minimized("x! - (7 / y) * z + 1", needs("/(")), "(a / b)");
}

TEST(Minimizer, NeverTurnsAWrongAnswerIntoACrash) {
  const std::string smallest = minimized("a + b * c ^ d", [](const std::string& input) {
    const auto wrong_answer = if_it_holds("+*", input, Kind::Mismatch);
    return wrong_answer ? wrong_answer : if_it_holds("*", input, Kind::Crash);
  });
  EXPECT_EQ(smallest, "a + b * c");
}

TEST(Minimizer, ReturnsWhatItHasWhenOutOfTime) {
  ScriptedExaminer examiner([](const std::string&) { return Kind::Mismatch; });
  Minimizer minimizer(examiner);
  minimizer.give_up_when([] { return true; });
  EXPECT_EQ(minimizer.minimize(examiner.examine_one("a + b * c").fault)->input, "a + b * c");
  EXPECT_THAT(examiner.asked, testing::SizeIs(1));
}

}  // namespace
}  // namespace fixity
