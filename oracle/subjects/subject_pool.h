#pragma once

#include <deque>
#include <functional>
#include <future>
#include <memory>

#include "oracle/subjects/subject.h"

namespace fixity {

/// Several copies of a subject, which share each batch. Batches and their replies are just those of
/// one copy, so no report depends on how many there are.
class SubjectPool final : public Subject {
 public:
  using Start = std::function<std::unique_ptr<Subject>()>;

  /// Starts one copy now. The others start in the background once there is work for them.
  SubjectPool(Start start, std::size_t copies);

  void submit(std::vector<std::string> expressions) override;
  std::vector<Reply> collect() override;
  void discard() override;
  void restart() override;
  [[nodiscard]] std::size_t batch_size() const override { return copies_.front()->batch_size(); }
  [[nodiscard]] bool is_slow() const override { return copies_.front()->is_slow(); }

  [[nodiscard]] bool takes_line_breaks() const override {
    return copies_.front()->takes_line_breaks();
  }

 private:
  void admit_started();

  Start start_;
  std::size_t unstarted_;
  std::vector<std::unique_ptr<Subject>> copies_;
  std::vector<std::future<std::unique_ptr<Subject>>> starting_;
  std::deque<std::size_t> sharers_;  ///< For each batch under way, how many copies have a part.
};

}  // namespace fixity
