#include "oracle/subjects/process/process.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <spawn.h>
#include <sys/ioctl.h>
#include <sys/wait.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <utility>

#include "oracle/subjects/process/posix.h"
#include "parsers/caps.h"

namespace fixity {
namespace {

using namespace std::chrono_literals;

[[noreturn]] void run_function(const Program& program, const std::array<int, 3>& ends) {
  constexpr int kInput = 3;
  constexpr int kOutput = 4;
  constexpr int kOutOfTheWay = 10;
  const int input = fcntl(ends[0], F_DUPFD, kOutOfTheWay);
  const int output = fcntl(ends[1], F_DUPFD, kOutOfTheWay);
  dup2(ends[2], STDERR_FILENO);
  dup2(STDERR_FILENO, STDOUT_FILENO);
  dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
  fcntl(dup2(input, kInput), F_SETFD, FD_CLOEXEC);
  fcntl(dup2(output, kOutput), F_SETFD, FD_CLOEXEC);
  // It must not hold other children's pipes open.
  close_from(kOutput + 1);
  try {
    _exit(program.function(kInput, kOutput));
  } catch (const std::exception& error) {
    write_all(STDERR_FILENO, fmt::format("uncaught exception: {}\n", error.what()));
  } catch (...) {
    write_all(STDERR_FILENO, "uncaught exception\n");
  }
  std::abort();
}

std::vector<char*> pointers_to(std::vector<std::string>& texts) {
  std::vector<char*> pointers;
  pointers.reserve(texts.size() + 1);
  for (std::string& text : texts) pointers.push_back(text.data());
  pointers.push_back(nullptr);
  return pointers;
}

pid_t spawn(Program program, const std::array<int, 3>& ends, pid_t group) {
  program.environment.push_back(mark_of_this_run());
  const std::size_t own = program.environment.size();
  for (char** inherited = environment(); *inherited != nullptr; ++inherited) {
    const std::string_view entry = *inherited;
    const auto same_name = [&](const std::string& set) {
      return set.starts_with(entry.substr(0, entry.find('=') + 1));
    };
    if (std::none_of(program.environment.begin(),
                     program.environment.begin() + static_cast<std::ptrdiff_t>(own), same_name)) {
      program.environment.emplace_back(entry);
    }
  }
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (std::size_t i = 0; i < ends.size(); ++i) {
    posix_spawn_file_actions_adddup2(&actions, ends[i], static_cast<int>(i));
  }
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
  posix_spawnattr_setpgroup(&attributes, group);
  pid_t pid = -1;
  const std::scoped_lock lock(starting_mutex());
  const int error =
      posix_spawnp(&pid, program.arguments[0].c_str(), &actions, &attributes,
                   pointers_to(program.arguments).data(), pointers_to(program.environment).data());
  posix_spawn_file_actions_destroy(&actions);
  posix_spawnattr_destroy(&attributes);
  if (error != 0) fail_to("run " + program.arguments[0], error);
  return pid;
}

Exit exit_of(int status) {
  if (WIFSIGNALED(status)) return {.signal = WTERMSIG(status)};
  constexpr int kShellOffset = 128;
  constexpr std::array kCrashes = {SIGILL, SIGTRAP, SIGABRT, SIGBUS,
                                   SIGFPE, SIGKILL, SIGSEGV, SIGTERM};
  const int code = WEXITSTATUS(status);
  return std::ranges::count(kCrashes, code - kShellOffset) > 0 ? Exit{.signal = code - kShellOffset}
                                                               : Exit{.status = code};
}

/// Appends what a pipe holds, and closes it at its end. False if nothing happened.
bool drain(Descriptor& from, std::string& into) {
  if (!from) return false;
  std::array<char, 65536> buffer;  // `read` fills it.
  const ssize_t count = read(from.get(), buffer.data(), buffer.size());
  if (count < 0 && (errno == EAGAIN || errno == EINTR)) return false;
  if (count <= 0) {
    from.reset();
  } else {
    into.append(buffer.data(), static_cast<std::size_t>(count));
  }
  return true;
}

}  // namespace

Program shell_command(const std::string& command) {
  // Python would otherwise hold its replies back until its input ends.
  return {.arguments = {"/bin/sh", "-c", command}, .environment = {"PYTHONUNBUFFERED=1"}};
}

std::string Exit::describe() const {
  return signal != 0 ? fmt::format("signal {} ({})", signal, strsignal(signal))
                     : fmt::format("exit status {}", status);
}

Child::Child(const Program& program) : end_mark_(program.end_mark), watch_(program.watch) {
  Pipe input = make_pipe();
  Pipe output = make_pipe();
  Pipe log = make_pipe();
  const std::array ends = {input.read.get(), output.write.get(), log.write.get()};
  if (program.function) {
    pid_ = fork_or_fail();
    setpgid(pid_, group_.id());
    if (pid_ == 0) run_function(program, ends);
  } else {
    pid_ = spawn(program, ends, group_.id());
  }
  to_input_ = std::move(input.write);
  from_output_ = std::move(output.read);
  from_log_ = std::move(log.read);
  for (const Descriptor* end : {&to_input_, &from_output_, &from_log_}) {
    fcntl(end->get(), F_SETFL, O_NONBLOCK);
  }
  // Room for the child to go on answering while fixity judges. It works without, only slower.
  enlarge_pipe(from_output_.get());
}

Child::~Child() {
  if (exit_) return;
  kill(pid_, SIGKILL);
  while (waitpid(pid_, nullptr, 0) < 0 && errno == EINTR) {
  }
}

void Child::signal(int number) const {
  if (!exit_) kill(pid_, number);
}

void Child::send(std::string_view bytes) {
  input_.erase(0, std::exchange(written_, 0)).append(bytes);
  write_some();
}

void Child::finish_input() {
  input_finished_ = true;
  write_some();
}

bool Child::has_read_input() const {
  int waiting = 0;
  return written_ == input_.size() &&
         (ioctl(to_input_.get(), FIONREAD, &waiting) != 0 || waiting == 0);
}

void Child::write_some() {
  if (to_input_ && written_ < input_.size()) {
    const ssize_t count = write_to_pipe(to_input_.get(), std::string_view(input_).substr(written_));
    if (count < 0 && errno == EPIPE) to_input_.reset();
    if (count > 0) written_ += static_cast<std::size_t>(count);
  }
  if (input_finished_ && written_ == input_.size()) to_input_.reset();
}

bool Child::read_output() {
  output_.erase(0, read_);
  searched_ -= std::exchange(read_, 0);
  return drain(from_output_, output_);
}

bool Child::read_log() {
  constexpr std::size_t kKept = 32768;
  const bool progress = drain(from_log_, log_);
  if (log_.size() > 2 * kKept) log_.erase(0, log_.size() - kKept);
  return progress;
}

bool Child::has_exited() {
  int status = 0;
  if (!exit_ && waitpid(pid_, &status, WNOHANG) == pid_) exit_ = exit_of(status);
  return exit_.has_value();
}

void Child::pump(Clock::time_point deadline) {
  if (watch_ != nullptr) {
    watch_->look();
    deadline = std::min(deadline, Clock::now() + 100ms);
  }
  pump_all({this}, deadline);
}

void Child::pump_all(const std::vector<Child*>& children, Clock::time_point deadline) {
  std::vector<pollfd> watched;
  while (true) {
    watched.clear();
    bool progress = false;
    for (Child* child : children) {
      child->write_some();
      child->read_log();
      // A grandchild may hold the pipe open after the child itself has died.
      const bool crashed = child->has_exited() && !child->exit_.value_or(Exit{}).ok();
      const bool got = child->read_output();
      if (crashed && !got) child->from_output_.reset();
      progress = progress || got || child->output_ended();
      const bool has_input = child->written_ < child->input_.size();
      watched.push_back({.fd = has_input ? child->to_input_.get() : -1, .events = POLLOUT});
      watched.push_back({.fd = child->from_output_.get(), .events = POLLIN});
      watched.push_back({.fd = child->from_log_.get(), .events = POLLIN});
    }
    const auto now = Clock::now();
    if (progress || now >= deadline) return;
    const auto wait = std::chrono::ceil<std::chrono::milliseconds>(
        std::min<Clock::duration>(deadline - now, 200ms));
    if (poll(watched.data(), watched.size(), static_cast<int>(wait.count())) < 0) return;
  }
}

std::optional<std::string_view> Child::take_marked() {
  const std::string_view output = output_;
  while (searched_ < output.size()) {
    const std::size_t start = searched_;
    const std::size_t end = std::min(output.find('\n', start), output.size());
    if (end == output.size() && !output_ended()) break;
    searched_ = std::min(end + 1, output.size());
    std::string_view line = output.substr(start, end - start);
    if (line.ends_with('\r')) line.remove_suffix(1);
    if (line != end_mark_) continue;
    const std::size_t first = std::exchange(read_, searched_);
    return output.substr(first, std::max(start, first + 1) - first - 1);
  }
  return std::nullopt;
}

std::optional<std::string_view> Child::take_line() {
  if (!end_mark_.empty()) return take_marked();
  const std::size_t end = std::min(output_.find('\n', searched_), output_.size());
  searched_ = end;
  if (end == output_.size() && (!output_ended() || read_ == end)) return std::nullopt;
  std::string_view line = std::string_view(output_).substr(read_, end - read_);
  searched_ = read_ = std::min(end + 1, output_.size());
  if (line.ends_with('\r')) line.remove_suffix(1);
  return line;
}

std::optional<Exit> Child::wait(Clock::time_point deadline) {
  for (auto pause = 50us; !has_exited() && Clock::now() < deadline;
       pause = std::min(2 * pause, 20000us)) {
    if (!read_log()) usleep(static_cast<useconds_t>(pause.count()));
  }
  read_log();
  return exit_;
}

Completed run_to_end(const Program& program, std::chrono::milliseconds timeout) {
  const auto deadline = Child::Clock::now() + timeout;
  Child child(program);
  child.finish_input();
  while (!child.output_ended() && Child::Clock::now() < deadline &&
         child.unread().size() <= kMaxReplyBytes) {
    child.pump(deadline);
  }
  const std::optional<Exit> exit = child.output_ended() ? child.wait(deadline) : std::nullopt;
  return {.exit = exit, .output = std::string(child.unread()), .log = child.log()};
}

}  // namespace fixity
