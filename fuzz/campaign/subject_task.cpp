#include <fmt/format.h>

#include "fuzz/campaign/context_rounds.h"
#include "fuzz/campaign/task.h"
#include "fuzz/engines/explorer.h"
#include "fuzz/engines/pair_list.h"
#include "oracle/hash.h"
#include "oracle/replies/contexts.h"
#include "oracle/replies/examiners.h"
#include "parsers/text/failure.h"
#include "parsers/text/text_file.h"

namespace fixity {
namespace {

using namespace std::chrono_literals;

/// Asks its share of the pairs that the folder has not had, and then explores.
class SubjectWorker {
 public:
  SubjectWorker(const Assignment& assignment, const SubjectSpec& subject, const Outbox& outbox)
      : assignment_(assignment),
        outbox_(outbox),
        dialect_(assignment.dialects[assignment.dialect_index]),
        examiner_(make_examiner(dialect_, subject)),
        collector_(*examiner_),
        asks_expressions_(has_chosen_expression(subject)) {
    constexpr std::size_t kExamplesOfACause = 40;
    Tally alone = collector_.find_unsupported();
    contexts_.emplace(*examiner_, collector_, subject, alone);
    if (contexts_->empty() && !asks_expressions_) {
      throw Failure("the subject takes none of the contexts in --context, even round a name");
    }
    for (Collector* collector : collectors()) collector->bound(kExamplesOfACause);
    // Every worker needs these, and one counts them.
    if (assignment.is_first && assignment.share.job == 0) count(alone);
    for (const std::string& pattern : collector_.unsupported()) {
      outbox.send(Message::Kind::Unsupported, pattern);
    }
    for (const std::string& pattern : collector_.gaps().operators) {
      outbox.send(Message::Kind::Gap, pattern, assignment.dialect_index);
    }
    pairs_.emplace(dialect_, collector_.left_out(), subject.kind(), examiner_->examples());
    list_ = fmt::format("{}-{:016x}", name_of(subject.kind()), pairs_->hash());
    const auto known = assignment.position->asked.find(list_);
    pairs_->resume(known == assignment.position->asked.end() ? "" : known->second,
                   assignment.share);
  }

  void work(const std::vector<std::string>& corpus) {
    try {
      if (asks_expressions_) ask_new_pairs();
      explore(corpus);
    } catch (const Stopped&) {
      wind_up();
    } catch (const Failure&) {
      wind_up();
      send_news();
      throw;
    }
    send_news();
    send_position();
    outbox_.send(assignment_.dialect_index, collector_.matrix());
    if (const auto table = collector_.subjects_table()) {
      outbox_.send(assignment_.dialect_index, *table);
    }
    for (const Collector* collector : collectors()) {
      for (const Remark& remark : collector->remarks()) outbox_.send(remark);
    }
  }

 private:
  enum class Asking : std::uint8_t { Pairs, Surroundings, Random };

  [[nodiscard]] std::vector<Collector*> collectors() {
    std::vector<Collector*> all = contexts_->collectors();
    all.push_back(&collector_);
    return all;
  }

  [[nodiscard]] Clock::duration patience() const {
    return assignment_.runs ? Clock::duration::max() : 25ms;
  }

  void ask_in_context(std::size_t most) {
    if (contexts_->empty() || most == 0) return;
    const auto [collector, probes] = contexts_->next(most, assignment_.seed, assignment_.share);
    asking_ = Asking::Random;
    count(collector->run(probes, patience()));
    collector->confirm();
  }

  [[nodiscard]] std::uint64_t runs_left() const {
    const std::uint64_t runs = assignment_.runs.value_or(UINT64_MAX);
    return Outbox::must_stop() ? 0 : runs - std::min(runs, total_);
  }

  /// Batches start small and grow, so that a slow subject's progress shows.
  std::size_t next_batch() {
    batch_ = std::min<std::size_t>(batch_ * 3 / 2, examiner_->profile().slow ? 8 : 1500);
    return std::min<std::uint64_t>(batch_, runs_left());
  }

  void count(const Tally& tally) {
    outbox_.send(tally);
    total_ += tally.asked();
  }

  void ask_pairs(std::size_t most) {
    const std::vector<Probe> probes = pairs_->peek(most);
    asking_ = Asking::Pairs;
    count(collector_.run(probes));
    pairs_->advance(probes.size());
  }

  /// The findings of the pairs go out together, so that one misplaced level is one finding.
  void ask_new_pairs() {
    while (pairs_->has_new() && runs_left() > 0) {
      ask_pairs(next_batch());
      if (is_position_due()) report();
    }
    report();
  }

  void explore(const std::vector<std::string>& corpus) {
    Explorer explorer(dialect_, collector_, assignment_.seed, assignment_.share);
    for (const Probe& pair : pairs_->all()) explorer.exclude(pair.input);
    for (const std::string& input : corpus) explorer.remember(input);
    for (int idle = 0; runs_left() > 0 && idle < 100;) {
      const std::uint64_t before = total_;
      const std::size_t batch = next_batch();
      if (asks_expressions_) {
        // The subject may have changed since an earlier run asked the pairs.
        if (assignment_.is_first) ask_pairs((batch + 9) / 10);
        asking_ = Asking::Random;
        count(collector_.run(explorer.next(batch), patience()));
      }
      ask_in_context(std::min<std::uint64_t>((batch + 1) / 2, runs_left()));
      idle = total_ == before ? idle + 1 : 0;
      look_around();
      collector_.confirm();
      send_news();
      if (is_position_due()) send_position();
      for (const std::string& input : explorer.take_novelties()) {
        outbox_.send(Message::Kind::Input, input);
      }
    }
  }

  /// These questions may be another worker's too, so they are not counted.
  void look_around() {
    asking_ = Asking::Surroundings;
    while (collector_.has_news()) {
      const SortSet before = suspects_;
      for (const Finding& finding : collector_.findings()) {
        const std::vector<std::string>& patterns = finding.examples.front().operators;
        if (patterns.size() > 2 || is_fatal(finding.kind)) continue;
        for (const std::string& pattern : patterns) suspects_.set(dialect_->find(pattern));
      }
      if (suspects_ == before) return;
      collector_.run(pairs_->take_surroundings(suspects_));
    }
  }

  void wind_up() {
    for (Collector* collector : contexts_->collectors()) count(collector->wind_up().tally);
    const Collector::Remains remains = collector_.wind_up();
    if (asking_ != Asking::Surroundings) count(remains.tally);
    if (asking_ == Asking::Pairs) pairs_->advance(remains.settled);
  }

  /// The position follows the findings, so that a kill between them loses nothing.
  void report() {
    look_around();
    collector_.confirm();
    send_news();
    send_position();
  }

  [[nodiscard]] bool is_position_due() const {
    return !assignment_.runs && Clock::now() > position_sent_ + 60s;
  }

  void send_position() {
    if (!asks_expressions_) return;
    outbox_.send(Message::Kind::Position, write_position({.asked = {{list_, pairs_->asked()}}}));
    position_sent_ = Clock::now();
  }

  void send_news() {
    for (Collector* collector : collectors()) send_news(*collector);
  }

  void send_news(Collector& collector) const {
    std::set<std::string> news;
    for (const Example& example : collector.take_news()) news.insert(example.identity());
    if (news.empty()) return;
    const auto is_news = [&](const Example& example) { return news.contains(example.identity()); };
    for (const Finding& finding : collector.findings()) {
      if (std::ranges::any_of(finding.examples, is_news)) outbox_.send(finding);
    }
  }

  const Assignment& assignment_;
  const Outbox& outbox_;
  DialectPtr dialect_;
  std::unique_ptr<Examiner> examiner_;
  Collector collector_;
  bool asks_expressions_;
  std::optional<ContextRounds> contexts_;
  std::optional<PairList> pairs_;
  std::string list_;
  SortSet suspects_;
  Asking asking_ = Asking::Pairs;
  std::size_t batch_ = 8;
  std::uint64_t total_ = 0;
  Clock::time_point position_sent_ = Clock::now();
};

class SubjectTask final : public Task {
 public:
  SubjectTask(Assignment assignment, SubjectSpec subject)
      : assignment_(std::move(assignment)),
        subject_(std::move(subject)),
        dialect_(assignment_.dialects[assignment_.dialect_index]) {}

  Program start() override {
    for (const auto& file : files_in(assignment_.folder->corpus(corpus()))) {
      inputs_.push_back(read_bytes(file));
    }
    return worker([this](const Outbox& outbox) {
      // A failure found at the last moment still gets a little time to shrink.
      std::optional<Clock::time_point> stopped;
      Watch watch([&](std::uint64_t) {
        if (!stopped && Outbox::must_stop()) stopped = Clock::now();
        return stopped && Clock::now() > *stopped + 2s;
      });
      subject_.watch = &watch;
      try {
        SubjectWorker(assignment_, subject_, outbox).work(inputs_);
      } catch (const Stopped&) {
        outbox.send(
            Remark{.text = "The run ended while a worker was still warming the subject up."});
      }
    });
  }

  std::optional<Lead> finish(const std::optional<Exit>& exit, const std::string& log) override {
    if (!ended_well(exit)) throw_death("a worker", exit, log);
    return std::nullopt;
  }

  [[nodiscard]] std::string stage() const override {
    return "pairs, then random inputs steered by operator context";
  }
  [[nodiscard]] std::string corpus() const override { return corpus_name("subject", {dialect_}); }

 private:
  Assignment assignment_;
  SubjectSpec subject_;
  DialectPtr dialect_;
  std::vector<std::string> inputs_;
};

}  // namespace

std::unique_ptr<Task> make_subject_task(Assignment assignment, SubjectSpec subject) {
  return std::make_unique<SubjectTask>(std::move(assignment), std::move(subject));
}

}  // namespace fixity
