#include "oracle/reports/excuses.h"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "oracle/references/lenient_oracle.h"
#include "oracle/trees/rotations.h"
#include "parsers/text/text_file.h"

namespace fixity {
namespace {

/// Fails the run for what it could not judge, unless the baseline has that.
void weigh_gaps(Report& report, const Baseline& baseline) {
  Listing news{"newly_not_judged", "error: not judged, and not in the baseline", {}, true};
  for (const auto& [dialect, gaps] : report.gaps_by_dialect) {
    const auto known = baseline.gaps.find(dialect);
    std::ranges::move(gaps.beyond(known == baseline.gaps.end() ? Gaps() : known->second),
                      std::back_inserter(news.items));
  }
  report.listings.push_back(std::move(news));
}

/// Then the subject's language is wider, and it has not chosen a grouping that the dialect leaves
/// to parentheses. Longer examples have other operators that compete, and say nothing of that.
bool has_one_grouping(const Finding& finding) {
  LenientOracle lenient(finding.dialect);
  return std::ranges::all_of(finding.examples, [&](const Example& example) {
    if (example.operators.size() > 2 && &example != &finding.examples.front()) return true;
    const std::optional<Tree> tree = lenient.written(example.input);
    return tree && other_groupings(*finding.dialect, *tree, 1).empty();
  });
}

}  // namespace

Baseline BaselineOptions::load() const {
  if (file.empty() || (update && (file == "-" || !std::filesystem::exists(file)))) return {};
  return load_baseline(file);
}

void excuse_known_failures(
    Report& report, const BaselineOptions& options, const Baseline& baseline,
    const std::function<std::optional<bool>(const BaselineEntry&)>& still_fails) {
  if (options.file.empty()) return;
  const Matching matching = report.campaign ? Matching::ByCause : Matching::Exact;
  Baseline kept = baseline_of(report.findings);
  for (const BaselineEntry& entry : apply_baseline(baseline, report.findings, matching)) {
    (still_fails(entry).value_or(true) ? kept.known : report.no_longer_failing).push_back(entry);
  }
  report.has_known_gaps = options.update || !baseline.is_old();
  if (!options.update) {
    if (report.has_known_gaps) weigh_gaps(report, baseline);
    return;
  }
  kept.gaps = report.gaps_by_dialect;
  for (const auto& [dialect, gaps] : baseline.gaps) kept.gaps[dialect].carry_over(gaps);
  write_file(options.file, write_baseline(kept));
  apply_baseline(kept, report.findings, matching);
  report.notes.push_back(fmt::format("Wrote {} to {}, and removed {}.",
                                     count_of(kept.known.size(), "known failure"), options.file,
                                     report.no_longer_failing.size()));
  report.no_longer_failing.clear();
}

void weigh_unsteadiness(Report& report) {
  if (report.unsteadiness.empty()) return;
  if (report.failed()) {
    report.notes.push_back("Some failures are left out, since " + report.unsteadiness.front() +
                           ".");
  } else {
    report.errors.push_back(report.unsteadiness.front());
  }
}

void require_a_change(Report& report) {
  // Dropping a space is no rewrite, but `+ + a` as `++a` is a change all the same.
  const bool misprints = std::ranges::any_of(report.findings, [](const Finding& finding) {
    return finding.kind == Kind::Parentheses || finding.kind == Kind::Mismatch;
  });
  if (report.subject != SubjectKind::Rewrite || !report.changed_inputs.empty() || misprints ||
      !report.cut_short.empty() || !report.errors.empty()) {
    return;
  }
  report.errors.emplace_back(
      "the subject changed no input, so no rewrite was tested. Give an --example that makes its "
      "rule fire, and see that it prints the fixed source");
}

void fold_leniency(Report& report) {
  constexpr std::ptrdiff_t kAHabit = 3;
  if (report.strict) return;
  const auto is_leniency = [](const Finding& finding) {
    return finding.fails_run() && finding.kind == Kind::AcceptsInvalid &&
           finding.subject != SubjectKind::References;
  };
  const auto count = std::ranges::count_if(report.findings, is_leniency);
  const bool has_worse = std::ranges::count_if(report.findings, &Finding::fails_run) > count;
  bool fails_anyway = has_worse;
  std::size_t folded = 0;
  for (Finding& finding : report.findings) {
    if (!is_leniency(finding) || !std::exchange(fails_anyway, true)) continue;
    finding.warning = count >= kAHabit || (has_worse && has_one_grouping(finding));
    folded += finding.warning ? 1 : 0;
  }
  std::ranges::stable_partition(report.findings, [](const Finding& f) { return !f.warning; });
  if (count >= kAHabit) {
    report.notes.push_back(fmt::format(
        "The subject accepts invalid input in {} ways, which looks like a choice. {}", count,
        has_worse ? "They are warnings while there is a worse error; then the first fails the run."
                  : "The first fails the run, and the others are warnings."));
  } else if (folded > 0) {
    report.notes.emplace_back(
        "Accepting invalid input that can group in only one way is a warning while there is a "
        "worse error; then it fails the run.");
  }
}

void mark_warnings(Report& report) {
  for (Finding& finding : report.findings) {
    const bool is_lenient_grammar =
        finding.subject == SubjectKind::Grammar && finding.kind == Kind::AcceptsInvalid;
    finding.warning = !report.strict && (is_lenient_grammar ||
                                         std::ranges::all_of(finding.examples, &Example::minor));
  }
  std::ranges::stable_partition(report.findings, [](const Finding& f) { return !f.warning; });
}

}  // namespace fixity
