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
  Baseline kept = baseline_of(report.findings);
  for (const BaselineEntry& entry : apply_baseline(baseline, report.findings)) {
    (still_fails(entry).value_or(true) ? kept : report.no_longer_failing).push_back(entry);
  }
  if (!options.update) return;
  write_file(options.file, write_baseline(kept));
  apply_baseline(kept, report.findings);
  report.notes.push_back(fmt::format("Wrote {} to {}, and removed {}.",
                                     count_of(kept.size(), "known failure"), options.file,
                                     report.no_longer_failing.size()));
  report.no_longer_failing.clear();
}

void mark_warnings(Report& report) {
  for (Finding& finding : report.findings) {
    finding.warning = finding.subject == SubjectKind::Grammar &&
                      finding.kind == Kind::AcceptsInvalid && !report.strict;
  }
  std::ranges::stable_partition(report.findings, [](const Finding& f) { return !f.warning; });
}

}  // namespace fixity
