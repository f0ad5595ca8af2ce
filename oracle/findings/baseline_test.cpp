#include "oracle/findings/baseline.h"

#include <gmock/gmock.h>

#include "parsers/dialect/load.h"
#include "parsers/text/failure.h"

namespace fixity {
namespace {

const Example power{
    .kind = Kind::Associativity, .input = "a ^ b ^ c", .operators = {"_ ^ _", "_ ^ _"}};
const Example product{
    .kind = Kind::Precedence, .input = "a + b * c", .operators = {"_ + _", "_ * _"}};

std::vector<Finding> failing(std::vector<Example> examples, const char* dialect = "math") {
  return {{.dialect = load_dialect(dialect), .examples = std::move(examples)}};
}

Baseline stored(const std::vector<Finding>& findings) {
  return read_baseline(write_baseline(baseline_of(findings)), "known.toml");
}

TEST(Baseline, ExcusesWhatItListsAndPutsTheRestFirst) {
  std::vector<Finding> today = failing({power, product});
  EXPECT_THAT(apply_baseline(stored(failing({power})), today, Matching::Exact), testing::IsEmpty());
  EXPECT_TRUE(today[0].fails_run());
  EXPECT_EQ(today[0].examples[0].input, "a + b * c");
  apply_baseline(stored(failing({product, power})), today, Matching::Exact);
  EXPECT_FALSE(today[0].fails_run());
}

TEST(Baseline, AnEntryIsForOneDialectAndOneClassOfFailure) {
  Example crash = power;
  crash.kind = Kind::Crash;
  for (std::vector<Finding> today : {failing({power}, "lua"), failing({crash})}) {
    EXPECT_THAT(apply_baseline(stored(failing({power})), today, Matching::Exact),
                testing::SizeIs(1));
    EXPECT_TRUE(today[0].fails_run());
  }
}

TEST(Baseline, AMisreadInputIsKnownWhetherOrNotItsTreeCouldBeNamed) {
  Example unnamed = product;
  unnamed.kind = Kind::Mismatch;
  std::vector<Finding> today = failing({product});
  apply_baseline(stored(failing({unnamed})), today, Matching::Exact);
  EXPECT_FALSE(today[0].fails_run());
}

TEST(Baseline, AnEntryIsForOneInputUnlessItIsOfAnOldVersion) {
  Example grouped = product;
  grouped.input = "(a + b) * c";
  Baseline baseline = stored(failing({product}));
  for (const int format : {2, 3}) {
    baseline.format = format;
    std::vector<Finding> today = failing({grouped});
    apply_baseline(baseline, today, Matching::Exact);
    EXPECT_EQ(today[0].fails_run(), format == 3);
  }
}

TEST(Baseline, ABadEntryIsRefusedWithItsLine) {
  EXPECT_THAT([] { read_baseline("\n[[known]]\ndialect = 'c'\ninput = 'a'", "known.toml"); },
              testing::ThrowsMessage<Failure>(testing::StartsWith("known.toml:2: the key `kind`")));
}

}  // namespace
}  // namespace fixity
