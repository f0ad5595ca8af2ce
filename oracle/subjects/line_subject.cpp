#include "oracle/subjects/line_subject.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <functional>
#include <utility>

#include "oracle/subjects/process/death_report.h"
#include "parsers/caps.h"
#include "parsers/text/characters.h"
#include "parsers/text/failure.h"
#include "parsers/text/unicode.h"

namespace fixity {

using namespace std::chrono_literals;

namespace {

/// An error may run over several lines, and any reply may be followed by blank ones.
bool is_one_reply(std::span<const std::string> lines) {
  return !Reply::from_line(lines[0]).accepted() ||
         std::ranges::all_of(lines.subspan(1),
                             [](const std::string& line) { return trim(line).empty(); });
}

std::string on_one_line(std::string text) {
  std::ranges::replace(text, '\n', kEncodedLineBreak);
  return text;
}

}  // namespace

LineSubject::LineSubject(LineOptions options) : options_(std::move(options)) {
  if (options_.decodes_line_breaks) options_.wrap = Wrap(on_one_line(options_.wrap.around("{}")));
  if (options_.wrap.around("").find('\n') != std::string::npos) {
    throw Failure(
        "a wrap for a --cmd that reads lines must be one line; a subject that takes `@@` can have "
        "more");
  }
  Handshake handshake =
      shake_hands(options_.program, options_.name, options_.wrap, options_.markers);
  habits_ = std::move(handshake.habits);
  child_ = std::move(handshake.child);
}

std::size_t LineSubject::batch_size() const {
  // A subject that does not flush is started anew for each batch.
  return habits_.streams ? 400 : 20000;
}

void LineSubject::start() {
  child_ = std::make_unique<Child>(options_.program);
  child_->send(options_.wrap.around(options_.markers[0]) + "\n");
  fresh_ = true;
}

void LineSubject::send(Lines expressions) {
  if (!child_) start();
  std::string text;
  for (const std::string& expression : expressions) {
    text += on_one_line(expression);
    if (options_.annotate) text += options_.annotate(expression);
    text += '\n';
    if (marks_each_) (text += options_.wrap.around(options_.markers[0])) += '\n';
  }
  child_->send(text + options_.wrap.around(options_.markers[0]) + "\n");
  if (!habits_.streams) child_->finish_input();
}

void LineSubject::submit(std::vector<std::string> expressions) {
  batches_.push_back(std::move(expressions));
  while (habits_.streams && batches_sent_ < batches_.size()) send(batches_[batches_sent_++]);
}

void LineSubject::discard() {
  if (batches_sent_ > 0) child_.reset();
  batches_.clear();
  batches_sent_ = 0;
}

void LineSubject::take(std::string_view line, bool is_last, Attempt& attempt) const {
  std::vector<std::string>& unmarked = attempt.unmarked;
  if (!marks_each_ || fresh_ || is_last) {
    // Where the marker cannot show that replies are out of step, the likeliest cause is undone.
    if (!habits_.has_clear_marker() && trim(line).empty() && !attempt.lines.empty() &&
        !Reply::from_line(attempt.lines.back()).accepted()) {
      return;
    }
    attempt.lines.emplace_back(line);
  } else if (unmarked.empty() || !habits_.is_marker_reply(line)) {
    unmarked.emplace_back(line);
  } else if (is_one_reply(unmarked)) {
    attempt.lines.push_back(std::exchange(unmarked, {}).front());
  } else {
    attempt.end = Attempt::End::OutOfStep;
    attempt.lines = std::move(unmarked);
  }
}

/// `patience` starts again with each line, so it is a limit for one input.
void LineSubject::read_lines(std::size_t count, std::chrono::milliseconds patience,
                             Attempt& attempt) {
  auto deadline = Child::Clock::now() + patience;
  for (std::size_t lines_at_last_pump = 0; attempt.lines.size() < count;) {
    if (const auto line = child_->take_line()) {
      take(*line, attempt.lines.size() + 1 == count, attempt);
      if (options_.program.watch != nullptr) options_.program.watch->count_reply();
      constexpr std::size_t kMostUnmarked = 1000;
      if (attempt.unmarked.size() > kMostUnmarked) attempt.end = Attempt::End::OutOfStep;
      if (attempt.end != Attempt::End::Complete) return;
      continue;
    }
    if (child_->unread().size() > kMaxReplyBytes) {
      throw Failure(fmt::format("{} floods its output: a reply is longer than the limit of {} MiB",
                                options_.name, kMaxReplyBytes >> 20U));
    }
    // If the marker's reply has come too soon, a reply is missing and waiting will not bring it.
    const bool skipped = !attempt.lines.empty() && habits_.marker != Habits::Marker::Varies &&
                         habits_.is_marker_reply(attempt.lines.back()) &&
                         Reply::from_line(attempt.lines.back()).accepted();
    if (std::exchange(lines_at_last_pump, attempt.lines.size()) != attempt.lines.size()) {
      deadline =
          Child::Clock::now() + (skipped && count > 2 ? std::min(patience, 300ms) : patience);
    }
    if (child_->output_ended() || Child::Clock::now() >= deadline) {
      attempt.end = child_->output_ended() ? Attempt::End::Died : Attempt::End::Silent;
      if (skipped && (attempt.end == Attempt::End::Silent || !habits_.streams)) {
        attempt.end = Attempt::End::OutOfStep;
      }
      return;
    }
    try {
      child_->pump(deadline);
    } catch (const Stopped&) {
      attempt.end = Attempt::End::Stopped;
      return;
    }
  }
}

LineSubject::Attempt LineSubject::receive(Lines expressions) {
  Attempt attempt;
  // A hang counts only in a fresh process. A grammar's interpreter is at its slowest there, so it
  // gets extra time.
  const auto warm_up = fresh_ && options_.program.is_slow_to_start
                           ? std::max<std::chrono::milliseconds>(3 * habits_.start_up, 5s)
                           : 0ms;
  if (fresh_) {
    // Without flushing, the first line comes only after the work on all of them.
    const auto work =
        habits_.streams ? 20s : options_.timeout + (1ms * static_cast<int>(expressions.size()));
    read_lines(habits_.banner_lines + 1, (3 * habits_.start_up) + work, attempt);
    if (attempt.end != Attempt::End::Complete && attempt.end != Attempt::End::Stopped &&
        habits_.streams) {
      throw Failure(
          fmt::format("{} could not be started again\n{}", options_.name,
                      show_exchange({options_.markers[0]}, attempt.lines, child_->log())));
    }
    // A reply may hold something of its process, such as an address.
    if (attempt.end == Attempt::End::Complete && habits_.streams) {
      habits_.marker_reply = attempt.lines.back();
    }
    attempt.lines.clear();
    fresh_ = false;
  }
  if (attempt.end == Attempt::End::Complete) {
    read_lines(expressions.size() + 1, options_.timeout + warm_up, attempt);
  }
  if (attempt.end == Attempt::End::Complete && !habits_.is_marker_reply(attempt.lines.back())) {
    attempt.end = Attempt::End::OutOfStep;
  }
  if (attempt.end == Attempt::End::Died ||
      (attempt.end == Attempt::End::OutOfStep && child_->output_ended())) {
    const std::optional<Exit> exit = child_->wait(Child::Clock::now() + 2s);
    attempt.exit = exit ? exit->describe() : "closed its output";
    if (exit && !exit->ok() && attempt.lines.size() <= expressions.size()) {
      attempt.end = Attempt::End::Died;
    }
  }
  if (attempt.end != Attempt::End::Complete || !habits_.streams) {
    attempt.log = child_->log();
    child_.reset();
    batches_sent_ = 0;
  }
  return attempt;
}

std::vector<Reply> LineSubject::collect() {
  const std::vector<std::string> expressions = std::move(batches_.front());
  batches_.pop_front();
  const auto known_fatal =
      std::ranges::find_if(expressions, [&](const std::string& e) { return fatal_.contains(e); });
  if (known_fatal != expressions.end()) {
    if (std::exchange(batches_sent_, 0) > 0) child_.reset();
    std::vector<Reply> replies = retry({expressions.begin(), known_fatal});
    if (std::ranges::none_of(replies, &Reply::ends_batch)) {
      replies.push_back(fatal_.at(*known_fatal));
    }
    replies.resize(expressions.size());
    return replies;
  }
  if (batches_sent_ == 0) return retry(expressions);
  --batches_sent_;
  return replies_from(expressions, receive(expressions));
}

std::vector<Reply> LineSubject::retry(Lines expressions) {
  if (expressions.empty()) return {};
  send(expressions);
  return replies_from(expressions, receive(expressions));
}

std::vector<Reply> LineSubject::replies_from(Lines expressions, const Attempt& attempt) {
  std::vector<Reply> replies;
  replies.reserve(expressions.size());
  if (attempt.end == Attempt::End::Complete || attempt.end == Attempt::End::Stopped) {
    for (std::size_t i = 0; i < expressions.size(); ++i) {
      replies.push_back(i < attempt.lines.size() ? Reply::from_line(attempt.lines[i]) : Reply());
    }
    return replies;
  }
  if (expressions.size() == 1 && attempt.end == Attempt::End::OutOfStep && !marks_each_ &&
      habits_.has_clear_marker() && attempt.lines.size() > 1 && is_one_reply(attempt.lines)) {
    marks_each_ = true;
    return retry(expressions);
  }
  if (expressions.size() == 1) return {blame(expressions[0], attempt)};
  // Where replies are flushed, the first line without one is the suspect. Otherwise, halve.
  const bool has_suspect = habits_.streams && attempt.end != Attempt::End::OutOfStep;
  const std::size_t suspect =
      std::min(has_suspect ? attempt.lines.size() : expressions.size() / 2, expressions.size() - 1);
  for (const Lines part : {expressions.first(suspect), expressions.subspan(suspect, 1),
                           expressions.subspan(suspect + 1)}) {
    for (Reply& reply : retry(part)) replies.push_back(std::move(reply));
    if (std::ranges::any_of(replies, &Reply::ends_batch)) {
      replies.resize(expressions.size());
      return replies;
    }
  }
  if (attempt.end == Attempt::End::Died) {
    replies.resize(suspect);
    replies.push_back({.kind = Reply::Kind::Crash,
                       .text = attempt.exit,
                       .detail = "It did not happen again when the input was sent alone.\n" +
                                 death_report(attempt.log)});
    replies.resize(expressions.size());
  }
  return replies;
}

Reply LineSubject::blame(const std::string& expression, const Attempt& attempt) {
  if (attempt.end == Attempt::End::OutOfStep) {
    const bool too_few = attempt.lines.size() < 2;
    const std::string_view too_many =
        options_.program.end_mark.empty()
            ? "answered an input with several lines, which needs --end-mark"
            : "printed its --end-mark inside a reply, so that needs another text";
    throw Failure(fmt::format(
        "{} {}; it must print exactly one line for each input, with `error` first to "
        "reject it\n{}",
        options_.name, too_few ? "printed no reply to an input" : too_many,
        show_exchange({expression}, too_few ? std::vector<std::string>() : attempt.lines,
                      attempt.log)));
  }
  const bool died = attempt.end == Attempt::End::Died;
  return fatal_[expression] = {
             .kind = died ? Reply::Kind::Crash : Reply::Kind::Timeout,
             .text =
                 died ? attempt.exit : fmt::format("no reply in {} ms", options_.timeout.count()),
             .detail = death_report(attempt.log)};
}

Program serve_lines(std::function<std::function<std::string(std::string_view)>()> make_reply) {
  return {.function = [make_reply = std::move(make_reply)](int input, int output) {
    const auto reply = make_reply();
    std::string pending;
    std::array<char, 16384> buffer{};
    for (ssize_t count = 0; (count = read(input, buffer.data(), buffer.size())) > 0;) {
      pending.append(buffer.data(), static_cast<std::size_t>(count));
      std::size_t start = 0;
      for (std::size_t end = 0; (end = pending.find('\n', start)) != std::string::npos;
           start = end + 1) {
        std::string text = pending.substr(start, end - start);
        std::ranges::replace(text, kEncodedLineBreak, '\n');
        std::string line = reply(text);
        std::ranges::replace(line, '\n', ' ');
        if (!write_all(output, line + "\n")) return 1;
      }
      pending.erase(0, start);
    }
    return 0;
  }};
}

}  // namespace fixity
