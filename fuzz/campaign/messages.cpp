#include "fuzz/campaign/messages.h"

#include <charconv>

#include "parsers/text/characters.h"
#include "parsers/text/descriptor.h"
#include "parsers/text/hex.h"

namespace fixity {
namespace {

constexpr std::string_view kMessageMark = "fixity";

/// The numbers of a message, in the order in which they are sent.
template <typename AnyMessage, typename Visit>
void for_each_number(AnyMessage& message, Visit visit) {
  visit(message.tally.right);
  visit(message.tally.wrong);
  visit(message.tally.untestable);
  visit(message.tally.skipped);
  visit(message.tally.like_twin);
  visit(message.index);
}

}  // namespace

void send_message(int descriptor, const Message& message) {
  std::string line =
      std::string(kMessageMark) + " " + std::to_string(static_cast<int>(message.kind));
  for_each_number(message, [&](auto number) { line += " " + std::to_string(number); });
  line += " x" + to_hex(message.text);
  for (const auto& [gap, inputs] : message.tally.gaps) {
    line += " " + std::to_string(static_cast<int>(gap)) + " " + std::to_string(inputs.count) +
            " x" + to_hex(inputs.input) + " x" + to_hex(inputs.reply);
  }
  write_all(descriptor, line + "\n");
}

std::optional<Message> read_message(std::string_view line) {
  const std::vector<std::string_view> words = split_at_spaces(line);
  if (words.empty() || words[0] != kMessageMark) return std::nullopt;
  std::size_t next = 1;
  bool whole = true;
  const auto take = [&](auto& number) {
    const std::string_view word = next < words.size() ? words[next++] : "";
    whole =
        whole && std::from_chars(word.data(), word.data() + word.size(), number).ec == std::errc();
  };
  const auto take_text = [&](std::string& text) {
    const auto bytes = next < words.size() ? from_hex(words[next++].substr(1)) : std::nullopt;
    whole = whole && bytes;
    text = bytes.value_or("");
  };
  Message message;
  std::uint8_t kind = 0;
  take(kind);
  message.kind = static_cast<Message::Kind>(kind);
  for_each_number(message, take);
  take_text(message.text);
  while (whole && next < words.size()) {
    std::uint8_t gap = 0;
    take(gap);
    Unjudged& inputs = message.tally.gaps[static_cast<Gap>(gap)];
    take(inputs.count);
    take_text(inputs.input);
    take_text(inputs.reply);
  }
  return whole ? std::optional(message) : std::nullopt;
}

}  // namespace fixity
