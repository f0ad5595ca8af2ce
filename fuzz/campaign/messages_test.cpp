#include "fuzz/campaign/messages.h"

#include <gtest/gtest.h>

#include "oracle/subjects/process/process.h"

namespace fixity {
namespace {

TEST(Messages, CarryAnyBytesAndIgnoreOtherLines) {
  const std::string bytes("a\n \0\xFF", 5);
  const auto send = [&](int, int output) {
    send_message(
        output,
        {.kind = Message::Kind::Lead,
         .text = bytes,
         .tally = {.wrong = 7, .gaps = {{Gap::Marks, {3, "a + b", bytes}}, {Gap::Doomed, {1}}}}});
    return 0;
  };
  const Message read =
      read_message(run_to_end({.function = send}, std::chrono::minutes(1)).output).value();
  EXPECT_EQ(read.kind, Message::Kind::Lead);
  EXPECT_EQ(read.text, bytes);
  EXPECT_EQ(read.tally.wrong, 7U);
  EXPECT_EQ(read.tally.gaps.at(Gap::Marks).reply, bytes);
  EXPECT_EQ(read.tally.gaps.at(Gap::Doomed).count, 1U);
  EXPECT_FALSE(read_message("fixity is running"));
}

}  // namespace
}  // namespace fixity
