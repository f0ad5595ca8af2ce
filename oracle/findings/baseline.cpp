#include "oracle/findings/baseline.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "oracle/findings/headline.h"
#include "oracle/shrink/known_faults.h"
#include "parsers/text/characters.h"
#include "parsers/text/document.h"
#include "parsers/text/text_file.h"
#include "parsers/text/unicode.h"

namespace fixity {
namespace {

std::string storable(const std::string& text) {
  return find_invalid_utf8(text) ? printable(text) : text;
}

std::string key_of(const std::string& dialect, Example example, int format) {
  if (format >= 3) return dialect + "\n" + storable(example.identity());
  // An internal error was a rejection. Version 1 could not always tell that from a wrong answer.
  if (example.symptom == Symptom::InternalError) example.kind = Kind::RejectsValid;
  if (format == 1) {
    example.later_pass = false;
    example.symptom = Symptom::None;
    if (example.kind == Kind::RejectsValid) example.kind = Kind::Mismatch;
  }
  return fmt::format(
      "{}\n{} {}", dialect, example.way(),
      example.operators.empty() ? storable(example.input) : join(example.operators, "\t"));
}

/// An old baseline has no entry for a wrong answer that holds a smaller one, whatever their harms.
void excuse_what_old_entries_explain(const Baseline& baseline, Finding& finding) {
  LenientOracle lenient(finding.dialect);
  KnownFaults known;
  for (const auto& [dialect, example] : baseline.known) {
    const bool is_wrong_answer = stands_for(example.kind, Kind::Mismatch, SIZE_MAX);
    if (dialect != finding.dialect->name() || !is_wrong_answer || example.minor()) continue;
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

Baseline read_baseline(std::string_view text, const std::string& file) {
  const Entry document = read_document(text, file, kBaselineFormat);
  document.allow_keys({"format", "known", "not_judged"});
  Baseline baseline{.format = static_cast<int>(document.number("format", 1))};
  for (const Entry& entry : document.sections("known")) {
    entry.allow_keys(
        {"dialect", "kind", "input", "shape", "operators", "blamed", "cause", "minor"});
    const auto kind = entry.choice("kind", kind_names());
    if (!kind) entry.refuse("the key `kind` is missing");
    baseline.known.push_back({.dialect = entry.required_text("dialect"),
                              .example = {.kind = static_cast<Kind>(*kind),
                                          .input = entry.required_text("input"),
                                          .shape = entry.text("shape"),
                                          .operators = entry.texts("operators"),
                                          .blamed = entry.text("blamed"),
                                          .cause = entry.text("cause")}});
    baseline.known.back().example.restore(entry.flag("minor", false));
  }
  for (const Entry& entry : document.sections("not_judged")) {
    entry.allow_keys({"dialect", "operators", "inputs", "long_inputs"});
    Gaps& gaps = baseline.gaps[entry.required_text("dialect")];
    for (const std::string& pattern : entry.texts("operators")) gaps.operators.insert(pattern);
    for (const std::string& input : entry.texts("inputs")) gaps.inputs.insert(input);
    const std::int64_t count = entry.number("long_inputs", 0);
    if (count < 0) entry.find("long_inputs")->refuse("`long_inputs` must not be negative");
    gaps.long_inputs += static_cast<std::uint64_t>(count);
  }
  return baseline;
}

Baseline load_baseline(const std::filesystem::path& path) {
  return read_baseline(read_text(path), path.string());
}

std::string write_baseline(Baseline baseline) {
  const auto key = [](const BaselineEntry& entry) {
    return key_of(entry.dialect, entry.example, kBaselineFormat);
  };
  std::ranges::stable_sort(baseline.known, {}, key);
  baseline.known.erase(std::ranges::unique(baseline.known, {}, key).begin(), baseline.known.end());
  std::string text = fmt::format(
      "# Failures that fixity accepts for now. --update-baseline rewrites this file.\n"
      "format = {}\n",
      kBaselineFormat);
  const auto line = [](std::string_view name, const std::string& value) {
    return value.empty() ? "" : fmt::format("{} = {}\n", name, toml_string(storable(value)));
  };
  for (const auto& [dialect, gaps] : baseline.gaps) {
    if (gaps.beyond({}).empty()) continue;
    text += fmt::format("\n[[not_judged]]\n{}{}{}long_inputs = {}\n", line("dialect", dialect),
                        toml_list("operators", {gaps.operators.begin(), gaps.operators.end()}),
                        toml_list("inputs", {gaps.inputs.begin(), gaps.inputs.end()}),
                        gaps.long_inputs);
  }
  for (const auto& [dialect, example] : baseline.known) {
    text += fmt::format("\n[[known]]\n{}{}input = {}\n{}{}{}{}{}", line("dialect", dialect),
                        line("kind", name_of(example.kind)), toml_string(storable(example.input)),
                        line("shape", example.shape), toml_list("operators", example.operators),
                        line("blamed", example.blamed), line("cause", example.cause),
                        example.minor() ? "minor = true\n" : "");
  }
  return text;
}

Baseline baseline_of(const std::vector<Finding>& findings) {
  Baseline baseline;
  for (const Finding& finding : findings) {
    if (finding.status == Status::Fixed || finding.warning) continue;
    for (const Example& example : finding.examples) {
      baseline.known.push_back({finding.dialect->name(), example});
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
    const std::string& dialect = finding.dialect->name();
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
