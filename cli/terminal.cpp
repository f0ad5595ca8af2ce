#include "cli/terminal.h"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <utility>

#include "parsers/text/descriptor.h"
#include "parsers/text/failure.h"
#include "parsers/text/text_file.h"
#include "parsers/text/unicode.h"

namespace fixity::cli {
namespace {

[[noreturn]] void fail_to_print() {
  throw Failure(fmt::format("cannot write standard output: {}", std::strerror(errno)));
}

bool is_terminal(int descriptor) {
  const char* kind = std::getenv("TERM");
  return isatty(descriptor) != 0 && (kind == nullptr || std::string_view(kind) != "dumb");
}

std::string roughly(double seconds) {
  constexpr double kMinute = 60;
  constexpr double kHour = 3600;
  if (seconds < 2 * kMinute) return fmt::format("{:.0f} s", seconds);
  return seconds < 2 * kHour ? fmt::format("{:.0f} min", seconds / kMinute)
                             : fmt::format("{:.0f} h", seconds / kHour);
}

}  // namespace

void print(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size()) fail_to_print();
}

void flush() {
  if (std::fflush(stdout) != 0) fail_to_print();
}

void log(std::string_view text) {
  static_cast<void>(std::fflush(stdout));
  write_all(STDERR_FILENO, without_workflow_commands(text));
}

std::string without_workflow_commands(std::string_view text) {
  std::string result(text);
  for (std::size_t at = 0; (at = result.find("::", at)) != std::string::npos; at += 2) {
    const std::size_t before = at == 0 ? std::string::npos : result.find_last_not_of(" \t", at - 1);
    if (before == std::string::npos || result[before] == '\n') result.insert(at, "| ");
  }
  return result;
}

void log_error(std::string_view message) {
  std::string text =
      colour_for(STDERR_FILENO) == Colour::On ? "\x1b[1;31merror\x1b[0m: " : "error: ";
  for (const std::string_view line : split_lines(message)) text += printable(line) + "\n";
  log(text);
}

Colour colour_for(int descriptor) {
  const char* no_colour = std::getenv("NO_COLOR");
  return is_terminal(descriptor) && (no_colour == nullptr || *no_colour == '\0') ? Colour::On
                                                                                 : Colour::Off;
}

void StatusLine::update(const Moment& moment) {
  static const bool live = is_terminal(STDERR_FILENO);
  // A long run writes a line a minute.
  const double pause =
      live ? 0.2 : std::clamp(moment.seconds / 10, last_shown_ == 0 ? 3.0 : 5.0, 60.0);
  if (moment.seconds < last_shown_ + pause) return;
  last_shown_ = moment.seconds;
  constexpr double kLongWait = 60;
  if (moment.seconds_left > kLongWait && !std::exchange(has_advised_, true)) {
    clear();
    log("The subject is slow. --jobs, --time, --samples small, --depth 2 and --only shorten the "
        "run, and Ctrl-C ends it with the report.\n");
  }
  const auto rate = static_cast<std::uint64_t>(static_cast<double>(moment.inputs) / moment.seconds);
  std::string line =
      moment.inputs == 0 && moment.replies > 0
          ? fmt::format("{:>5.0f} s  warming up: {} replies", moment.seconds,
                        with_commas(moment.replies))
          : fmt::format("{:>5.0f} s  {}  {}/s  {}", moment.seconds, count_of(moment.inputs, "case"),
                        with_commas(rate), count_of(moment.findings, "finding"));
  if (moment.seconds_left) line += "  about " + roughly(*moment.seconds_left) + " left";
  log(live ? fmt::format("\r{:<70}", line) : line + "\n");
  showing_ = live;
}

void StatusLine::clear() {
  if (std::exchange(showing_, false)) log("\r" + std::string(70, ' ') + "\r");
}

}  // namespace fixity::cli
