#include "conformance/infer/witnesses.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "oracle/findings/explain.h"
#include "oracle/reports/report.h"
#include "parsers/text/characters.h"
#include "parsers/text/unicode.h"

namespace fixity {
namespace {

bool is_decided(Seen seen) { return seen == Seen::Left || seen == Seen::Right; }

/// Give each operator any strength on its left and any on its right. Four readings still contradict
/// each other if `A` beats `B` beats `C` beats `D` beats `A`, each on the side where they meet.
std::optional<std::string> find_cycle(const Observations& seen, Sort a, Sort b) {
  const Dialect& dialect = *seen.dialect;
  const Seen way = seen.pairs[a][b].seen;
  const Seen back = way == Seen::Left ? Seen::Right : Seen::Left;
  for (Sort c = 0; c < dialect.operator_count(); ++c) {
    if (!is_plain_infix(dialect.operators[c]) || seen.pairs[c][b].seen != back) continue;
    for (Sort d = 0; d < dialect.operator_count(); ++d) {
      if (is_plain_infix(dialect.operators[d]) && seen.pairs[c][d].seen == way &&
          seen.pairs[a][d].seen == back) {
        return fmt::format("No table reads all of `{}`, `{}`, `{}` and `{}`.",
                           write_pair(dialect, a, b, way), write_pair(dialect, c, b, back),
                           write_pair(dialect, c, d, way), write_pair(dialect, a, d, back));
      }
    }
  }
  return std::nullopt;
}

/// Why no table explains the example, if none does.
std::optional<std::string> testimony_of(const Example& example, const Dialect& table,
                                        const Observations& seen) {
  if (is_fatal(example.kind)) return example.detail;
  if (harm_of(example.kind) != Harm::Misread || example.operators.size() < 2) return std::nullopt;
  for (const std::string& pattern : example.operators) {
    if (!is_plain_infix(table.operators[table.find(pattern)])) return std::nullopt;
  }
  bool pairs_as_in_table = true;
  for (auto first = example.operators.begin(); first != example.operators.end(); ++first) {
    for (auto second = first + 1; second != example.operators.end(); ++second) {
      const Sort a = seen.dialect->find(*first);
      const Sort b = seen.dialect->find(*second);
      if (!is_decided(seen.pairs[a][b].seen)) return std::nullopt;
      if (seen.pairs[a][b].seen == seen_in(table, table.find(*first), table.find(*second))) {
        continue;
      }
      if (example.operators.size() == 2) return find_cycle(seen, a, b);
      pairs_as_in_table = false;
    }
  }
  if (!pairs_as_in_table || !example.was_read) return std::nullopt;
  return "Each two of these operators, alone, group as expected. No table reads both ways.";
}

}  // namespace

std::string as_doubt(const Finding& finding) {
  const Example& example = finding.examples.front();
  const auto said = [&](const std::string& answer) {
    if (answer.starts_with("error")) return std::string("rejects it");
    const bool is_sentence = answer.find('`') != std::string::npos;
    return "gives " +
           (is_sentence ? answer : "`" + excerpt(shown_answer(*finding.dialect, answer)) + "`");
  };
  const std::size_t more = finding.examples.size() - 1;
  return fmt::format("`{}`: the table {}, and the subject {}{}", excerpt(example.input),
                     said(example.expected),
                     example.kind == Kind::AcceptsInvalid ? "accepts it" : said(example.actual),
                     more == 0 ? "" : fmt::format(" ({} more like it)", with_commas(more)));
}

std::optional<Finding> with_witnesses(Finding finding, const Observations& observations) {
  for (Example& example : std::exchange(finding.examples, {})) {
    if (const auto testimony = testimony_of(example, *finding.dialect, observations)) {
      example.detail = *testimony;
      finding.examples.push_back(std::move(example));
    }
  }
  if (finding.examples.empty()) return std::nullopt;
  if (!is_fatal(finding.kind)) {
    finding.is_edit = false;
    finding.message =
        fmt::format("no table explains how `{}` is read", excerpt(finding.examples[0].input));
  }
  return finding;
}

}  // namespace fixity
