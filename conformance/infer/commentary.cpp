#include "conformance/infer/commentary.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <iterator>

#include "conformance/infer/candidates.h"
#include "conformance/infer/kin.h"
#include "parsers/dialect/table_file.h"
#include "parsers/text/characters.h"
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
std::vector<std::string> account_for(const std::vector<Fate>& fates,
                                     const std::vector<std::string>& asked_for) {
  constexpr std::array kVerdicts = {"Found", "Rejected", "Not decidable"};
  std::map<std::pair<Fate::Kind, std::string>, std::vector<std::string>> groups;
  for (const Fate& fate : fates) groups[{fate.kind, fate.why}].push_back(fate.pattern);
  std::vector<std::string> lines;
  for (const auto& [fate, patterns] : groups) {
    const auto& [kind, why] = fate;
    // Those that were asked for come first.
    const auto own = std::ranges::count_if(patterns, [&](const std::string& pattern) {
      return std::ranges::count(asked_for, pattern) > 0;
    });
    const std::size_t most = kind == Fate::Kind::Rejected
                                 ? std::max<std::size_t>(static_cast<std::size_t>(own), 8)
                                 : patterns.size();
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
  std::vector<std::string> unseen;
  const Dialect& dialect = *observations.dialect;
  for (Sort a = 0; a < dialect.operator_count(); ++a) {
    if (observations.is_flat(a, a)) runs.push_back(dialect.operators[a].pattern);
    for (Sort b = 0; b < dialect.operator_count(); ++b) {
      if (observations.is_guess(a, b) && !observations.is_flat(a, b)) {
        unseen.push_back(write_pair(dialect, a, b));
      }
    }
  }
  if (!runs.empty()) {
    remarks.push_back("The subject flattens a run of " + quoted_list(runs, 20) +
                      " into one node, so the table leaves such runs open.");
  }
  if (!unseen.empty()) {
    remarks.push_back(fmt::format(
        "{} cannot tell the two readings of these apart, so the table leaves them open: {}.",
        report.subject == SubjectKind::Value ? "Values" : "The replies", quoted_list(unseen, 40)));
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

void add_commentary(Inferred& inferred, const InferOptions& options, const Discovery& discovery,
                    const Observations* observations, const Table& table) {
  const Report& report = inferred.report;
  const Kinship kinship = observations != nullptr ? find_kinship(*observations) : Kinship();
  add_listings(inferred.report, discovery.fates, kinship, inferred.doubts);
  std::vector<std::string> asked = options.operators;
  asked.insert(asked.end(), options.more_operators.begin(), options.more_operators.end());
  std::vector<std::string>& remarks = inferred.remarks =
      account_for(discovery.fates, asked_patterns(asked));
  if (options.operators.empty()) {
    remarks.emplace_back(
        "No other operator was tried. To add some, give --more-operators, or the parser's own file "
        "as --source.");
  }
  if (observations == nullptr) return;
  std::ranges::move(remarks_on(*observations, report), std::back_inserter(remarks));
  if (!kinship.nearest.empty()) {
    remarks.push_back(fmt::format(
        "The nearest built-in dialect is {}, which has {} of these operators{}.", kinship.nearest,
        kinship.shared_operators, kinship.differences.empty() ? " and groups them alike" : ""));
  }
  add_few(remarks, "Differs", kinship.differences, 10);
  add_few(remarks, "Odd", kinship.oddities, 5);
  add_few(remarks, "Doubt", inferred.doubts, 5);
  if (!report.cut_short.empty()) {
    remarks.push_back(
        fmt::format("The run was cut short by {}, so the table may lack limits, and the subject "
                    "may not pass it.",
                    report.cut_short));
  }
  inferred.file = comment(fmt::format(
      "The table that a {} subject implements, inferred by fixity and then checked on {}. "
      "Levels run from loosest to tightest. Only the operators that were tried are here, "
      "and no strings or comments.",
      name_of(report.subject), count_of(report.total().asked(), "input")));
  for (const std::string& remark : remarks) inferred.file += "#\n" + comment(remark);
  inferred.file += "\n" + write_table(table);
}

}  // namespace fixity
