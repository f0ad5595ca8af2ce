#include "oracle/subjects/line_subject.h"

#include <gmock/gmock.h>

#include "parsers/text/failure.h"

namespace fixity {
namespace {

/// The replies of a subject that echoes each line, but for the shell's `cases`.
std::vector<std::string> echoed(const std::string& cases, const std::vector<std::string>& lines) {
  LineSubject subject({.program = shell_command("while read -r l; do case $l in " + cases +
                                                " *) echo \"<$l>\";; esac; done"),
                       .name = "the subject",
                       .markers = {"zq", "zr"},
                       .timeout = std::chrono::seconds(1)});
  std::vector<std::string> texts;
  for (const Reply& reply : subject.ask(lines)) {
    texts.push_back(reply.is_fatal() ? "fatal: " + reply.text : reply.text);
  }
  return texts;
}

TEST(LineSubject, ACrashOrAHangIsBlamedOnItsLineAlone) {
  EXPECT_THAT(echoed("b) exit 3;; d) sleep 60;;", {"a", "b", "c", "d", "e"}),
              testing::ElementsAre("<a>", "fatal: exit status 3", "<c>",
                                   "fatal: no reply in 1000 ms", "<e>"));
}

TEST(LineSubject, AReplyTooManyOrTooFewNeverShiftsTheOthers) {
  const auto names = [](const char* cause) {
    return testing::ThrowsMessage<Failure>(
        testing::AllOf(testing::HasSubstr(cause), testing::HasSubstr("sent   b")));
  };
  EXPECT_THAT([] { echoed("b) echo 1; echo 2;;", {"a", "b", "c"}); }, names("several lines"));
  EXPECT_THAT([] { echoed("b) ;;", {"a", "b", "c"}); }, names("no reply"));
}

}  // namespace
}  // namespace fixity
