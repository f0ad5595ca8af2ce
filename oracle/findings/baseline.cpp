#include "oracle/findings/baseline.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "oracle/findings/explain.h"
#include "parsers/text/document.h"
#include "parsers/text/text_file.h"
#include "parsers/text/unicode.h"

namespace fixity {
namespace {

std::string key_of(const std::string& dialect, const Example& example) {
  Example stored = example;
  if (find_invalid_utf8(stored.input)) stored.input = printable(stored.input);
  return dialect + "\n" + stored.key();
}

}  // namespace

Baseline read_baseline(std::string_view text, const std::string& file) {
  const Entry document = read_document(text, file, kBaselineFormat);
  document.allow_keys({"format", "known"});
  Baseline baseline;
  for (const Entry& entry : document.sections("known")) {
    entry.allow_keys({"dialect", "kind", "input", "operators", "blamed", "cause"});
    const auto kind = entry.choice("kind", kind_names());
    if (!kind) entry.refuse("the key `kind` is missing");
    baseline.push_back({.dialect = entry.required_text("dialect"),
                        .example = {.kind = static_cast<Kind>(*kind),
                                    .input = entry.required_text("input"),
                                    .operators = entry.texts("operators"),
                                    .blamed = entry.text("blamed"),
                                    .cause = entry.text("cause")}});
  }
  return baseline;
}

Baseline load_baseline(const std::filesystem::path& path) {
  return read_baseline(read_text(path), path.string());
}

std::string write_baseline(Baseline baseline) {
  std::ranges::sort(baseline, {}, [](const BaselineEntry& entry) {
    return key_of(entry.dialect, entry.example);
  });
  std::string text = fmt::format(
      "# Failures that fixity accepts for now. --update-baseline rewrites this file.\n"
      "format = {}\n",
      kBaselineFormat);
  const auto storable = [](const std::string& s) {
    return toml_string(find_invalid_utf8(s) ? printable(s) : s);
  };
  for (const auto& [dialect, example] : baseline) {
    text += fmt::format("\n[[known]]\ndialect = {}\nkind = \"{}\"\ninput = {}\n{}",
                        toml_string(dialect), name_of(example.kind), storable(example.input),
                        toml_list("operators", example.operators));
    if (!example.blamed.empty()) text += "blamed = " + toml_string(example.blamed) + "\n";
    if (!example.cause.empty()) text += "cause = " + storable(example.cause) + "\n";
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

Baseline apply_baseline(const Baseline& baseline, std::vector<Finding>& findings) {
  std::set<std::string> listed;
  // Random search finds ever more combinations for a fault that needs many operators.
  std::set<std::string> deep_causes;
  const auto cause_of = [](const std::string& dialect, const Example& example) {
    return fmt::format("{}\n{}\n{}", dialect, name_of(example.kind), example.cause);
  };
  for (const auto& [dialect, example] : baseline) {
    listed.insert(key_of(dialect, example));
    if (example.operators.size() > 2 && !example.cause.empty() && !is_fatal(example.kind)) {
      deep_causes.insert(cause_of(dialect, example));
    }
  }
  std::set<std::string> failing;
  for (Finding& finding : findings) {
    if (finding.status == Status::Fixed) continue;
    for (Example& example : finding.examples) {
      const std::string key = key_of(finding.dialect->name(), example);
      failing.insert(key);
      example.in_baseline =
          listed.contains(key) || deep_causes.contains(cause_of(finding.dialect->name(), example));
    }
    const auto known = std::ranges::stable_partition(
        finding.examples, [](const Example& e) { return !e.in_baseline; });
    if (!known.empty() && !finding.in_baseline()) finding.message = message_for(finding);
  }
  Baseline unmatched = baseline;
  std::erase_if(unmatched, [&](const BaselineEntry& e) {
    return failing.contains(key_of(e.dialect, e.example));
  });
  return unmatched;
}

}  // namespace fixity
