#pragma once

#include <deque>
#include <functional>

#include "oracle/subjects/subject.h"

namespace fixity {

/// Gives the reply line for an expression. Throwing is a rejection.
using ReplyFunction = std::function<std::string(std::string_view)>;

inline std::string reply_or_error(const ReplyFunction& function, std::string_view expression) {
  try {
    return function(expression);
  } catch (const std::exception& error) {
    return std::string("error: ") + error.what();
  } catch (...) {
    return "error";
  }
}

/// A subject in this very process, where a fuzzer can see its coverage and its crashes.
class FunctionSubject final : public Subject {
 public:
  explicit FunctionSubject(ReplyFunction function) : function_(std::move(function)) {}

  void submit(std::vector<std::string> expressions) override {
    batches_.push_back(std::move(expressions));
  }
  void discard() override { batches_.clear(); }
  [[nodiscard]] std::size_t batch_size() const override { return 256; }

  std::vector<Reply> collect() override {
    std::vector<Reply> replies;
    for (const std::string& expression : batches_.front()) {
      replies.push_back(Reply::from_line(reply_or_error(function_, expression)));
    }
    batches_.pop_front();
    return replies;
  }

 private:
  ReplyFunction function_;
  std::deque<std::vector<std::string>> batches_;
};

}  // namespace fixity
