#include "oracle/findings/baseline.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "oracle/findings/headline.h"
#include "oracle/shrink/known_faults.h"
#include "parsers/text/characters.h"

namespace fixity {
namespace {

std::string key_of(const std::string& dialect, Example example, int format) {
  if (format >= 3) return dialect + "\n" + storable(example.identity());
  // Versions 1 and 2 may hold an internal error as a rejection, and a rejection as the misreading
  // that it shrank into. So those three share a key.
  if (example.symptom == Symptom::InternalError || example.kind == Kind::RejectsValid) {
    example.kind = Kind::Mismatch;
  }
  // Version 1 could not always tell a minor failure.
  if (format == 1) {
    example.later_pass = false;
    example.symptom = Symptom::None;
  }
  return fmt::format(
      "{}\n{} {}", dialect, example.way(),
      example.operators.empty() ? storable(example.input) : join(example.operators, "\t"));
}

/// With `a + b * c` in it, a baseline of version 1 or 2 has no entry for `x - (a + b * c)`, even if
/// the first is misread and the second rejected. So this excuses each input that holds a known one.
void excuse_what_old_entries_explain(const Baseline& baseline, Finding& finding) {
  LenientOracle lenient(finding.dialect);
  KnownFaults known;
  for (const auto& [dialect, example] : baseline.known) {
    const bool is_wrong_answer = stands_for(example.kind, Kind::Mismatch, SIZE_MAX);
    if (dialect != finding.dialect->title() || !is_wrong_answer || example.minor()) continue;
    if (const auto tree = lenient.written(example.input)) known.add(*tree, finding.kind);
  }
  for (Example& example : finding.examples) {
    const auto tree = example.in_baseline ? std::nullopt : lenient.written(example.input);
    if (tree && known.explain(*tree, example.kind)) example.in_baseline = true;
  }
}

void excuse_the_rest(const Baseline& baseline, Finding& finding, Matching matching) {
  std::vector<Example>& examples = finding.examples;
  const auto is_listed_or_long = [](const Example& e) { return e.in_baseline || e.is_long(); };
  // Any long input may be a new way to show an edit that is known.
  const bool is_known_edit = matching == Matching::ByCause && finding.is_edit &&
                             std::ranges::all_of(examples, is_listed_or_long);
  // Which examples show an evaluator's fault depends on the numbers, and version 1 tried fewer.
  const bool had_fewer = baseline.format == 1 && finding.subject == SubjectKind::Value;
  if ((is_known_edit || had_fewer) && std::ranges::any_of(examples, &Example::in_baseline)) {
    for (Example& example : examples) example.in_baseline = true;
  }
  if (baseline.is_old() && !finding.in_baseline() && finding.subject != SubjectKind::References &&
      stands_for(finding.kind, Kind::Mismatch, SIZE_MAX)) {
    excuse_what_old_entries_explain(baseline, finding);
  }
}

}  // namespace

Baseline baseline_of(const std::vector<Finding>& findings) {
  Baseline baseline;
  for (const Finding& finding : findings) {
    if (finding.status == Status::Fixed || finding.warning) continue;
    for (const Example& example : finding.examples) {
      baseline.known.push_back({finding.dialect->title(), example});
    }
  }
  return baseline;
}

std::vector<BaselineEntry> apply_baseline(const Baseline& baseline, std::vector<Finding>& findings,
                                          Matching matching) {
  std::set<std::string> listed;
  std::set<std::pair<std::string, std::string>> families;
  for (const auto& [dialect, example] : baseline.known) {
    listed.insert(key_of(dialect, example, baseline.format));
    if (matching == Matching::ByCause && example.is_long() && !example.cause.empty()) {
      families.emplace(dialect, example.family());
    }
  }
  std::set<std::string> failing;
  for (Finding& finding : findings) {
    if (finding.status == Status::Fixed) continue;
    const std::string dialect = finding.dialect->title();
    for (Example& example : finding.examples) {
      example.in_baseline =
          listed.contains(*failing.insert(key_of(dialect, example, baseline.format)).first) ||
          (example.is_long() && families.contains({dialect, example.family()}));
    }
    excuse_the_rest(baseline, finding, matching);
    if (finding.in_baseline() || !finding.examples.front().in_baseline) continue;
    std::ranges::stable_partition(finding.examples,
                                  [](const Example& e) { return !e.in_baseline; });
    if (!finding.is_edit) finding.message = example_headline(finding);
  }
  std::vector<BaselineEntry> unmatched = baseline.known;
  std::erase_if(unmatched, [&](const BaselineEntry& e) {
    return failing.contains(key_of(e.dialect, e.example, baseline.format));
  });
  return unmatched;
}

}  // namespace fixity
