#include "conformance/infer/infer.h"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>

#include "conformance/check/check.h"
#include "conformance/infer/candidates.h"
#include "conformance/infer/discover.h"
#include "conformance/infer/observe.h"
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
  if (options.subject.is_references() || options.subject.kind() == SubjectKind::Source) {
    throw Failure(
        "infer needs a subject that shows its groupings: --cmd with --reply tree or value, or "
        "--grammar");
  }
  Prober prober(options.subject);
  Discovery discovery = discover_operators(prober, candidate_patterns(options.operators));
  const Observations observations = observe(options.subject, prober, discovery.table);
  Table table = write_up(observations, fit_levels(*observations.dialect, observations.pairs));
  table.name = options.name;
  table.wrap = options.subject.wrap.value_or("");

  Inferred inferred{.report =
                        run_check({.dialects = {compile(table)}, .subject = options.subject})};
  inferred.report.command = "infer";
  inferred.file = comment(fmt::format(
      "The table that a {} subject implements, inferred by fixity and then checked on {}. "
      "Levels run from loosest to tightest. Only the operators that were tried are here, "
      "and no strings or comments.",
      name_of(inferred.report.subject), count_of(inferred.report.total().asked(), "input")));
  std::ranges::move(remarks_on(observations, inferred.report),
                    std::back_inserter(discovery.remarks));
  for (const std::string& remark : discovery.remarks) inferred.file += "#\n" + comment(remark);
  inferred.file += "\n" + write_table(table);
  return inferred;
}

}  // namespace fixity
