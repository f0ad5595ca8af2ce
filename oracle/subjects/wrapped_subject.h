#pragma once

#include <deque>
#include <memory>

#include "oracle/subjects/skip_if.h"

namespace fixity {

/// Puts a wrap round each expression, for a subject that takes whole texts.
class WrappedSubject final : public Subject {
 public:
  enum class Replies : std::uint8_t {
    AsTheyAre,
    Spans,  ///< A grammar's. They are cut down to the expression, and counted from its start.
  };

  WrappedSubject(std::shared_ptr<Subject> inner, Wrap wrap, Replies replies, SkipIf skip_if)
      : inner_(std::move(inner)),
        wrap_(std::move(wrap)),
        replies_(replies),
        skip_if_(std::move(skip_if)) {}

  void submit(std::vector<std::string> expressions) override;
  std::vector<Reply> collect() override;
  void discard() override;
  void restart() override { inner_->restart(); }
  [[nodiscard]] std::size_t batch_size() const override { return inner_->batch_size(); }
  [[nodiscard]] bool is_slow() const override { return inner_->is_slow(); }
  [[nodiscard]] std::unique_ptr<Subject> in_wrap(const Wrap& wrap) const override {
    if (wrap.around("").find('\n') != std::string::npos && !inner_->takes_line_breaks()) {
      return nullptr;
    }
    return std::make_unique<WrappedSubject>(inner_, wrap, replies_, skip_if_);
  }

 private:
  std::shared_ptr<Subject> inner_;
  Wrap wrap_;
  Replies replies_;
  SkipIf skip_if_;
  std::deque<std::vector<std::size_t>> lengths_;  ///< Of the expressions of each batch under way.
};

}  // namespace fixity
