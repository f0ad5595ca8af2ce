#pragma once

#include <deque>
#include <memory>

#include "oracle/subjects/subject.h"

namespace fixity {

struct Reset {
  std::string variable;
  std::string line;  ///< Gives the variable its first value again.
};

/// An evaluator that keeps its variables from line to line, made to forget: each expression that
/// names one is followed by its reset, whose reply is dropped.
class ResettingSubject final : public Subject {
 public:
  ResettingSubject(std::unique_ptr<Subject> inner, std::vector<Reset> resets)
      : inner_(std::move(inner)), resets_(std::move(resets)) {}

  void submit(std::vector<std::string> expressions) override {
    std::vector<std::string> lines;
    std::vector<std::size_t>& owners = owners_.emplace_back();
    for (std::size_t i = 0; i < expressions.size(); ++i) {
      lines.push_back(expressions[i]);
      for (const Reset& reset : resets_) {
        if (expressions[i].find(reset.variable) != std::string::npos) lines.push_back(reset.line);
      }
      owners.resize(lines.size(), i);
    }
    inner_->submit(std::move(lines));
  }

  std::vector<Reply> collect() override {
    std::vector<Reply> all = inner_->collect();
    std::vector<Reply> replies;
    for (std::size_t i = 0; i < all.size(); ++i) {
      if (owners_.front()[i] == replies.size()) {
        replies.push_back(std::move(all[i]));
      } else if (all[i].is_fatal()) {
        replies.back() = std::move(all[i]);
      }
    }
    owners_.pop_front();
    return replies;
  }

  void discard() override {
    inner_->discard();
    owners_.clear();
  }

  void restart() override { inner_->restart(); }
  [[nodiscard]] std::size_t batch_size() const override { return inner_->batch_size(); }
  [[nodiscard]] bool is_slow() const override { return inner_->is_slow(); }

 private:
  std::unique_ptr<Subject> inner_;
  std::vector<Reset> resets_;
  std::deque<std::vector<std::size_t>> owners_;  ///< For each line of a batch, its expression.
};

}  // namespace fixity
