#include "cli/terminal.h"

#include <fmt/core.h>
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

}  // namespace

void print(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size()) fail_to_print();
}

void flush() {
  if (std::fflush(stdout) != 0) fail_to_print();
}

void log(std::string_view text) {
  static_cast<void>(std::fflush(stdout));
  write_all(STDERR_FILENO, text);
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
  const double pause = live ? 0.2 : std::clamp(moment.seconds / 10, 5.0, 60.0);
  if (moment.seconds < last_shown_ + pause) return;
  last_shown_ = moment.seconds;
  const auto rate = static_cast<std::uint64_t>(static_cast<double>(moment.inputs) / moment.seconds);
  const std::string line =
      fmt::format("{:>5.0f} s  {}  {}/s  {}", moment.seconds, count_of(moment.inputs, "case"),
                  with_commas(rate), count_of(moment.findings, "finding"));
  log(live ? fmt::format("\r{:<70}", line) : line + "\n");
  showing_ = live;
}

void StatusLine::clear() {
  if (std::exchange(showing_, false)) log("\r" + std::string(70, ' ') + "\r");
}

}  // namespace fixity::cli
