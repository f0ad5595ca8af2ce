#include "fuzz/campaign/task.h"
#include "fuzz/engines/explorer.h"
#include "fuzz/generate/enumerator.h"
#include "oracle/replies/examiners.h"
#include "parsers/text/text_file.h"

namespace fixity {
namespace {

using namespace std::chrono_literals;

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
    return worker([this](const Outbox& outbox) { work(outbox); });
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
  [[nodiscard]] bool is_done() const {
    return Outbox::must_stop() || total_ >= assignment_.runs.value_or(UINT64_MAX);
  }

  void count(const Tally& tally, const Outbox& outbox) {
    outbox.send(tally);
    total_ += tally.asked();
  }

  /// Each finding with news goes out with those, and with its first example, by which it is known.
  static void send_news(Collector& collector, const Outbox& outbox) {
    std::set<std::string> news;
    for (const Example& example : collector.take_news()) news.insert(example.identity());
    if (news.empty()) return;
    for (Finding finding : collector.findings()) {
      const auto is_old = [&](const Example& example) {
        return !news.contains(example.identity());
      };
      std::vector<Example>& examples = finding.examples;
      examples.erase(std::remove_if(examples.begin() + 1, examples.end(), is_old), examples.end());
      if (!is_old(examples.back())) outbox.send(finding);
    }
  }

  void work(const Outbox& outbox) {
    constexpr std::size_t kExamplesOfACause = 40;
    const std::unique_ptr<Examiner> examiner = make_examiner(dialect_, subject_);
    Collector collector(*examiner);
    // A failure found at the last moment still gets a little time to shrink.
    collector.bound(kExamplesOfACause, [stopped = std::optional<Clock::time_point>()]() mutable {
      if (!stopped && Outbox::must_stop()) stopped = Clock::now();
      return stopped && Clock::now() > *stopped + 2s;
    });
    const std::size_t batch = examiner->profile().slow ? 8 : 1500;
    count(collector.find_unsupported(), outbox);
    for (const std::string& pattern : collector.unsupported()) {
      outbox.send(Message::Kind::Unsupported, pattern);
    }

    // The pairs come first, and go out together, so that one misplaced level is one finding.
    std::vector<Probe> pairs;
    Enumerator(dialect_, collector.left_out()).pairs([&](Probe probe) {
      pairs.push_back(std::move(probe));
    });
    for (std::span<const Probe> rest = pairs; !rest.empty() && !is_done();) {
      const std::size_t taken = std::min(batch, rest.size());
      count(collector.run(rest.first(taken)), outbox);
      rest = rest.subspan(taken);
    }
    send_news(collector, outbox);

    Explorer explorer(dialect_, collector, assignment_.seed);
    for (const std::string& input : inputs_) explorer.remember(input);
    for (int idle = 0; !is_done() && idle < 100;) {
      const std::uint64_t before = total_;
      count(collector.run(explorer.next(batch), assignment_.runs ? Clock::duration::max() : 25ms),
            outbox);
      idle = total_ == before ? idle + 1 : 0;
      send_news(collector, outbox);
      for (const std::string& input : explorer.take_novelties()) {
        outbox.send(Message::Kind::Input, input);
      }
    }
    outbox.send(assignment_.dialect_index, collector.matrix());
    if (const auto table = collector.subjects_table()) {
      outbox.send(assignment_.dialect_index, *table);
    }
    for (const Remark& remark : collector.remarks()) outbox.send(remark);
  }

  Assignment assignment_;
  SubjectSpec subject_;
  DialectPtr dialect_;
  std::vector<std::string> inputs_;
  std::uint64_t total_ = 0;
};

}  // namespace

std::unique_ptr<Task> make_subject_task(Assignment assignment, SubjectSpec subject) {
  return std::make_unique<SubjectTask>(std::move(assignment), std::move(subject));
}

}  // namespace fixity
