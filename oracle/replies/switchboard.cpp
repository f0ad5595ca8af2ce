#include "oracle/replies/switchboard.h"

#include <algorithm>
#include <iterator>

#include "oracle/subjects/process/watch.h"

namespace fixity {

bool Switchboard::Asking::await_ready() {
  replies_.resize(lines_.size());
  bool all_known = true;
  for (std::size_t i = 0; i < lines_.size(); ++i) {
    const auto known = board_.remembered_.find(lines_[i]);
    if (known != board_.remembered_.end()) replies_[i] = known->second;
    all_known = all_known && known != board_.remembered_.end();
  }
  return all_known;
}

void Switchboard::Asking::await_suspend(std::coroutine_handle<> waiting) {
  waiting_ = waiting;
  board_.last_asking_ = this;
}

Switchboard::Asking Switchboard::ask_one(std::string line, Recurs recurs) {
  std::vector<std::string> lines;
  lines.push_back(std::move(line));
  return ask(std::move(lines), recurs);
}

void Switchboard::resume(Run& run, Call call, std::coroutine_handle<> where) {
  where.resume();
  if (call.inquiry.await_ready()) {
    run.outcomes[call.index] = call.inquiry.await_resume();
  } else {
    call.asking = last_asking_;
    run.waiting.push_back(std::move(call));
  }
}

void Switchboard::submit_batch(Run& run) {
  Batch batch;
  std::vector<std::string> lines;
  std::unordered_map<std::string_view, std::size_t> places;
  // An idle subject gets a few lines at once, and works on them while more are made. One that takes
  // huge batches starts anew for each.
  constexpr std::size_t kLargestStreamed = 1000;
  std::size_t most = subject_->batch_size();
  if (most <= kLargestStreamed && run.batches < 3) most = (most >> (3 - run.batches)) + 1;
  while (lines.size() < most && (!run.waiting.empty() || run.next < run.end)) {
    if (run.waiting.empty()) {
      Call call{.index = run.next, .inquiry = run.begin(run.next)};
      ++run.next;
      const std::coroutine_handle<> start = call.inquiry.start();
      resume(run, std::move(call), start);
      continue;
    }
    Call call = std::move(run.waiting.front());
    run.waiting.pop_front();
    if (call.index >= run.end) continue;
    const Asking& asking = *call.asking;
    for (std::size_t i = 0; i < asking.lines_.size(); ++i) {
      if (asking.replies_[i].kind != Reply::Kind::Unasked) continue;
      const auto [place, added] = places.try_emplace(asking.lines_[i], lines.size());
      if (added) {
        lines.push_back(asking.lines_[i]);
        batch.uses.push_back(1);
      } else {
        batch.uses[place->second] = 2;
      }
      batch.places.push_back(place->second);
    }
    batch.calls.push_back(std::move(call));
  }
  if (batch.calls.empty()) return;
  ++run.batches;
  subject_->submit(std::move(lines));
  run.in_flight.push_back(std::move(batch));
}

void Switchboard::remember(const Asking& asking) {
  constexpr std::size_t kMostBytes = std::size_t{32} << 20U;
  constexpr std::size_t kOverhead = 200;
  if (remembered_bytes_ > kMostBytes) {
    remembered_.clear();
    remembered_bytes_ = 0;
  }
  for (std::size_t i = 0; i < asking.lines_.size(); ++i) {
    if (remembered_.try_emplace(asking.lines_[i], asking.replies_[i]).second) {
      remembered_bytes_ += asking.replies_[i].text.size() + kOverhead;
    }
  }
}

void Switchboard::collect_batch(Run& run) {
  std::vector<Reply> received = subject_->collect();
  Batch batch = std::move(run.in_flight.front());
  run.in_flight.pop_front();
  auto place = batch.places.begin();
  bool interrupted = false;
  bool stopped = false;
  for (Call& call : batch.calls) {
    if (interrupted) {
      run.waiting.push_back(std::move(call));
      continue;
    }
    Asking& asking = *call.asking;
    for (Reply& reply : asking.replies_) {
      if (reply.kind != Reply::Kind::Unasked) continue;
      const std::size_t at = *place++;
      reply = batch.uses[at] == 1 ? std::move(received[at]) : Reply(received[at]);
    }
    const auto fatal = std::ranges::find_if(asking.replies_, &Reply::is_fatal);
    interrupted = fatal != asking.replies_.end();
    if (interrupted) {
      const auto at = static_cast<std::size_t>(fatal - asking.replies_.begin());
      run.outcomes[call.index] = run.blame(asking.lines_[at], *fatal);
      run.end = std::min(run.end, call.index);
      continue;
    }
    stopped = stopped || std::ranges::any_of(asking.replies_, &Reply::ends_batch);
    if (stopped) break;
    if (asking.recurs_ == Recurs::Yes) remember(asking);
    resume(run, std::move(call), asking.waiting_);
  }
  if (stopped) throw Stopped();
  if (!interrupted) return;
  subject_->discard();
  for (; !run.in_flight.empty(); run.in_flight.pop_front()) {
    std::ranges::move(run.in_flight.front().calls, std::back_inserter(run.waiting));
  }
}

std::vector<Outcome> Switchboard::run(std::size_t count, const Begin& begin, const Blame& blame) {
  constexpr std::size_t kBatchesInFlight = 3;
  Run run{.begin = begin,
          .blame = blame,
          .outcomes = std::vector<Outcome>(count, {.verdict = Verdict::Postponed}),
          .end = count};
  try {
    while (true) {
      while (run.in_flight.size() < kBatchesInFlight &&
             (!run.waiting.empty() || run.next < run.end)) {
        submit_batch(run);
      }
      if (run.in_flight.empty()) return std::move(run.outcomes);
      collect_batch(run);
    }
  } catch (...) {
    salvage_ = std::move(run.outcomes);
    throw;
  }
}

void Switchboard::restart() {
  remembered_.clear();
  remembered_bytes_ = 0;
  subject_->restart();
}

}  // namespace fixity
