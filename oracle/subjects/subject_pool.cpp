#include "oracle/subjects/subject_pool.h"

#include <algorithm>
#include <utility>

#include "parsers/text/failure.h"

namespace fixity {

SubjectPool::SubjectPool(Start start, std::size_t copies)
    : start_(std::move(start)), unstarted_(copies - 1) {
  copies_.push_back(start_());
}

void SubjectPool::admit_started() {
  for (auto copy = starting_.begin(); copy != starting_.end();) {
    if (copy->wait_for(std::chrono::seconds(0)) != std::future_status::ready) {
      ++copy;
      continue;
    }
    auto started = std::move(*copy);
    copy = starting_.erase(copy);
    try {
      copies_.push_back(started.get());
    } catch (const Failure& failure) {
      throw Failure(std::string("with a second copy running, which --jobs 1 avoids, ") +
                    failure.what());
    }
  }
}

void SubjectPool::submit(std::vector<std::string> expressions) {
  constexpr std::size_t kWorthSharing = 16;
  for (; unstarted_ > 0 && expressions.size() >= kWorthSharing; --unstarted_) {
    starting_.push_back(std::async(std::launch::async, start_));
  }
  admit_started();
  // They are dealt out in turn, so that a batch that is stopped has its first lines answered.
  std::vector<std::vector<std::string>> parts(
      std::clamp<std::size_t>(expressions.size() / 2, 1, copies_.size()));
  for (std::size_t i = 0; i < expressions.size(); ++i) {
    parts[i % parts.size()].push_back(std::move(expressions[i]));
  }
  for (std::size_t i = 0; i < parts.size(); ++i) copies_[i]->submit(std::move(parts[i]));
  sharers_.push_back(parts.size());
}

std::vector<Reply> SubjectPool::collect() {
  const std::size_t sharers = sharers_.front();
  sharers_.pop_front();
  std::vector<std::future<std::vector<Reply>>> others;
  for (std::size_t i = 1; i < sharers; ++i) {
    others.push_back(std::async(std::launch::async, &Subject::collect, copies_[i].get()));
  }
  std::vector<std::vector<Reply>> parts;
  parts.push_back(copies_.front()->collect());
  for (auto& other : others) parts.push_back(other.get());
  std::vector<Reply> replies;
  bool ended = false;
  for (std::size_t i = 0; i / sharers < parts[i % sharers].size(); ++i) {
    replies.push_back(ended ? Reply() : std::move(parts[i % sharers][i / sharers]));
    ended = ended || replies.back().ends_batch();
  }
  return replies;
}

void SubjectPool::discard() {
  for (const std::unique_ptr<Subject>& copy : copies_) copy->discard();
  sharers_.clear();
}

void SubjectPool::restart() {
  for (const std::unique_ptr<Subject>& copy : copies_) copy->restart();
}

}  // namespace fixity
