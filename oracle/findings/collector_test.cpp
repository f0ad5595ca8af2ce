#include "oracle/findings/collector.h"

#include <gmock/gmock.h>

#include "oracle/scripted_examiner_test.h"
#include "parsers/text/failure.h"

namespace fixity {
namespace {

Tally collect(Collector& collector, const std::vector<std::string>& inputs) {
  LenientOracle lenient(load_dialect("math"));
  std::vector<Probe> probes;
  for (const std::string& input : inputs) probes.push_back({input, lenient.written(input).value()});
  return collector.run(probes);
}

TEST(Collector, KeepsOneSmallExampleOfManyFailures) {
  ScriptedExaminer examiner(
      [](const std::string& input) { return if_it_holds("/^", input, Kind::Mismatch); });
  Collector collector(examiner);
  const Tally tally = collect(collector, {"a + b", "a - b / c ^ d", "a / b ^ c * d"});
  EXPECT_EQ(std::pair(tally.right, tally.wrong), std::pair(1UL, 2UL));
  EXPECT_THAT(collector.examples(),
              testing::ElementsAre(testing::Field(&Example::input, "a / b ^ c")));
  EXPECT_THAT(collector.take_news(), testing::SizeIs(1));
  EXPECT_THAT(collector.take_news(), testing::IsEmpty());
}

TEST(Collector, AnUnsupportedOperatorIsCountedAndNeverAskedAgain) {
  ScriptedExaminer examiner(
      [](const std::string& input) { return if_it_holds("!", input, Kind::RejectsValid); });
  Collector collector(examiner);
  collector.find_unsupported();
  EXPECT_THAT(collector.unsupported(), testing::ElementsAre("_ !"));
  EXPECT_EQ(collect(collector, {"a + b !"}).skipped, 1U);
  EXPECT_THAT(examiner.asked, testing::Not(testing::Contains("a + b !")));
  EXPECT_THAT(collector.examples(), testing::IsEmpty());
}

TEST(Collector, ASubjectThatRefusesEverythingCannotPass) {
  ScriptedExaminer examiner([](const std::string&) { return Kind::RejectsValid; });
  EXPECT_THROW(Collector(examiner).find_unsupported(), Failure);
}

TEST(Collector, DoesNotProvokeAKnownCrashAgain) {
  ScriptedExaminer examiner(
      [](const std::string& input) { return if_it_holds("/^", input, Kind::Crash); });
  Collector collector(examiner);
  EXPECT_EQ(collect(collector, {"a / b ^ c"}).wrong, 1U);
  EXPECT_EQ(collect(collector, {"a + b / c ^ d"}).skipped, 1U);
}

}  // namespace
}  // namespace fixity
