// An examiner often needs one reply to choose its next question, and a subject is only fast when
// it gets lines by the hundred. So judging one input is a coroutine: it reads as straight-line
// code, and while it waits at a `co_await`, the questions of other inputs fill the batch.
#pragma once

#include <coroutine>
#include <exception>
#include <optional>
#include <utility>

namespace fixity {

/// A computation that may wait for replies. It starts when it is awaited. Take its parameters by
/// value, or by reference to what the awaiting code keeps; other inquiries run while it waits.
template <typename Result>
class [[nodiscard]] Inquiry {
 public:
  // NOLINTNEXTLINE(readability-identifier-naming): the language fixes the name.
  struct promise_type {
    std::optional<Result> result;
    std::exception_ptr failure;
    std::coroutine_handle<> caller = std::noop_coroutine();

    struct ReturnToCaller : std::suspend_always {
      std::coroutine_handle<> await_suspend(std::coroutine_handle<promise_type> done) noexcept {
        return done.promise().caller;
      }
    };

    Inquiry get_return_object() { return Inquiry(Handle::from_promise(*this)); }
    std::suspend_always initial_suspend() { return {}; }
    ReturnToCaller final_suspend() noexcept { return {}; }
    void return_value(Result value) { result = std::move(value); }
    void unhandled_exception() { failure = std::current_exception(); }
  };
  using Handle = std::coroutine_handle<promise_type>;

  Inquiry(const Inquiry&) = delete;
  Inquiry(Inquiry&& other) noexcept : handle_(std::exchange(other.handle_, {})) {}
  Inquiry& operator=(const Inquiry&) = delete;
  Inquiry& operator=(Inquiry&& other) noexcept {
    std::swap(handle_, other.handle_);
    return *this;
  }
  ~Inquiry() {
    if (handle_) handle_.destroy();
  }

  [[nodiscard]] std::coroutine_handle<> start() const { return handle_; }

  [[nodiscard]] bool await_ready() const { return handle_.done(); }
  std::coroutine_handle<> await_suspend(std::coroutine_handle<> caller) {
    handle_.promise().caller = caller;
    return handle_;
  }
  Result await_resume() {
    if (handle_.promise().failure) std::rethrow_exception(handle_.promise().failure);
    return std::move(*handle_.promise().result);
  }

 private:
  explicit Inquiry(Handle handle) : handle_(handle) {}

  Handle handle_;
};

}  // namespace fixity
