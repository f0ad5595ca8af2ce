#pragma once

#include <array>

#include "oracle/subjects/process.h"

namespace fixity {

/// How a long-lived subject behaves, found by trying it.
struct Habits {
  std::size_t banner_lines = 0;
  /// It answers each line as it comes. Otherwise it answers only once its input has ended.
  bool streams = true;
  std::chrono::milliseconds start_up{};
  std::string marker_reply;  ///< Its reply to the first marker.
  /// Whether that reply changes from time to time in its digits, or in more.
  enum class Marker : std::uint8_t { Constant, DigitsVary, Varies } marker = Marker::Constant;

  [[nodiscard]] bool is_marker_reply(std::string_view line) const;
};

/// Sends a subject two harmless lines, twice. Throws a `Failure` that names the cause if it cannot
/// start, stays silent, floods, or does not give one line for each.
Habits shake_hands(const Program& program, const std::string& name,
                   const std::array<std::string, 2>& markers);

/// Some lines of what was sent and got, indented, for a message.
std::string show_exchange(const std::vector<std::string>& sent, const std::vector<std::string>& got,
                          std::string_view log = "");

}  // namespace fixity
