#pragma once

#include <array>

#include "fuzz/campaign/task.h"
#include "oracle/shrink/minimize.h"

namespace fixity {

/// Text in memory that a worker shares with its campaign, so that it outlives a crash.
class SharedText {
 public:
  SharedText();
  SharedText(const SharedText&) = delete;
  SharedText(SharedText&&) = delete;
  SharedText& operator=(const SharedText&) = delete;
  SharedText& operator=(SharedText&&) = delete;
  ~SharedText();

  void set(std::string_view text) {
    block_->size = text.copy(block_->bytes.data(), block_->bytes.size());
  }
  [[nodiscard]] std::string_view get() const { return {block_->bytes.data(), block_->size}; }

 private:
  struct Block {
    std::size_t size;
    std::array<char, 2 * kMaxDialectBytes> bytes;
  };
  Block* block_;
};

/// A task that runs the references in a copy of this process, round after round. Each round has
/// one dialect, and ends at its first fault.
class ReferenceTask : public Task {
 public:
  explicit ReferenceTask(Assignment assignment);

  Program start() final;
  std::optional<Lead> finish(const std::optional<Exit>& exit, const std::string& log) final;

 protected:
  /// Calls `note_input` before each input goes to the references.
  virtual std::optional<TabledFault> run_round(std::size_t round) = 0;

  void note_input(const DialectPtr& dialect, std::string_view input);
  /// Marks the pairs in a tree that was read rightly, for one of the assignment's dialects.
  void note_right(std::size_t dialect_index, const Tree& tree);

  [[nodiscard]] const Assignment& assignment() const { return assignment_; }
  [[nodiscard]] bool is_done() const;

 private:
  void work(const Outbox& outbox);

  Assignment assignment_;
  SharedText table_;
  SharedText input_;
  DialectPtr current_;
  std::vector<Matrix> matrices_;
  std::uint64_t inputs_ = 0;
};

}  // namespace fixity
