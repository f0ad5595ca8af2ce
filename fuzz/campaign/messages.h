// What a worker tells its campaign, one line each: a mark, the numbers, the text in
// hexadecimal, and the gaps of the tally. The libFuzzer targets are workers too, so this file links
// nothing else.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "oracle/tally.h"

namespace fixity {

struct Message {
  enum class Kind : std::uint8_t {
    Tally,        ///< `tally` counts the inputs since the last one.
    Matrix,       ///< `text` is the matrix for dialect number `index` of the campaign.
    Table,        ///< `text` is the subject's own table, as it was fitted for that dialect.
    Case,         ///< A finding, with its minimized examples.
    Lead,         ///< A tabled input that fails, not yet minimized.
    Input,        ///< One for the corpus.
    Unsupported,  ///< A pattern.
    Remark,       ///< Of the kind that `index` gives.
    Failure,      ///< Why the worker cannot go on.
    Position,     ///< The pairs that have been asked, as in `position.toml`.
    Gap,          ///< A pattern that cannot be judged, in dialect number `index`.
  };
  Kind kind = Kind::Tally;
  std::string text;
  Tally tally;
  std::size_t index = 0;
};

void send_message(int descriptor, const Message& message);

/// Nothing for any other line, which the code under test may have printed.
std::optional<Message> read_message(std::string_view line);

}  // namespace fixity
