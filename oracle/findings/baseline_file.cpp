// Reads and writes baselines. docs/files.md gives the format.
#include <fmt/format.h>

#include <algorithm>

#include "oracle/findings/baseline.h"
#include "parsers/text/document.h"
#include "parsers/text/text_file.h"
#include "parsers/text/unicode.h"

namespace fixity {

std::string storable(const std::string& text) {
  return find_invalid_utf8(text) ? printable(text) : text;
}

Baseline read_baseline(std::string_view text, const std::string& file) {
  const Entry document = read_document(text, file, kBaselineFormat);
  document.allow_keys({"format", "known", "not_judged"});
  Baseline baseline{.format = static_cast<int>(document.number("format", 1))};
  for (const Entry& entry : document.sections("known")) {
    entry.allow_keys({"dialect", "kind", "input", "shape", "operators", "blamed", "cause", "minor",
                      "in_reference"});
    const auto kind = entry.choice("kind", kind_names());
    if (!kind) entry.refuse("the key `kind` is missing");
    baseline.known.push_back({.dialect = entry.required_text("dialect"),
                              .example = {.kind = static_cast<Kind>(*kind),
                                          .input = entry.required_text("input"),
                                          .shape = entry.text("shape"),
                                          .operators = entry.texts("operators"),
                                          .blamed = entry.text("blamed"),
                                          .cause = entry.text("cause"),
                                          .in_reference = entry.flag("in_reference", false)}});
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
    return std::pair(entry.dialect, storable(entry.example.identity()));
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
    if (example.in_reference) text += "in_reference = true\n";
  }
  return text;
}

}  // namespace fixity
