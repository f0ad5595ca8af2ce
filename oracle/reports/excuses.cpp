#include "oracle/reports/excuses.h"

#include <fmt/core.h>

#include <algorithm>

#include "parsers/text/text_file.h"

namespace fixity {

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
    (still_fails(entry).value_or(true) ? kept : report.no_longer_failing).push_back(entry);
  }
  if (!options.update) return;
  write_file(options.file, write_baseline(kept));
  apply_baseline(kept, report.findings, matching);
  report.notes.push_back(fmt::format("Wrote {} to {}, and removed {}.",
                                     count_of(kept.size(), "known failure"), options.file,
                                     report.no_longer_failing.size()));
  report.no_longer_failing.clear();
}

void weigh_unsteadiness(Report& report) {
  if (report.unsteadiness.empty()) return;
  if (report.failed()) {
    report.notes.push_back("Left out, since " + report.unsteadiness.front() + ".");
  } else {
    report.errors.push_back(report.unsteadiness.front());
  }
}

void mark_warnings(Report& report) {
  for (Finding& finding : report.findings) {
    const bool lenient_grammar =
        finding.subject == SubjectKind::Grammar && finding.kind == Kind::AcceptsInvalid;
    finding.warning = !report.strict &&
                      (lenient_grammar || std::ranges::all_of(finding.examples, &Example::minor));
  }
  std::ranges::stable_partition(report.findings, [](const Finding& f) { return !f.warning; });
}

}  // namespace fixity
