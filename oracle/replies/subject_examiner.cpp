#include "oracle/replies/subject_examiner.h"

#include <algorithm>
#include <iterator>

#include "oracle/subjects/handshake.h"
#include "parsers/text/failure.h"
#include "parsers/text/unicode.h"

namespace fixity {

SubjectExaminer::SubjectExaminer(const DialectPtr& dialect, std::unique_ptr<Subject> subject)
    : expectations_(dialect),
      parenthesizer_(*dialect),
      lenient_parenthesizer_(expectations_.lenient().without_limits()),
      layout_(*dialect),
      operands_(*dialect),
      subject_(std::move(subject)) {}

bool SubjectExaminer::read(Question& question) {
  std::optional<Answer> claim = expectations_.of(question.input);
  if (!claim) return false;
  question.error = claim->error;
  question.tree = std::move(claim->tree);
  return true;
}

void SubjectExaminer::submit_batch(Run& run) {
  Batch batch;
  std::vector<std::string> lines;
  std::unordered_map<std::string, std::size_t> places;
  while (batch.sources.size() < subject_->batch_size() &&
         (!run.ready.empty() || run.next < run.end)) {
    Question question;
    if (run.ready.empty()) {
      question.index = run.next++;
      question.input = run.inputs[question.index];
      if (!read(question) || !prepare(question)) {
        run.outcomes[question.index] = {.verdict = Verdict::Skipped};
        continue;
      }
    } else {
      question = std::move(run.ready.front());
      run.ready.pop_front();
      if (question.index >= run.end) continue;
    }
    for (const std::string& line : question.lines) {
      if (const auto known = remembered_.find(line); known != remembered_.end()) {
        batch.sources.emplace_back(known->second);
        continue;
      }
      const auto [place, added] = places.try_emplace(line, lines.size());
      if (added) lines.push_back(line);
      batch.sources.emplace_back(place->second);
    }
    batch.questions.push_back(std::move(question));
  }
  if (batch.questions.empty()) return;
  subject_->submit(std::move(lines));
  run.in_flight.push_back(std::move(batch));
}

void SubjectExaminer::remember(const Question& question, std::span<const Reply> replies) {
  constexpr std::size_t kMostBytes = std::size_t{32} << 20U;
  constexpr std::size_t kOverhead = 200;
  if (question.tree.operator_count() != 2) return;
  if (remembered_bytes_ > kMostBytes) {
    remembered_.clear();
    remembered_bytes_ = 0;
  }
  for (std::size_t i = 0; i < replies.size(); ++i) {
    if (remembered_.try_emplace(question.lines[i], replies[i]).second) {
      remembered_bytes_ += replies[i].text.size() + kOverhead;
    }
  }
}

void SubjectExaminer::collect_batch(Run& run) {
  const std::vector<Reply> received = subject_->collect();
  Batch batch = std::move(run.in_flight.front());
  run.in_flight.pop_front();
  auto source = batch.sources.begin();
  std::vector<Reply> replies;
  bool interrupted = false;
  for (Question& question : batch.questions) {
    replies.clear();
    for (; replies.size() < question.lines.size(); ++source) {
      const auto* place = std::get_if<std::size_t>(&*source);
      replies.push_back(place != nullptr ? Reply(received[*place])
                                         : std::move(std::get<Reply>(*source)));
    }
    const auto fatal = std::ranges::find_if(replies, &Reply::is_fatal);
    if (interrupted) {
      run.ready.push_back(std::move(question));
    } else if (fatal != replies.end()) {
      const std::string& line = question.lines[static_cast<std::size_t>(fatal - replies.begin())];
      const Kind kind = fatal->kind == Reply::Kind::Crash ? Kind::Crash : Kind::Timeout;
      run.outcomes[question.index] = wrong(fault_on(line, kind, *fatal));
      run.end = std::min(run.end, question.index);
      interrupted = true;
    } else {
      remember(question, replies);
      if (std::optional<Outcome> outcome = judge(question, replies)) {
        run.outcomes[question.index] = std::move(*outcome);
      } else {
        ++question.round;
        run.ready.push_back(std::move(question));
      }
    }
  }
  if (!interrupted) return;
  subject_->discard();
  for (; !run.in_flight.empty(); run.in_flight.pop_front()) {
    std::ranges::move(run.in_flight.front().questions, std::back_inserter(run.ready));
  }
}

std::vector<Outcome> SubjectExaminer::examine(std::span<const std::string> inputs) {
  constexpr std::size_t kBatchesInFlight = 3;
  Run run{.inputs = inputs,
          .outcomes = std::vector<Outcome>(inputs.size(), {.verdict = Verdict::Postponed}),
          .end = inputs.size()};
  while (true) {
    while (run.in_flight.size() < kBatchesInFlight && (!run.ready.empty() || run.next < run.end)) {
      submit_batch(run);
    }
    if (run.in_flight.empty()) return std::move(run.outcomes);
    collect_batch(run);
  }
}

std::optional<Outcome> SubjectExaminer::judge_acceptance(const Question& question,
                                                         const Reply& reply) {
  if (!question.error && reply.accepted()) return std::nullopt;
  if (question.error && !reply.accepted()) return Outcome{};
  if (question.error) {
    return wrong({.kind = Kind::AcceptsInvalid,
                  .input = question.lines[0],
                  .error = question.error,
                  .reply = "accepted"});
  }
  return wrong({.kind = Kind::RejectsValid,
                .input = question.lines[0],
                .expected = question.tree,
                .reply = excerpt(reply.text, 300)});
}

Fault SubjectExaminer::fault_on(const std::string& input, Kind kind, const Reply& reply) {
  const Answer& answer = oracle().agreed(input);
  return {.kind = kind,
          .input = input,
          .expected = answer.error ? std::nullopt : std::optional(answer.tree),
          .error = answer.error,
          .reply = excerpt(reply.text, 300),
          .detail = reply.detail};
}

std::optional<Tree> SubjectExaminer::alone(Sort op) {
  Tree tree = operands_.alone(op);
  return parenthesizer_.add_needed(tree) && parenthesizer_.is_specified(tree) ? std::optional(tree)
                                                                              : std::nullopt;
}

std::optional<std::string> SubjectExaminer::twin_of_alternative(Tree tree) {
  if (!parenthesizer_.make_twin(tree) && !lenient_parenthesizer_.make_twin(tree)) {
    return std::nullopt;
  }
  return layout_.print(tree);
}

void SubjectExaminer::require_discrimination(const std::vector<Sort>& accepted) {
  constexpr std::size_t kMostTries = 200;
  std::vector<std::string> tried;
  for (const Sort outer : accepted) {
    for (const Sort inner : accepted) {
      const std::vector<Operator>& operators = dialect()->operators;
      if (!operators[outer].open_left() || !operators[inner].open_right() ||
          tried.size() == kMostTries) {
        continue;
      }
      Tree tree = operands_.nest(outer, 0, operands_.alone(inner));
      if (!parenthesizer_.make_twin(tree)) continue;
      const std::string input = layout_.print(tree);
      const Verdict verdict = examine_one(input).verdict;
      if (verdict == Verdict::Right) return;
      if (verdict == Verdict::Untestable) tried.push_back(input);
    }
  }
  if (tried.empty()) return;
  Question question{.input = tried.front()};
  read(question);
  prepare(question);
  std::vector<std::string> got;
  for (const Reply& reply : subject_->ask(question.lines)) got.push_back(reply.text);
  throw Failure("cannot judge the subject: its replies do not tell different groupings apart\n" +
                show_exchange(question.lines, got));
}

}  // namespace fixity
