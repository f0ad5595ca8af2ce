#include "oracle/findings/baseline.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "oracle/findings/explain.h"
#include "parsers/text/document.h"
#include "parsers/text/text_file.h"
#include "parsers/text/unicode.h"

namespace fixity {
namespace {

std::string key_of(const std::string& dialect, const Example& example,
                   int format = kBaselineFormat) {
  Example stored = example;
  if (find_invalid_utf8(stored.input)) stored.input = printable(stored.input);
  // Whether fixity can name the tree that a parser gave is no matter of the parser's.
  if (stored.kind == Kind::Mismatch) stored.kind = Kind::Precedence;
  // Version 1 was written when fixity could not always name a wrong answer, or tell a minor one.
  if (format == 1) {
    stored.later_pass = false;
    stored.symptom = Symptom::None;
    if (same_class(stored.kind, Kind::Mismatch)) stored.kind = Kind::Mismatch;
  }
  return fmt::format("{}\n{}\n{}", dialect, format, stored.key());
}

std::string cause_of(const std::string& dialect, const Example& example) {
  return fmt::format("{}\n{}\n{}", dialect, name_of(example.kind), example.cause);
}

}  // namespace

Baseline read_baseline(std::string_view text, const std::string& file) {
  const Entry document = read_document(text, file, kBaselineFormat);
  document.allow_keys({"format", "known"});
  Baseline baseline;
  for (const Entry& entry : document.sections("known")) {
    entry.allow_keys({"dialect", "kind", "input", "operators", "blamed", "cause", "minor"});
    const auto kind = entry.choice("kind", kind_names());
    if (!kind) entry.refuse("the key `kind` is missing");
    baseline.push_back({.dialect = entry.required_text("dialect"),
                        .example = {.kind = static_cast<Kind>(*kind),
                                    .input = entry.required_text("input"),
                                    .operators = entry.texts("operators"),
                                    .blamed = entry.text("blamed"),
                                    .cause = entry.text("cause")},
                        .format = static_cast<int>(document.number("format", 1))});
    baseline.back().example.restore(entry.flag("minor", false));
  }
  return baseline;
}

Baseline load_baseline(const std::filesystem::path& path) {
  return read_baseline(read_text(path), path.string());
}

std::string write_baseline(Baseline baseline) {
  std::ranges::stable_sort(baseline, {}, [](const BaselineEntry& entry) {
    return key_of(entry.dialect, entry.example);
  });
  const auto same = [](const BaselineEntry& a, const BaselineEntry& b) {
    return key_of(a.dialect, a.example) == key_of(b.dialect, b.example) &&
           a.example.cause == b.example.cause;
  };
  baseline.erase(std::ranges::unique(baseline, same).begin(), baseline.end());
  std::string text = fmt::format(
      "# Failures that fixity accepts for now. --update-baseline rewrites this file.\n"
      "format = {}\n",
      kBaselineFormat);
  const auto storable = [](const std::string& s) {
    return toml_string(find_invalid_utf8(s) ? printable(s) : s);
  };
  for (const auto& [dialect, example, format] : baseline) {
    text += fmt::format("\n[[known]]\ndialect = {}\nkind = \"{}\"\ninput = {}\n{}",
                        toml_string(dialect), name_of(example.kind), storable(example.input),
                        toml_list("operators", example.operators));
    if (!example.blamed.empty()) text += "blamed = " + toml_string(example.blamed) + "\n";
    if (!example.cause.empty()) text += "cause = " + storable(example.cause) + "\n";
    if (example.minor()) text += "minor = true\n";
  }
  return text;
}

Baseline baseline_of(const std::vector<Finding>& findings) {
  Baseline baseline;
  for (const Finding& finding : findings) {
    if (finding.status == Status::Fixed || finding.warning) continue;
    for (const Example& example : finding.examples) {
      baseline.push_back({finding.dialect->name(), example});
    }
  }
  return baseline;
}

Baseline apply_baseline(const Baseline& baseline, std::vector<Finding>& findings,
                        Matching matching) {
  std::set<std::string> listed;
  std::set<std::string> deep_causes;
  for (const auto& [dialect, example, format] : baseline) {
    listed.insert(key_of(dialect, example, format));
    if (matching == Matching::ByCause && example.operators.size() > 2 && !example.cause.empty() &&
        !is_fatal(example.kind)) {
      deep_causes.insert(cause_of(dialect, example));
    }
  }
  std::set<std::string> failing;
  for (Finding& finding : findings) {
    if (finding.status == Status::Fixed) continue;
    const std::string& dialect = finding.dialect->name();
    bool in_version_1 = false;
    for (Example& example : finding.examples) {
      const std::string key = *failing.insert(key_of(dialect, example)).first;
      const std::string old_key = *failing.insert(key_of(dialect, example, 1)).first;
      in_version_1 = in_version_1 || listed.contains(old_key);
      example.in_baseline =
          listed.contains(key) || listed.contains(old_key) ||
          (example.operators.size() > 2 && deep_causes.contains(cause_of(dialect, example)));
    }
    // Any longer input may be a new way to show an edit that is known.
    const auto is_listed_or_long = [](const Example& e) {
      return e.in_baseline || e.operators.size() > 2;
    };
    const bool known_edit = matching == Matching::ByCause && finding.is_edit &&
                            std::ranges::any_of(finding.examples, &Example::in_baseline) &&
                            std::ranges::all_of(finding.examples, is_listed_or_long);
    // Which examples show an evaluator's fault depends on the numbers, and version 1 tried fewer.
    if (known_edit || (in_version_1 && finding.subject == SubjectKind::Value)) {
      for (Example& example : finding.examples) example.in_baseline = true;
    }
    const auto known = std::ranges::stable_partition(
        finding.examples, [](const Example& e) { return !e.in_baseline; });
    if (!known.empty() && !finding.in_baseline()) finding.message = message_for(finding);
  }
  Baseline unmatched = baseline;
  std::erase_if(unmatched, [&](const BaselineEntry& e) {
    return failing.contains(key_of(e.dialect, e.example, e.format));
  });
  return unmatched;
}

}  // namespace fixity
