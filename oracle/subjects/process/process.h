// Child processes, which cannot outlive fixity.
#pragma once

#include <sys/types.h>

#include <chrono>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "oracle/subjects/process/process_group.h"
#include "oracle/subjects/process/watch.h"
#include "parsers/text/descriptor.h"

namespace fixity {

/// What a child runs: a program with its arguments, or else a function in a copy of this process.
struct Program {
  std::vector<std::string> arguments;
  std::vector<std::string> environment;  ///< `NAME=value`, over the inherited ones.
  /// If set, what `take_line` gives is all the lines up to one of just this text.
  std::string end_mark;
  /// Gets the descriptors that take the place of standard input and output, and returns the exit
  /// status. Whatever it prints to the real standard output goes to the log.
  std::function<int(int input, int output)> function;
  Watch* watch = nullptr;
  /// It may take minutes to load a large grammar, and does more of that work on its first inputs.
  bool is_slow_to_start = false;
};

Program shell_command(const std::string& command);

struct Exit {
  int status = 0;
  int signal = 0;  ///< Also set where a shell reports one as 128 plus its number.

  [[nodiscard]] bool ok() const { return status == 0 && signal == 0; }
  /// "exit status 3" or "signal 11 (Segmentation fault)".
  [[nodiscard]] std::string describe() const;
};

/// A running child and its three pipes. Nothing here blocks except `pump` and `wait`.
class Child {
 public:
  using Clock = std::chrono::steady_clock;

  /// Throws a `Failure` if the program cannot be started.
  explicit Child(const Program& program);
  Child(const Child&) = delete;
  Child(Child&&) = delete;
  Child& operator=(const Child&) = delete;
  Child& operator=(Child&&) = delete;
  ~Child();

  void send(std::string_view bytes);
  /// Closes its input once everything has been sent.
  void finish_input();
  /// Whether it has taken all that was sent.
  [[nodiscard]] bool has_read_input() const;

  /// Moves bytes in both directions until some output arrives, the output ends, or `deadline`. With
  /// a watch it may return sooner, or throw `Stopped`.
  void pump(Clock::time_point deadline);
  /// The same for several children; it also returns when a signal arrives.
  static void pump_all(const std::vector<Child*>& children, Clock::time_point deadline);

  /// The next whole line of output, without its LF or CRLF. Once the output has ended, a last
  /// line needs no end. It is valid until the next `pump`.
  std::optional<std::string_view> take_line();
  [[nodiscard]] std::string_view unread() const { return std::string_view(output_).substr(read_); }
  [[nodiscard]] bool output_ended() const { return !from_output_; }
  /// The end of what it wrote to standard error.
  [[nodiscard]] const std::string& log() const { return log_; }

  /// Waits for it to exit. Nothing if it has not by `deadline`.
  std::optional<Exit> wait(Clock::time_point deadline);
  void signal(int number) const;

 private:
  std::optional<std::string_view> take_marked();
  void write_some();
  bool read_output();
  bool read_log();
  bool has_exited();

  std::string end_mark_;
  Watch* watch_;
  ProcessGroup group_;
  pid_t pid_ = -1;
  std::optional<Exit> exit_;
  Descriptor to_input_;
  Descriptor from_output_;
  Descriptor from_log_;
  std::string input_;
  std::size_t written_ = 0;
  bool input_finished_ = false;
  std::string output_;
  std::size_t read_ = 0;
  std::size_t searched_ = 0;
  std::string log_;
};

struct Completed {
  std::optional<Exit> exit;  ///< None if it ran out of time.
  std::string output;
  std::string log;
};

/// Runs a program with no input, to its end.
Completed run_to_end(const Program& program, std::chrono::milliseconds timeout);

}  // namespace fixity
