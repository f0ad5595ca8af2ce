// Results go to stdout, and everything else to stderr.
#pragma once

#include <chrono>
#include <string_view>

#include "oracle/reports/report.h"

namespace fixity::cli {

/// These two throw a `Failure` if the output cannot be written.
void print(std::string_view text);
void flush();

void log(std::string_view text);
void log_error(std::string_view message);

/// GitHub Actions obeys a line that starts with `::`, even an indented one, and reports quote the
/// subject. This puts a bar before each. The two above do so themselves.
std::string without_workflow_commands(std::string_view text);

/// On for a terminal, unless NO_COLOR is set.
Colour colour_for(int descriptor);

/// A live line on a terminal; a plain line now and then in a log.
class StatusLine {
 public:
  StatusLine() = default;
  StatusLine(const StatusLine&) = delete;
  StatusLine(StatusLine&&) = delete;
  StatusLine& operator=(const StatusLine&) = delete;
  StatusLine& operator=(StatusLine&&) = delete;
  ~StatusLine() { clear(); }

  void update(const Moment& moment);
  void clear();

 private:
  double last_shown_ = 0;
  bool showing_ = false;
  bool has_advised_ = false;
};

}  // namespace fixity::cli
