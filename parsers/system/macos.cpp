#ifdef __APPLE__
#include <crt_externs.h>
#include <fcntl.h>
#include <mach-o/dyld.h>
#include <pthread.h>
#include <unistd.h>

#include <algorithm>
#include <climits>

#include "parsers/system/system.h"

namespace fixity {

std::size_t count_cores() {
  return static_cast<std::size_t>(std::max(sysconf(_SC_NPROCESSORS_ONLN), 1L));
}

std::filesystem::path own_program() {
  std::array<char, PATH_MAX> path{};
  std::uint32_t size = path.size();
  std::error_code error;
  if (_NSGetExecutablePath(path.data(), &size) != 0) return {};
  return std::filesystem::canonical(path.data(), error);
}

char** environment() { return *_NSGetEnviron(); }

std::uintptr_t find_stack_end() {
  return reinterpret_cast<std::uintptr_t>(pthread_get_stackaddr_np(pthread_self())) -
         pthread_get_stacksize_np(pthread_self());
}

/// It takes two steps, so a caller with threads must keep others from starting a program meanwhile.
bool open_pipe(std::array<int, 2>& ends) {
  if (pipe(ends.data()) != 0) return false;
  for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
  return true;
}

void enlarge_pipe(int /*end*/) {}

ssize_t write_to_pipe(int end, std::string_view bytes) {
  fcntl(end, F_SETNOSIGPIPE, 1);
  return write(end, bytes.data(), bytes.size());
}

void close_from(int first) {
  // The limit may be in the millions, and descriptors are given out from the lowest.
  constexpr int kMostLikely = 10240;
  const int end = std::min(getdtablesize(), kMostLikely);
  for (int descriptor = first; descriptor < end; ++descriptor) close(descriptor);
}

void kill_processes_with(std::string_view /*entry*/) {}

int open_unnamed_file(const std::filesystem::path& /*folder*/) { return -1; }

bool name_file(int /*unnamed*/, const std::filesystem::path& /*name*/) { return false; }

bool is_native_code(std::string_view bytes) {
  return bytes.starts_with("\xCF\xFA\xED\xFE") || bytes.starts_with("\xCA\xFE\xBA\xBE");
}

}  // namespace fixity
#endif
