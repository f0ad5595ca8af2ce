#pragma once

#include <deque>

#include "oracle/subjects/process/process.h"
#include "oracle/subjects/subject.h"

namespace fixity {

struct FileOptions {
  std::string command;  ///< Holds `@@`, or `@@.js` for a tool that goes by the extension.
  std::string marker;   ///< An operand in its wrap, to see whether the command starts.
  std::chrono::milliseconds timeout{};
  Watch* watch = nullptr;
  bool rewrites = false;
};

/// Throws a `Failure` unless the command could be run on the marker.
void require_a_start(const Completed& trial, const std::string& marker);
/// The first line of a log that starts with `error:`.
std::optional<std::string_view> find_complaint(std::string_view log);
/// The hang, crash or rejection of a command that gave no reply.
Reply failure_of(const Completed& completed);

/// One process for each input, which it reads from a file. Its whole output is the reply; a
/// non-zero exit is a rejection, and a signal is a crash.
class FileSubject final : public Subject {
 public:
  explicit FileSubject(FileOptions options);

  void submit(std::vector<std::string> expressions) override {
    batches_.push_back(std::move(expressions));
  }
  std::vector<Reply> collect() override;
  void discard() override { batches_.clear(); }
  [[nodiscard]] std::size_t batch_size() const override { return 32; }
  [[nodiscard]] bool is_slow() const override { return true; }

 private:
  Completed run(const std::string& expression, std::chrono::milliseconds timeout);
  Reply answer(const std::string& expression);

  FileOptions options_;
  Scratch scratch_;
  std::filesystem::path file_;
  std::deque<std::vector<std::string>> batches_;
};

}  // namespace fixity
