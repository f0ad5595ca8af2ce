#pragma once

#include <atomic>
#include <future>
#include <limits>
#include <mutex>

#include "conformance/check/suite.h"

namespace fixity {

/// How far a check is, and how long the rest will take. Any thread may use it.
class Progress {
 public:
  explicit Progress(std::function<void(const Moment&)> listener) : listener_(std::move(listener)) {}
  Progress(const Progress&) = delete;
  Progress(Progress&&) = delete;
  Progress& operator=(const Progress&) = delete;
  Progress& operator=(Progress&&) = delete;
  ~Progress() { stop_counting(); }

  /// This suite is the next to run, and starts after `earlier` inputs.
  void expect(DialectPtr dialect, const SortSet& left_out, SuitePlan plan, std::uint64_t earlier);

  /// Both tell the listener.
  void note_replies(std::uint64_t replies);
  Moment note_cases(std::uint64_t inputs, std::size_t findings);

  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(Clock::now() - start_).count();
  }

 private:
  void tell();
  void stop_counting();

  std::function<void(const Moment&)> listener_;
  Clock::time_point start_ = Clock::now();
  std::mutex mutex_;
  Moment moment_;
  Moment at_start_;  ///< Of the suite.
  double last_case_ = 0;
  Moment window_;  ///< The end of the stretch that gave `recent_rate_`.
  double recent_rate_ = std::numeric_limits<double>::infinity();
  /// Listing the suite a second time costs a quick subject's run too much, so it waits for a need.
  std::function<void()> count_;
  std::atomic<std::uint64_t> size_ = 0;
  std::atomic<bool> abandoned_ = false;
  std::future<void> counting_;
};

}  // namespace fixity
