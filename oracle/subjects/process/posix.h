// The system calls that guards and children share.
#pragma once

#include <fcntl.h>
#include <fmt/format.h>

#include <array>
#include <cstdio>
#include <cstring>
#include <mutex>

#include "parsers/system/system.h"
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

/// Held while a pipe is made or a program is started, so that no program inherits another's pipe.
inline std::mutex& starting_mutex() {
  static std::mutex mutex;
  return mutex;
}

inline Pipe make_pipe() {
  const std::scoped_lock lock(starting_mutex());
  std::array<int, 2> ends{};
  if (!open_pipe(ends)) fail_to("make a pipe", errno);
  return {.read = Descriptor(ends[0]), .write = Descriptor(ends[1])};
}

inline pid_t fork_or_fail() {
  static_cast<void>(std::fflush(nullptr));
  const pid_t pid = fork();
  if (pid < 0) fail_to("start a process", errno);
  return pid;
}

}  // namespace fixity
