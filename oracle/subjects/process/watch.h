#pragma once

#include <atomic>
#include <cstdint>
#include <exception>
#include <functional>
#include <utility>

namespace fixity {

/// Ends the wait for a subject, when the run is to end early.
struct Stopped : std::exception {
  [[nodiscard]] const char* what() const noexcept override { return "the run was stopped"; }
};

/// How a run keeps in touch while it waits for a slow subject. Any thread may use it.
class Watch {
 public:
  /// `must_stop` hears how many replies have come, at least ten times a second of waiting. Once it
  /// has said yes, it must go on saying so.
  explicit Watch(std::function<bool(std::uint64_t replies)> must_stop)
      : must_stop_(std::move(must_stop)) {}

  void count_reply() { ++replies_; }
  void look() const {
    if (must_stop_(replies_)) throw Stopped();
  }

 private:
  std::function<bool(std::uint64_t)> must_stop_;
  std::atomic<std::uint64_t> replies_ = 0;
};

}  // namespace fixity
