#pragma once

#include <deque>
#include <span>

#include "oracle/subjects/file_subject.h"

namespace fixity {

/// One process for a batch of files, which it rewrites. Each file's new text is its reply. A batch
/// that fails is split until one file is to blame.
class InPlaceSubject final : public Subject {
 public:
  explicit InPlaceSubject(FileOptions options);

  void submit(std::vector<std::string> expressions) override {
    batches_.push_back(std::move(expressions));
  }
  std::vector<Reply> collect() override;
  void discard() override { batches_.clear(); }
  [[nodiscard]] std::size_t batch_size() const override { return most_files_; }

 private:
  /// An input, and the place for its reply.
  struct File {
    const std::string* text = nullptr;
    Reply* reply = nullptr;
    std::string path;
    std::string rewritten;
  };

  Completed run(std::span<File> files, std::chrono::milliseconds timeout);
  [[nodiscard]] bool has_failed(const Completed& completed) const;
  /// False after a crash or a hang, which leaves the later files unasked.
  bool answer(std::span<File> files);

  FileOptions options_;
  std::string extension_;
  Scratch scratch_;
  std::size_t most_files_ = 0;
  Child::Clock::duration time_for_a_file_{};  ///< In the slowest large batch so far.
  std::deque<std::vector<std::string>> batches_;
};

}  // namespace fixity
