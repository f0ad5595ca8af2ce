#pragma once

#include <array>
#include <memory>

#include "oracle/subjects/process/process.h"
#include "oracle/subjects/subject.h"

namespace fixity {

/// How a long-lived subject behaves, found by trying it.
struct Habits {
  std::size_t banner_lines = 0;
  /// It answers each line as it comes. Otherwise it answers only once its input has ended.
  bool streams = true;
  std::chrono::milliseconds start_up{};
  std::string marker_reply;  ///< Its reply to the first marker.
  std::string marker_name;
  /// How that reply is told from others.
  enum class Marker : std::uint8_t {
    NamesIt,  ///< It holds the marker's name, and is constant but perhaps for addresses.
    Constant,
    DigitsVary,
    OnlyNamesIt,  ///< All else about it varies.
    Varies,
  };
  Marker marker = Marker::Constant;

  [[nodiscard]] bool is_marker_reply(std::string_view line) const;
  /// Whether another reply is unlikely to pass for the marker's.
  [[nodiscard]] bool has_clear_marker() const {
    return marker != Marker::Varies && Reply::from_line(marker_reply).accepted();
  }
};

struct Handshake {
  Habits habits;
  /// The process itself, ready for more lines, if it answered at once and exactly as it should.
  std::unique_ptr<Child> child;
};

/// Sends a subject two markers, twice. Throws a `Failure` that names the cause if it cannot
/// start, stays silent, floods, or does not give one line for each.
Handshake shake_hands(const Program& program, const std::string& name, const Wrap& wrap,
                      const std::array<std::string, 2>& names);

/// Some lines of what was sent and got, indented, for a message.
std::string show_exchange(const std::vector<std::string>& sent, const std::vector<std::string>& got,
                          std::string_view log = "");

}  // namespace fixity
