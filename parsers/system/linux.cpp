#ifndef __APPLE__
#include <fcntl.h>
#include <pthread.h>
#include <sched.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <fstream>
#include <string>
#include <utility>

#include "parsers/system/system.h"

namespace fixity {

std::size_t count_cores() {
  cpu_set_t allowed;
  return sched_getaffinity(0, sizeof allowed, &allowed) == 0
             ? static_cast<std::size_t>(CPU_COUNT(&allowed))
             : 1;
}

std::filesystem::path own_program() {
  std::error_code error;
  return std::filesystem::read_symlink("/proc/self/exe", error);
}

char** environment() { return environ; }

std::uintptr_t find_stack_end() {
  pthread_attr_t attributes;
  if (pthread_getattr_np(pthread_self(), &attributes) != 0) return 0;
  void* end = nullptr;
  std::size_t size = 0;
  pthread_attr_getstack(&attributes, &end, &size);
  pthread_attr_destroy(&attributes);
  return reinterpret_cast<std::uintptr_t>(end);
}

bool open_pipe(std::array<int, 2>& ends) { return pipe2(ends.data(), O_CLOEXEC) == 0; }

void enlarge_pipe(int end) { fcntl(end, F_SETPIPE_SZ, 1 << 20); }

ssize_t write_to_pipe(int end, std::string_view bytes) {
  sigset_t broken_pipe;
  sigset_t before;
  sigemptyset(&broken_pipe);
  sigaddset(&broken_pipe, SIGPIPE);
  pthread_sigmask(SIG_BLOCK, &broken_pipe, &before);
  const ssize_t count = write(end, bytes.data(), bytes.size());
  const int error = errno;
  const timespec no_wait{};
  sigtimedwait(&broken_pipe, nullptr, &no_wait);
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  errno = error;
  return count;
}

void close_from(int first) {
#ifdef SYS_close_range
  if (syscall(SYS_close_range, first, ~0U, 0) == 0) return;
#endif
  constexpr int kUsualMost = 1024;
  for (int descriptor = first; descriptor < kUsualMost; ++descriptor) close(descriptor);
}

void kill_processes_with(std::string_view entry) {
  // One may start another between being read and being killed.
  constexpr int kMostRounds = 10;
  bool found = true;
  for (int round = 0; round < kMostRounds && std::exchange(found, false); ++round) {
    std::error_code error;
    for (std::filesystem::directory_iterator folder("/proc", error), end; !error && folder != end;
         folder.increment(error)) {
      const auto pid =
          static_cast<pid_t>(std::strtol(folder->path().filename().c_str(), nullptr, 10));
      std::ifstream variables;
      if (pid > 0) variables.open(folder->path() / "environ");
      for (std::string variable; std::getline(variables, variable, '\0');) {
        if (variable == entry) found = kill(pid, SIGKILL) == 0 || found;
      }
    }
  }
}

int open_unnamed_file(const std::filesystem::path& folder) {
  return open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
}

bool name_file(int unnamed, const std::filesystem::path& name) {
  const std::string self = "/proc/self/fd/" + std::to_string(unnamed);
  return linkat(AT_FDCWD, self.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0;
}

bool is_native_code(std::string_view bytes) { return bytes.starts_with("\177ELF"); }

}  // namespace fixity
#endif
