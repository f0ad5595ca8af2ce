#include "conformance/infer/infer.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <iterator>

#include "conformance/check/check.h"
#include "conformance/infer/candidates.h"
#include "conformance/infer/discover.h"
#include "conformance/infer/kin.h"
#include "conformance/infer/observe.h"
#include "conformance/infer/witnesses.h"
#include "parsers/dialect/table_file.h"
#include "parsers/text/characters.h"
#include "parsers/text/failure.h"
#include "parsers/text/unicode.h"

namespace fixity {
namespace {

/// A paragraph as TOML comment lines. A line never breaks inside backticks.
std::string comment(const std::string& paragraph) {
  constexpr std::size_t kWidth = 84;
  const std::string safe = printable(paragraph);
  std::string text = "#";
  std::size_t column = 1;
  bool quoted = false;
  for (const std::string_view word : split_at_spaces(safe)) {
    if (!quoted && column + word.size() > kWidth) {
      text += "\n#";
      column = 1;
    }
    (text += ' ') += word;
    column += word.size() + 1;
    quoted = quoted != (std::ranges::count(word, '`') % 2 == 1);
  }
  return text + "\n";
}

std::string quoted_list(std::vector<std::string> items, std::size_t most) {
  const std::size_t rest = items.size() - std::min(items.size(), most);
  items.resize(items.size() - rest);
  return "`" + join(items, "`, `") + "`" + (rest > 0 ? fmt::format(" and {} more", rest) : "");
}

/// One sentence for each reason. Of the default candidates, most are refused, so few are named.
std::vector<std::string> account_for(const std::vector<Fate>& fates, bool were_asked_for) {
  constexpr std::array kVerdicts = {"Found", "Rejected", "Not decidable"};
  std::map<std::pair<Fate::Kind, std::string>, std::vector<std::string>> groups;
  for (const Fate& fate : fates) groups[{fate.kind, fate.why}].push_back(fate.pattern);
  std::vector<std::string> lines;
  for (const auto& [fate, patterns] : groups) {
    const auto& [kind, why] = fate;
    const std::size_t most = were_asked_for || kind != Fate::Kind::Rejected ? patterns.size() : 8;
    lines.push_back(fmt::format("{}{}: {}.", kVerdicts.at(static_cast<std::size_t>(kind)),
                                why.empty() ? "" : ", since " + why, quoted_list(patterns, most)));
  }
  return lines;
}

void add_listings(Report& report, const std::vector<Fate>& fates, const Kinship& kinship,
                  const std::vector<std::string>& doubts) {
  report.listings = {{"operators_found", "Found", {}},
                     {"operators_rejected", "Rejected", {}},
                     {"operators_undecided", "Not decidable", {}},
                     {"nearest", "Nearest built-in dialect", {}},
                     {"differences", "Differences from it", kinship.differences},
                     {"oddities", "Odd", kinship.oddities},
                     {"doubts", "Doubts about the table", doubts}};
  for (const Fate& fate : fates) {
    report.listings[static_cast<std::size_t>(fate.kind)].items.push_back(
        fate.pattern + (fate.why.empty() ? "" : "  (" + fate.why + ")"));
  }
  if (!kinship.nearest.empty()) report.listings[3].items = {kinship.nearest};
}

void add_few(std::vector<std::string>& remarks, std::string_view label,
             const std::vector<std::string>& lines, std::size_t most) {
  for (std::size_t i = 0; i < std::min(lines.size(), most); ++i) {
    remarks.push_back(fmt::format("{}: {}.", label, lines[i]));
  }
  if (lines.size() > most) {
    remarks.push_back(fmt::format("{}: {} more, which --json lists.", label, lines.size() - most));
  }
}

std::vector<std::string> remarks_on(const Observations& observations, const Report& report) {
  std::vector<std::string> remarks;
  std::vector<std::string> runs;
  for (Sort op = 0; op < observations.dialect->operator_count(); ++op) {
    if (observations.pairs[op][op].seen == Seen::Run) {
      runs.push_back(observations.dialect->operators[op].pattern);
    }
  }
  if (!runs.empty()) {
    remarks.push_back("The subject flattens a run of " + quoted_list(runs, 20) +
                      " into one node; that is written here as `left`.");
  }
  if (!observations.undecided.empty()) {
    remarks.push_back(fmt::format(
        "{} cannot tell the two readings of these apart, so there the table is a guess: {}.",
        report.subject == SubjectKind::Value ? "Values" : "The replies",
        quoted_list(observations.undecided, 40)));
  }
  std::vector<std::string> witnesses;
  for (const Finding& finding : report.findings) {
    if (!finding.warning) witnesses.push_back(finding.examples.front().input);
  }
  if (!witnesses.empty()) {
    remarks.push_back(
        "No table explains the subject; this is the closest. The subject reads these otherwise: " +
        quoted_list(witnesses, 20) + ".");
  }
  return remarks;
}

}  // namespace

Inferred run_infer(const InferOptions& options) {
  if (options.subject.is_references() || prints_source(options.subject.kind())) {
    throw Failure(
        "infer needs a subject that shows its groupings: --reply tree or value, or --grammar");
  }
  const auto start = Clock::now();
  std::uint64_t asked = 0;
  const auto show = [&](std::uint64_t inputs) {
    options.on_progress(
        {.seconds = std::chrono::duration<double>(Clock::now() - start).count(), .inputs = inputs});
  };
  Prober prober(options.subject, [&](std::size_t count) { show(asked += count); });
  const Discovery discovery = discover_operators(prober, candidate_patterns(options.operators));
  const Observations observations = observe(options.subject, prober, discovery.table);
  Table table = closest_table(observations);
  table.name = options.name;
  table.wrap = options.subject.wrap.value_or("");

  Inferred inferred{.report = run_check({.dialects = {compile(table)},
                                         .subject = options.subject,
                                         .on_progress = [&](const Moment& moment) {
                                           show(asked + moment.inputs);
                                         }})};
  inferred.doubts = take_doubts(inferred.report.findings, observations);
  for (Moment& moment : inferred.report.progress) {
    moment.findings = std::min(moment.findings, inferred.report.findings.size());
  }
  inferred.report.matrices[0].subjects_table.reset();
  if (!inferred.doubts.empty()) {
    inferred.report.caveats.push_back(count_of(inferred.doubts.size(), "doubt") +
                                      " about the table");
  }
  const Kinship kinship = find_kinship(observations);
  add_listings(inferred.report, discovery.fates, kinship, inferred.doubts);
  inferred.report.command = "infer";
  inferred.file = comment(fmt::format(
      "The table that a {} subject implements, inferred by fixity and then checked on {}. "
      "Levels run from loosest to tightest. Only the operators that were tried are here, "
      "and no strings or comments.",
      name_of(inferred.report.subject), count_of(inferred.report.total().asked(), "input")));
  std::vector<std::string>& remarks = inferred.remarks =
      account_for(discovery.fates, !options.operators.empty());
  std::ranges::move(remarks_on(observations, inferred.report), std::back_inserter(remarks));
  if (!kinship.nearest.empty()) {
    remarks.push_back(fmt::format(
        "The nearest built-in dialect is {}, which has {} of these operators{}.", kinship.nearest,
        kinship.shared_operators, kinship.differences.empty() ? " and groups them alike" : ""));
  }
  add_few(remarks, "Differs", kinship.differences, 10);
  add_few(remarks, "Odd", kinship.oddities, 5);
  add_few(remarks, "Doubt", inferred.doubts, 5);
  for (const std::string& remark : remarks) inferred.file += "#\n" + comment(remark);
  inferred.file += "\n" + write_table(table);
  return inferred;
}

}  // namespace fixity
