// The campaign's own process fuzzes nothing. It starts tasks, reads their messages, and is the only
// one to write to the folder.
#include "fuzz/campaign/campaign.h"

#include <fmt/format.h>

#include <algorithm>
#include <csignal>
#include <deque>
#include <set>
#include <utility>

#include "fuzz/campaign/finding_store.h"
#include "fuzz/campaign/schedule.h"
#include "oracle/findings/case_file.h"
#include "oracle/findings/locate.h"
#include "oracle/replies/contexts.h"
#include "oracle/replies/narrowing.h"
#include "oracle/reports/excuses.h"
#include "parsers/dialect/table_file.h"
#include "parsers/text/characters.h"
#include "parsers/text/failure.h"

namespace fixity {
namespace {

using namespace std::chrono_literals;

class Campaign {
 public:
  explicit Campaign(const CampaignOptions& options)
      : options_(options),
        baseline_(options.baseline.load()),
        folder_(options.folder),
        position_(folder_.load_position()),
        schedule_(options, folder_, position_),
        store_(folder_, options.subject, schedule_.dialects(),
               position_.has_asked_all() ? Pairs::AllAsked : Pairs::SomeLeft),
        jobs_(options.jobs) {}

  Report run() {
    describe();
    store_.restore(report_);
    ++position_.runs;
    guarded([&] { folder_.save(position_); });
    earlier_inputs_ = report_.total().asked();
    start_ = Clock::now();
    while (start_idle_jobs()) {
      std::vector<Child*> children;
      for (Job& job : jobs_) {
        if (job.child) children.push_back(job.child.get());
      }
      Child::pump_all(children, Clock::now() + 50ms);
      for (Job& job : jobs_) guarded([&] { attend(job); });
      options_.on_progress(note_progress());
    }
    conclude();
    return std::move(report_);
  }

 private:
  struct Job {
    std::unique_ptr<Task> task;
    std::unique_ptr<Child> child;
    bool is_triage = false;
    std::optional<Clock::time_point> stop_at;
    std::optional<Clock::time_point> asked_to_stop;
    std::size_t inputs_added = 0;
  };

  void describe() {
    std::vector<std::string> names;
    for (const DialectPtr& dialect : schedule_.dialects()) {
      names.push_back(dialect->name());
      report_.matrices.push_back({.dialect = dialect, .matrix = Matrix(dialect->operators.size())});
      for (const DialectPtr& placed : chosen_contexts(*dialect, options_.subject)) {
        report_.gaps_by_dialect[dialect->name()].judged.insert("the context " +
                                                               placed->table.context);
      }
      const SortSet left_out =
          narrow(*dialect, options_.subject.only, options_.subject.skip).left_out;
      for (Sort op = 0; op < dialect->operator_count(); ++op) {
        if (left_out[op]) continue;
        report_.gaps_by_dialect[dialect->name()].judged.insert(dialect->operators[op].pattern);
      }
    }
    report_.command = "fuzz";
    report_.scope = options_.subject.scope(
        options_.dialects.empty() ? "the built-in dialects and random ones" : join(names, ", "));
    if (options_.shards > 1) {
      report_.scope += fmt::format(", shard {} of {}", options_.shard, options_.shards);
    }
    report_.subject = options_.subject.kind();
    report_.subject_options = options_.subject.as_options();
    report_.seed = options_.seed;
    report_.strict = options_.strict;
    report_.campaign = true;
    if (schedule_.lacks_libfuzzer()) {
      report_.notes.emplace_back(
          "This fixity was built without libFuzzer, so only the sweep and RapidCheck ran.");
    }
  }

  /// A run counted in cases lets its tasks end by themselves, so that it can be repeated.
  [[nodiscard]] bool must_stop_now() const {
    return options_.interrupted() || !report_.errors.empty() ||
           (options_.time && Clock::now() >= start_ + *options_.time);
  }

  [[nodiscard]] bool is_over() const {
    return must_stop_now() ||
           (options_.runs &&
            (report_.total().asked() - earlier_inputs_ >= *options_.runs || fruitless_ > 10));
  }

  template <typename Step>
  void guarded(Step step) {
    try {
      step();
    } catch (const std::runtime_error& failure) {
      // Each job meets the same trouble in its own words, so the first says it for all.
      if (report_.errors.empty()) report_.errors.emplace_back(failure.what());
    }
  }

  /// False once no job has anything left to do. Leads are followed up even after the time is over.
  bool start_idle_jobs() {
    for (std::size_t i = 0; i < jobs_.size(); ++i) {
      const bool has_done_its_share =
          options_.runs && schedule_.has_gone_round(i) && is_any_job_busy();
      if (jobs_[i].child || (leads_.empty() && (is_over() || has_done_its_share))) continue;
      Job job{.is_triage = !leads_.empty()};
      if (job.is_triage) {
        job.task = make_triage_task(std::move(leads_.front()));
        leads_.pop_front();
      } else {
        ++fruitless_;
        if (const auto slice = schedule_.slice()) job.stop_at = Clock::now() + *slice;
      }
      guarded([&] {
        if (!job.is_triage) job.task = schedule_.next(i);
        job.child = std::make_unique<Child>(job.task->start());
        jobs_[i] = std::move(job);
      });
    }
    return !leads_.empty() || is_any_job_busy();
  }

  [[nodiscard]] bool is_any_job_busy() const {
    return std::ranges::any_of(jobs_, [](const Job& job) { return job.child != nullptr; });
  }

  void attend(Job& job) {
    if (!job.child) return;
    while (const auto line = job.child->take_line()) {
      if (const auto message = read_message(*line)) guarded([&] { hear(job, *message); });
    }
    const auto now = Clock::now();
    if (!job.asked_to_stop &&
        (job.is_triage || must_stop_now() || (job.stop_at && now >= *job.stop_at))) {
      job.asked_to_stop = now;
      if (!job.is_triage) job.child->signal(stop_signal());
    }
    Clock::duration grace = (job.is_triage ? 120s : 30s) + (8 * options_.subject.timeout);
    if (options_.interrupted() && !job.is_triage) grace = 4s;
    const bool overdue = job.asked_to_stop && now > *job.asked_to_stop + grace;
    if (!job.child->output_ended() && !overdue) return;
    const Job done = std::exchange(job, {});
    const std::optional<Exit> exit = overdue ? std::nullopt : done.child->wait(now + 10s);
    if (overdue && options_.interrupted()) return;
    if (!exit) done.child->signal(SIGKILL);
    if (std::optional<Lead> lead = done.task->finish(exit, done.child->log())) {
      follow(std::move(*lead));
    }
    if (done.inputs_added > 0) folder_.trim(done.task->corpus());
  }

  /// A shallow fault brings the same lead again and again, so the queue is kept short.
  void follow(Lead lead) {
    constexpr std::size_t kMostLeads = 6;
    if (leads_.size() < kMostLeads || (lead.death && !leads_.back().death)) {
      leads_.push_back(std::move(lead));
    }
  }

  void hear(Job& job, const Message& message) {
    const std::string& text = message.text;
    switch (message.kind) {
      case Message::Kind::Tally:
        if (message.tally.asked() > 0) fruitless_ = 0;
        report_.count(job.task->stage(), message.tally);
        break;
      case Message::Kind::Matrix:
        report_.matrices.at(message.index).matrix.merge(text);
        break;
      case Message::Kind::Table:
        report_.matrices.at(message.index).subjects_table = read_table(text, "a worker's table");
        break;
      case Message::Kind::Case:
        if (const auto finding = store_.add(read_case(text, "a worker's case"))) {
          options_.on_finding(*finding);
        }
        break;
      case Message::Kind::Lead:
        follow({.tabled = text});
        break;
      case Message::Kind::Input:
        folder_.add_input(job.task->corpus(), text);
        if (++job.inputs_added % (kMostCorpusFiles / 4) == 0) folder_.trim(job.task->corpus());
        break;
      case Message::Kind::Unsupported:
        if (std::ranges::count(report_.unsupported, text) == 0) report_.unsupported.push_back(text);
        break;
      case Message::Kind::Gap:
        report_.gaps_by_dialect[schedule_.dialects().at(message.index)->name()].operators.insert(
            text);
        break;
      case Message::Kind::Remark:
        report_.add({.kind = static_cast<Remark::Kind>(message.index), .text = text});
        break;
      case Message::Kind::Position: {
        const Position news = read_position(text, "a worker's position");
        for (const auto& [list, counts] : news.asked) lists_of_pairs_.insert(list);
        position_.merge(news);
        folder_.save(position_);
        break;
      }
      case Message::Kind::Failure:
        throw Failure(text);
    }
  }

  Moment note_progress() {
    report_.seconds = std::chrono::duration<double>(Clock::now() - start_).count();
    const auto failing = std::ranges::count_if(
        store_.findings(), [](const Finding& f) { return f.status != Status::Fixed; });
    const Moment moment{.seconds = report_.seconds,
                        .inputs = report_.total().asked(),
                        .findings = static_cast<std::size_t>(failing)};
    report_.note_progress(moment);
    return moment;
  }

  void note_position() {
    for (const std::string& list : lists_of_pairs_) {
      const std::string& counts = position_.asked.at(list);
      if (const auto left = std::ranges::count(counts, 0); left > 0) {
        report_.notes.push_back(
            fmt::format("{} of {} pairs of operators are still to be asked; the next run in this "
                        "folder goes on with them.",
                        with_commas(static_cast<std::uint64_t>(left)), with_commas(counts.size())));
      }
    }
  }

  void conclude() {
    report_.findings = store_.findings();
    std::ranges::stable_sort(report_.findings, [](const Finding& a, const Finding& b) {
      return a.status != b.status ? a.status < b.status : is_more_harmful(a, b);
    });
    std::ranges::sort(report_.stages, {}, &Stage::name);
    locate(report_.findings, options_.subject);
    mark_warnings(report_);
    note_position();
    if (options_.interrupted()) report_.notes.emplace_back("The run was interrupted.");
    if (report_.total().asked() == earlier_inputs_ && report_.errors.empty()) {
      report_.errors.emplace_back("no new input was checked; give the run more time");
    }
    if (report_.total().wrong > 0 && report_.findings.empty() && report_.errors.empty() &&
        report_.unsteadiness.empty()) {
      report_.errors.emplace_back(
          "inputs failed, but the run ended before one was minimized; give it more time");
    }
    require_a_change(report_);
    BaselineOptions baseline = options_.baseline;
    baseline.update = baseline.update && report_.errors.empty();
    guarded([&] {
      store_.renew(baseline_);
      excuse_known_failures(report_, baseline, baseline_,
                            [&](const BaselineEntry& e) { return store_.still_fails(e); });
    });
    fold_leniency(report_);
    weigh_unsteadiness(report_);
  }

  const CampaignOptions& options_;
  Baseline baseline_;
  CampaignFolder folder_;
  Position position_;
  std::set<std::string> lists_of_pairs_;  ///< Those that this run has worked on.
  Schedule schedule_;
  FindingStore store_;
  std::vector<Job> jobs_;
  std::deque<Lead> leads_;
  Report report_;
  Clock::time_point start_;
  std::uint64_t earlier_inputs_ = 0;
  int fruitless_ = 0;  ///< Tasks started since one last ran a case.
};

}  // namespace

Report run_campaign(const CampaignOptions& options) { return Campaign(options).run(); }

}  // namespace fixity
