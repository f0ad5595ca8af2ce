// The system calls that guards and children share.
#pragma once

#include <fcntl.h>
#include <fmt/core.h>

#include <array>
#include <cstdio>
#include <cstring>

#include "parsers/text/descriptor.h"
#include "parsers/text/failure.h"

namespace fixity {

[[noreturn]] inline void fail_to(std::string_view what, int error) {
  throw Failure(fmt::format("cannot {}: {}", what, std::strerror(error)));
}

struct Pipe {
  Descriptor read;
  Descriptor write;
};

inline Pipe make_pipe() {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) fail_to("make a pipe", errno);
  return {.read = Descriptor(ends[0]), .write = Descriptor(ends[1])};
}

/// A copy of this process must not hold other children's pipes open.
inline void close_from(int first) {
  if (close_range(static_cast<unsigned>(first), ~0U, 0) == 0) return;
  constexpr int kUsualMost = 1024;
  for (int descriptor = first; descriptor < kUsualMost; ++descriptor) close(descriptor);
}

inline pid_t fork_or_fail() {
  static_cast<void>(std::fflush(nullptr));
  const pid_t pid = fork();
  if (pid < 0) fail_to("start a process", errno);
  return pid;
}

}  // namespace fixity
