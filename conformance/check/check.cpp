#include "conformance/check/check.h"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>

#include "conformance/check/recorder.h"
#include "conformance/check/suite.h"
#include "oracle/findings/case_file.h"
#include "oracle/findings/locate.h"
#include "oracle/findings/recheck.h"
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

void note_left_out(Report& report, const Dialect& dialect, const Profile& profile) {
  if (profile.is_references()) return;
  for (const Limit& limit : dialect.table.limits) {
    const std::string note = fmt::format("Left out of {}: {}.", dialect.name(), limit.why);
    if (limit.leaves_unspecified() && std::ranges::count(report.notes, note) == 0) {
      report.notes.push_back(note);
    }
  }
  std::vector<std::string> confined;
  for (const Written& selector : dialect.table.confined) confined.push_back(selector.text);
  if (!confined.empty()) {
    report.notes.push_back(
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

}  // namespace

Report run_check(const CheckOptions& options) {
  const Baseline baseline = options.baseline.load();
  const auto start = Clock::now();
  std::vector<std::string> names;
  names.reserve(options.dialects.size());
  for (const DialectPtr& dialect : options.dialects) names.push_back(dialect->name());
  Report report{.command = "check",
                .scope = options.subject.scope(join(names, ", ")),
                .subject = options.subject.kind(),
                .subject_options = options.subject.as_options(),
                .strict = options.strict};
  std::vector<std::unique_ptr<Examiner>> examiners;
  std::uint64_t asked = 0;
  for (const DialectPtr& dialect : options.dialects) {
    Examiner& examiner = *examiners.emplace_back(make_examiner(dialect, options.subject));
    Collector collector(examiner);
    Recorder recorder(dialect);
    const auto on_batch = [&](std::span<const Probe> probes, const Tally& tally) {
      if (!options.record.empty()) recorder.consider(probes);
      asked += tally.asked();
      report.seconds = std::chrono::duration<double>(Clock::now() - start).count();
      report.note_progress({.seconds = report.seconds,
                            .inputs = asked,
                            .findings = report.findings.size() + collector.findings().size()});
      options.on_progress(report.progress.back());
    };
    SuitePlan plan{.depth = options.depth,
                   .samples = options.samples,
                   .pace = options.subject.is_program() ? Pace::Ahead : Pace::InTurn};
    if (plan.samples == SampleSize::BySpeed && examiner.profile().slow) {
      plan.samples = SampleSize::Small;
    }
    add_stages(report, run_suite(dialect, collector, plan, on_batch), options.dialects.size());
    for (Finding finding : collector.findings()) {
      make_id_unique(finding, [&](const std::string& id) {
        return std::ranges::count(report.findings, id, &Finding::id) > 0;
      });
      report.findings.push_back(std::move(finding));
    }
    for (const Remark& remark : collector.remarks()) report.add(remark);
    std::ranges::copy(collector.unsupported(), std::back_inserter(report.unsupported));
    report.matrices.push_back({.dialect = dialect,
                               .matrix = collector.matrix(),
                               .subjects_table = collector.subjects_table()});
    note_left_out(report, *dialect, examiner.profile());
    if (plan.samples == SampleSize::Small && options.samples == SampleSize::BySpeed) {
      report.notes.emplace_back(
          "The subject is slow, so the samples after the pairs are small; --samples full runs them "
          "whole.");
    }
    if (!options.record.empty()) write_file(options.record, recorder.confirmed_by(examiner));
  }
  report.note_progress({.seconds = report.seconds,
                        .inputs = report.total().asked(),
                        .findings = report.findings.size()});
  if (report.total().right + report.total().wrong == 0) {
    throw Failure("nothing could be checked: every input was untestable or left out");
  }
  std::ranges::stable_sort(report.findings, is_more_harmful);
  locate(report.findings, options.subject);
  mark_warnings(report);
  excuse_known_failures(
      report, options.baseline, baseline, [&](const BaselineEntry& entry) -> std::optional<bool> {
        const auto examiner = std::ranges::find(examiners, entry.dialect,
                                                [](const auto& e) { return e->dialect()->name(); });
        if (examiner == examiners.end()) return std::nullopt;
        return fails_today(entry.example.input, **examiner);
      });
  weigh_unsteadiness(report);
  save_cases(report, options.cases_folder);
  return report;
}

}  // namespace fixity
