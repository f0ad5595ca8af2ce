#include "conformance/check/check.h"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>

#include "conformance/check/first_look.h"
#include "conformance/check/progress.h"
#include "conformance/check/recorder.h"
#include "conformance/check/suite.h"
#include "oracle/findings/case_file.h"
#include "oracle/findings/locate.h"
#include "oracle/findings/recheck.h"
#include "oracle/replies/contexts.h"
#include "oracle/replies/examiners.h"
#include "oracle/reports/excuses.h"
#include "parsers/text/characters.h"
#include "parsers/text/failure.h"
#include "parsers/text/text_file.h"

namespace fixity {
namespace {

/// Several dialects share one row for each kind of input.
void add_stages(Report& report, std::vector<Stage> stages, std::size_t dialects) {
  for (Stage& stage : stages) {
    if (dialects > 1 && stage.name.starts_with("triples")) {
      stage.name = "triples over representative operators";
    }
    report.count(stage.name, stage.tally);
  }
}

void note_left_out(Report& report, const Dialect& dialect, SubjectKind subject) {
  if (subject == SubjectKind::References) return;
  for (const Limit& limit : dialect.table.limits) {
    if (!dialect.table.holds_here(limit) || !limit.leaves_unspecified()) continue;
    report.add(
        {Remark::Kind::Detail, fmt::format("Left out of {}: {}.", dialect.name(), limit.why)});
  }
  std::vector<std::string> confined;
  for (const Written& selector : dialect.table.confined) confined.push_back(selector.text);
  if (!confined.empty() && dialect.context() == nullptr) {
    report.details.push_back(
        fmt::format("Left out of {}: `{}` anywhere but in the lists that take {}.", dialect.name(),
                    join(confined, "`, `"), confined.size() > 1 ? "them" : "it"));
  }
}

void save_cases(Report& report, const std::string& folder) {
  try {
    for (Finding& finding : report.findings) {
      if (!folder.empty() && !finding.in_baseline()) save_case(finding, folder);
    }
  } catch (const Failure& failure) {
    report.errors.emplace_back(failure.what());
  }
}

/// One examiner's way through a suite.
struct Pass {
  Pass(std::unique_ptr<Examiner> own,
       const std::function<void(Pass&, std::span<const Probe>)>& on_batch,
       const Pass* home = nullptr)
      : examiner(std::move(own)),
        collector(home == nullptr ? Collector(*examiner) : Collector(*examiner, home->collector)),
        suite(examiner->dialect(), collector,
              [this, on_batch](std::span<const Probe> probes) { on_batch(*this, probes); }) {}

  std::pair<std::size_t, std::uint64_t> worth() {
    return {collector.findings().size(), suite.asked() + collector.asked_in_this_run()};
  }

  std::unique_ptr<Examiner> examiner;
  Collector collector;
  SuiteRun suite;
};

class Check {
 public:
  explicit Check(const CheckOptions& options)
      : options_(options),
        baseline_(options.baseline.load()),
        progress_(options.on_progress),
        watch_([this](std::uint64_t replies) {
          progress_.note_replies(replies);
          return options_.interrupted() || is_out_of_time();
        }),
        subject_(options.subject) {
    subject_.watch = &watch_;
  }

  Report run() {
    std::vector<std::string> names;
    names.reserve(options_.dialects.size());
    for (const DialectPtr& dialect : options_.dialects) names.push_back(dialect->name());
    report_ = {.command = "check",
               .scope = subject_.scope(join(names, ", ")),
               .subject = subject_.kind(),
               .subject_options = subject_.as_options(),
               .strict = options_.strict};
    try {
      for (const DialectPtr& dialect : options_.dialects) {
        check(suited_to(dialect, subject_.kind_of_inputs()));
        for (const DialectPtr& sublanguage : std::exchange(sublanguages_, {})) {
          for (const Context& context : sublanguage->table.contexts) {
            subject_.contexts.push_back(context.name);
          }
          check(sublanguage);
          subject_.contexts.clear();
        }
      }
    } catch (const Stopped&) {
      if (report_.cut_short.empty()) {
        report_.cut_short = options_.interrupted() ? "a signal" : "--time";
      }
      file_unfinished();
    } catch (const Failure& failure) {
      // A first look trusts replies that the whole calibration has now found unfit.
      if (dynamic_cast<const Unjudgeable*>(&failure) != nullptr) look_.reset();
      file_unfinished();
      if (report_.findings.empty() && !has_begun_) throw;
      report_.cut_short = "an error";
      report_.errors.emplace_back(failure.what());
    }
    conclude();
    return std::move(report_);
  }

 private:
  [[nodiscard]] bool is_out_of_time() const {
    return options_.time &&
           progress_.seconds() >= std::chrono::duration<double>(*options_.time).count();
  }

  void note_batch(Pass& pass) {
    auto [findings, asked] = (&pass == look_.get() ? pass : *pass_).worth();
    for (const std::unique_ptr<Pass>& other : in_contexts_) {
      findings += other->worth().first;
      asked += other->worth().second;
    }
    const std::size_t at_first = look_ ? look_->worth().first : 0;
    latest_ = progress_.note_cases(report_.total().asked() + asked,
                                   report_.findings.size() + std::max(findings, at_first));
    report_.note_progress(latest_);
    watch_.look();
  }

  /// A parser that is exponential in something hangs on ever more of the long inputs.
  void note_costly_failure(Pass& pass) {
    constexpr auto kMostTimeLost = std::chrono::minutes(1);
    note_batch(pass);
    if (pass.collector.time_lost() < kMostTimeLost) return;
    report_.cut_short = "crashes and hangs";
    report_.notes.emplace_back(
        "Shrinking crashes and hangs took a minute, so the rest of the suite was not run. A "
        "shorter --timeout, --skip or --depth 2 may get to its end.");
    throw Stopped();
  }

  void check_contexts(const std::vector<DialectPtr>& contexts, const SuitePlan& plan) {
    for (const DialectPtr& dialect : contexts) {
      std::unique_ptr<Examiner> examiner = enter_context(*pass_->examiner, dialect);
      not_taken_ += pass_->collector.note_context(*dialect->context(), examiner != nullptr);
      if (!examiner) continue;
      Pass& pass = *in_contexts_.emplace_back(std::make_unique<Pass>(
          std::move(examiner), [this](Pass& own, auto) { note_batch(own); }, pass_.get()));
      if (has_chosen_expression(subject_)) pass.collector.share_with(pass_->collector);
      pass.collector.on_costly_failure([this, &pass] { note_costly_failure(pass); });
      progress_.expect(dialect, pass.collector.left_out(), plan.with(pass.examiner->examples()),
                       latest_.inputs);
      pass.suite.run(plan);
    }
    pass_->collector.confirm();
    if (in_contexts_.empty() && !has_chosen_expression(options_.subject)) {
      throw Failure("the subject takes none of the contexts in --context, even round a name");
    }
  }

  /// Notes those that the subject takes, for a check of their own.
  void find_sublanguages(const Dialect& dialect) {
    for (const DialectPtr& sublanguage : chosen_sublanguages(dialect, subject_)) {
      if (std::ranges::count(options_.dialects, sublanguage->name(), &Dialect::name) > 0) continue;
      bool takes_any = false;
      for (const Context& context : sublanguage->table.contexts) {
        const bool is_taken = pass_->examiner->accepts_a_name_in(context);
        not_taken_ += pass_->collector.note_context(context, is_taken);
        takes_any = takes_any || is_taken;
      }
      if (takes_any) sublanguages_.push_back(sublanguage);
    }
  }

  void check(const DialectPtr& dialect) {
    const std::vector<DialectPtr> contexts = chosen_contexts(*dialect, subject_);
    Attachment attachment = attach(*dialect, subject_);
    const bool is_slow = attachment.subject && attachment.subject->is_slow();
    const SuitePlan plan{
        .depth = options_.depth,
        .samples = options_.samples.value_or(is_slow ? SampleSize::Small : SampleSize::Full),
        .pace = subject_.is_program() ? Pace::Ahead : Pace::InTurn,
        .subject = subject_.kind()};
    const auto expect = [&](const SortSet& left_out) {
      progress_.expect(dialect, left_out, pass_ ? plan.with(pass_->examiner->examples()) : plan,
                       report_.total().asked());
    };
    expect(attachment.terms.left_out);
    std::unique_ptr<Examiner> look =
        plan.depth == 1 || !dialect->table.examples.empty() || !has_chosen_expression(subject_)
            ? nullptr
            : take_first_look(*dialect, subject_, attachment);
    if (look) {
      look_ =
          std::make_unique<Pass>(std::move(look), [this](Pass& pass, auto) { note_batch(pass); });
      look_->collector.on_costly_failure([this] { note_costly_failure(*look_); });
      look_->suite.run_likeliest();
    }
    Recorder recorder(dialect);
    pass_ = std::make_unique<Pass>(make_examiner(dialect, subject_, std::move(attachment)),
                                   [&](Pass& pass, std::span<const Probe> probes) {
                                     if (probes.empty() && !std::exchange(has_begun_, true)) {
                                       expect(pass.collector.left_out());
                                     }
                                     if (!options_.record.empty()) recorder.consider(probes);
                                     note_batch(pass);
                                   });
    pass_->collector.on_costly_failure([this] { note_costly_failure(*pass_); });
    has_chosen_expression(subject_) ? pass_->suite.run(plan) : pass_->suite.run_alone();
    check_contexts(contexts, plan);
    find_sublanguages(*dialect);
    if (!options_.record.empty() && examiners_.empty()) {
      write_file(options_.record, recorder.confirmed_by(*pass_->examiner));
    }
    if (is_slow && !options_.samples && dialect->table.examples.empty()) {
      report_.notes.emplace_back(
          "The subject starts anew for each input, so the samples after the pairs are small; "
          "--samples full runs them whole.");
    }
    file_all();
    for (const std::unique_ptr<Pass>& pass : in_contexts_) {
      examiners_.push_back(std::move(pass->examiner));
    }
    examiners_.push_back(std::move(pass_->examiner));
    in_contexts_.clear();
    pass_.reset();
    look_.reset();
  }

  void file_unfinished() {
    if (look_ && (!pass_ || look_->worth() > pass_->worth())) {
      report_.notes.emplace_back("These are from a first look, at one operator of each level.");
      file(*look_);
    } else if (pass_) {
      file_all();
    }
  }

  void file_all() {
    file(*pass_);
    if (not_taken_.skipped > 0) report_.count("operators alone", std::exchange(not_taken_, {}));
    for (const std::unique_ptr<Pass>& pass : in_contexts_) file(*pass);
    // That row is about all the others.
    const auto invalid =
        std::ranges::find(report_.stages, pass_->suite.stages().back().name, &Stage::name);
    std::rotate(invalid, invalid + 1, report_.stages.end());
  }

  void file(Pass& pass) {
    Collector& collector = pass.collector;
    add_stages(report_, pass.suite.stages(), options_.dialects.size());
    for (Finding finding : collector.findings()) {
      make_id_unique(finding, [&](const std::string& id) {
        return std::ranges::count(report_.findings, id, &Finding::id) > 0;
      });
      report_.findings.push_back(std::move(finding));
    }
    for (const Remark& remark : collector.remarks()) report_.add(remark);
    std::ranges::copy(collector.unsupported(), std::back_inserter(report_.unsupported));
    report_.gaps_by_dialect[pass.examiner->dialect()->title()] = collector.gaps();
    note_left_out(report_, *pass.examiner->dialect(), subject_.kind());
    if (&pass != pass_.get() && &pass != look_.get()) return;
    report_.matrices.push_back({.dialect = pass.examiner->dialect(),
                                .matrix = collector.matrix(),
                                .subjects_table = collector.subjects_table()});
  }

  /// Nothing if this run cannot tell.
  std::optional<bool> still_fails(const BaselineEntry& entry) {
    const auto examiner = std::ranges::find(examiners_, entry.dialect,
                                            [](const auto& e) { return e->dialect()->title(); });
    if (examiner == examiners_.end() || !report_.is_complete()) return std::nullopt;
    try {
      return fails_today(entry.example.input, **examiner);
    } catch (const Stopped&) {
      examiners_.clear();
      return std::nullopt;
    }
  }

  void conclude() {
    report_.seconds = progress_.seconds();
    report_.note_progress({.seconds = report_.seconds,
                           .inputs = report_.total().asked(),
                           .findings = report_.findings.size()});
    if (report_.is_complete() && report_.total().tested() == 0) {
      throw Failure("nothing could be checked: every input was untestable or left out");
    }
    std::ranges::stable_sort(report_.findings, is_more_harmful);
    locate(report_.findings, subject_);
    mark_warnings(report_);
    require_a_change(report_);
    BaselineOptions baseline = options_.baseline;
    if (!report_.is_complete() &&
        (std::exchange(baseline.update, false) || !options_.record.empty())) {
      report_.notes.emplace_back("A run that is not complete writes no baseline and no record.");
    }
    excuse_known_failures(report_, baseline, baseline_, std::bind_front(&Check::still_fails, this));
    fold_leniency(report_);
    weigh_unsteadiness(report_);
    save_cases(report_, options_.cases_folder);
  }

  const CheckOptions& options_;
  Baseline baseline_;
  Progress progress_;
  Watch watch_;
  SubjectSpec subject_;
  Report report_;
  std::vector<std::unique_ptr<Examiner>> examiners_;  ///< Of the dialects that are done.
  std::unique_ptr<Pass> look_;
  std::unique_ptr<Pass> pass_;
  std::vector<std::unique_ptr<Pass>> in_contexts_;
  std::vector<DialectPtr> sublanguages_;  ///< Those that are still to be checked.
  Tally not_taken_;                       ///< The contexts that have no pass.
  Moment latest_;
  bool has_begun_ = false;  ///< The subject has been found fit to be judged.
};

}  // namespace

Report run_check(const CheckOptions& options) { return Check(options).run(); }

}  // namespace fixity
