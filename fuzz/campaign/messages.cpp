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
  write_all(descriptor, line + " x" + to_hex(message.text) + "\n");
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
  Message message;
  std::uint8_t kind = 0;
  take(kind);
  for_each_number(message, take);
  const auto text =
      whole && next + 1 == words.size() ? from_hex(words[next].substr(1)) : std::nullopt;
  if (!text) return std::nullopt;
  message.kind = static_cast<Message::Kind>(kind);
  message.text = *text;
  return message;
}

}  // namespace fixity
