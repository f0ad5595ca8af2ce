#include "conformance/check/progress.h"

#include <utility>

#include "oracle/subjects/process/watch.h"

namespace fixity {

void Progress::stop_counting() {
  abandoned_ = true;
  if (counting_.valid()) std::exchange(counting_, {}).wait();
  abandoned_ = false;
  size_ = 0;
}

void Progress::expect(DialectPtr dialect, const SortSet& left_out, SuitePlan plan,
                      std::uint64_t earlier) {
  const std::scoped_lock lock(mutex_);
  stop_counting();
  at_start_ = {.seconds = seconds(), .inputs = earlier};
  count_ = [this, dialect = std::move(dialect), left_out, plan = std::move(plan)] {
    Enumerator enumerator(dialect, left_out);
    for (const SuitePart& part : suite_parts(dialect, enumerator, plan)) {
      part.list([&](const Probe&) {
        if (abandoned_) throw Stopped();
        ++size_;
      });
    }
  };
}

void Progress::tell() {
  constexpr double kQuickRate = 3000;
  constexpr std::uint64_t kEnoughForARate = 100;
  moment_.seconds = seconds();
  const std::uint64_t done = moment_.inputs - std::min(moment_.inputs, at_start_.inputs);
  // Until there are enough cases, replies give the rate.
  const double rate =
      static_cast<double>(std::max(moment_.replies, moment_.inputs)) / moment_.seconds;
  if (count_ && moment_.seconds > 2 && rate < kQuickRate) {
    counting_ = std::async(std::launch::async, std::exchange(count_, nullptr));
  }
  moment_.seconds_left.reset();
  if (counting_.valid() &&
      counting_.wait_for(std::chrono::seconds(0)) == std::future_status::ready && size_ > done &&
      rate > 0) {
    const double since_last_case = moment_.seconds - last_case_;
    const double by_cases =
        std::min(static_cast<double>(done) / (last_case_ - at_start_.seconds), recent_rate_);
    const double left =
        static_cast<double>(size_ - done) / (done >= kEnoughForARate ? by_cases : rate);
    // An estimate that has run out was wrong, and there is nothing to make a better one from.
    if (done < kEnoughForARate) {
      moment_.seconds_left = left;
    } else if (left > since_last_case) {
      moment_.seconds_left = left - since_last_case;
    }
  }
  listener_(moment_);
}

void Progress::note_replies(std::uint64_t replies) {
  const std::scoped_lock lock(mutex_);
  moment_.replies = replies;
  tell();
}

Moment Progress::note_cases(std::uint64_t inputs, std::size_t findings) {
  const std::scoped_lock lock(mutex_);
  if (std::exchange(moment_.inputs, inputs) != inputs) last_case_ = seconds();
  moment_.findings = findings;
  // Later inputs are longer, and a parser that backtracks is much slower on them.
  constexpr double kRecentSeconds = 10;
  if (last_case_ - window_.seconds > kRecentSeconds && inputs > window_.inputs) {
    recent_rate_ = static_cast<double>(inputs - window_.inputs) / (last_case_ - window_.seconds);
    window_ = {.seconds = last_case_, .inputs = inputs};
  }
  tell();
  return moment_;
}

}  // namespace fixity
