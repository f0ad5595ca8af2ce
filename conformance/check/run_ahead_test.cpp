#include "conformance/check/run_ahead.h"

#include <gmock/gmock.h>

#include <functional>
#include <stdexcept>
#include <vector>

namespace fixity {
namespace {

TEST(RunAhead, HandsOverEveryItemInOrderUntilTheProducerFails) {
  std::vector<int> taken;
  const auto five_and_fail = [](const std::function<void(int)>& give) {
    for (int i = 0; i < 5; ++i) give(i);
    throw std::range_error("producer");
  };
  EXPECT_THROW(run_ahead<int>(five_and_fail, [&](int i) { taken.push_back(i); }), std::range_error);
  EXPECT_THAT(taken, testing::ElementsAre(0, 1, 2, 3, 4));
}

TEST(RunAhead, AFailingConsumerStopsAnEndlessProducer) {
  const auto endless = [](const std::function<void(int)>& give) {
    while (true) give(0);
  };
  EXPECT_THROW(run_ahead<int>(endless, [](int) { throw std::domain_error("consumer"); }),
               std::domain_error);
}

}  // namespace
}  // namespace fixity
