#pragma once

#include <memory>
#include <string>
#include <vector>

#include "oracle/reply.h"

namespace fixity {

/// The text round an expression, such as `SELECT {}`.
class Wrap {
 public:
  Wrap() = default;
  /// Throws a `Failure` unless the text is empty or holds exactly one `{}`.
  explicit Wrap(const std::string& text);

  [[nodiscard]] std::string around(std::string_view expression) const {
    return before_ + std::string(expression) + after_;
  }
  [[nodiscard]] std::size_t offset() const { return before_.size(); }
  [[nodiscard]] bool empty() const { return before_.empty() && after_.empty(); }

 private:
  std::string before_;
  std::string after_;
};

/// Something that answers expressions. Batches can be submitted ahead, so that it works while
/// fixity judges; they are collected in the same order.
class Subject {
 public:
  Subject() = default;
  Subject(const Subject&) = delete;
  Subject(Subject&&) = delete;
  Subject& operator=(const Subject&) = delete;
  Subject& operator=(Subject&&) = delete;
  virtual ~Subject() = default;

  virtual void submit(std::vector<std::string> expressions) = 0;
  /// Throws a `Failure` if the subject breaks the protocol.
  virtual std::vector<Reply> collect() = 0;
  /// Forgets the batches not yet collected. It follows a crash or a hang.
  virtual void discard() = 0;
  /// The next batch goes to a fresh process. None may be under way.
  virtual void restart() {}

  /// How many expressions a batch should have.
  [[nodiscard]] virtual std::size_t batch_size() const = 0;
  [[nodiscard]] virtual bool is_slow() const { return false; }

  /// Whether a text may have several lines.
  [[nodiscard]] virtual bool takes_line_breaks() const { return true; }
  /// The same processes, with another wrap round each expression; null if that cannot be had. Only
  /// one of the two may have batches under way.
  [[nodiscard]] virtual std::unique_ptr<Subject> in_wrap(const Wrap& /*wrap*/) const {
    return nullptr;
  }

  /// Replies to all of them, going on past crashes. No batch may be under way.
  /// Throws `Stopped` if the run is.
  std::vector<Reply> ask(const std::vector<std::string>& expressions);
};

}  // namespace fixity
