#include "conformance/infer/kin.h"

#include <fmt/format.h>

#include <algorithm>

#include "oracle/references/oracle.h"
#include "oracle/tables/edit.h"
#include "parsers/dialect/load.h"
#include "parsers/text/characters.h"

namespace fixity {
namespace {

using Pair = std::pair<Sort, Sort>;

/// The subject beside one built-in dialect, over the pairs that both of them have.
struct Likeness {
  DialectPtr dialect;
  PairsSeen pairs;              ///< The subject's, by the dialect's sorts.
  std::map<Pair, bool> agrees;  ///< By the subject's sorts.
  std::size_t shared = 0;
  double score = 0;
};

Sort counterpart(const Dialect& dialect, const std::string& pattern) {
  for (const std::string& form : {pattern, pattern == "_ . _" ? "_ . name" : pattern}) {
    for (Sort op = 0; op < dialect.operator_count(); ++op) {
      if (equal_in_any_case(dialect.operators[op].pattern, form)) return op;
    }
  }
  return kNoSort;
}

Likeness compare(const Observations& seen, const DialectPtr& dialect) {
  constexpr double kCostOfDisagreeing = 4;
  Likeness likeness{.dialect = dialect, .pairs = no_pairs_seen(*dialect)};
  std::vector<Sort> sorts;
  for (const Operator& op : seen.dialect->operators) {
    sorts.push_back(counterpart(*dialect, op.pattern));
    if (sorts.back() != kNoSort) ++likeness.shared;
  }
  Oracle oracle(dialect);
  for (Sort a = 0; a < seen.dialect->operator_count(); ++a) {
    for (Sort b = 0; b < seen.dialect->operator_count() && sorts[a] != kNoSort; ++b) {
      const Seen got = seen.pairs[a][b].seen;
      if (sorts[b] == kNoSort || got == Seen::Nothing || got == Seen::Run) continue;
      const Operator& first = dialect->operators[sorts[a]];
      const Operator& second = dialect->operators[sorts[b]];
      // A limit says nothing of levels.
      const bool by_limit = seen_in(*dialect, sorts[a], sorts[b]) != Seen::Rejected &&
                            oracle.agreed(write_pair(*dialect, sorts[a], sorts[b])).error;
      const bool one_level =
          first.level == second.level && first.form == Form::Infix && second.form == Form::Infix;
      if (by_limit || (got == Seen::Rejected && !one_level)) continue;
      likeness.pairs[sorts[a]][sorts[b]].seen = got;
      const bool agrees = likeness.agrees[{a, b}] = got == seen_in(*dialect, sorts[a], sorts[b]);
      likeness.score += agrees ? 1 : -kCostOfDisagreeing;
    }
  }
  // Of two that agree as much, the one with fewer other operators is nearer.
  likeness.score +=
      static_cast<double>(likeness.shared) / static_cast<double>(dialect->operators.size());
  return likeness;
}

/// One line for each operator that is in many odd pairs.
std::vector<std::string> find_oddities(const Observations& seen, const std::vector<Likeness>& all) {
  constexpr std::size_t kFewestAgainst = 3;
  constexpr std::size_t kAgainstForEachAlike = 6;
  struct Oddity {
    Pair pair;
    std::size_t against = 0;
    std::size_t alike = 0;
  };
  std::map<Pair, Oddity> votes;
  for (const Likeness& likeness : all) {
    for (const auto& [pair, agrees] : likeness.agrees) {
      ++(agrees ? votes[pair].alike : votes[pair].against);
    }
  }
  std::vector<Oddity> odd;
  for (const auto& [pair, vote] : votes) {
    const Seen got = seen.pairs[pair.first][pair.second].seen;
    const auto nearest = all[0].agrees.find(pair);
    if ((got == Seen::Left || got == Seen::Right) &&
        vote.against >= std::max(kFewestAgainst, kAgainstForEachAlike * vote.alike) &&
        (nearest == all[0].agrees.end() || !nearest->second)) {
      odd.push_back({pair, vote.against, vote.alike});
    }
  }
  std::ranges::stable_sort(odd, std::greater(), &Oddity::against);
  std::vector<std::string> lines;
  while (!odd.empty()) {
    const Oddity first = odd.front();
    const auto has = [](Sort op) {
      return
          [op](const Oddity& other) { return other.pair.first == op || other.pair.second == op; };
    };
    const auto [a, b] = first.pair;
    const std::size_t more =
        std::erase_if(
            odd,
            has(std::ranges::count_if(odd, has(a)) > std::ranges::count_if(odd, has(b)) ? a : b)) -
        1;
    lines.push_back(fmt::format(
        "`{}` is read as `{}`, unlike in {} of the {} built-in dialects that have both{}",
        write_pair(*seen.dialect, a, b), write_pair(*seen.dialect, a, b, seen.pairs[a][b].seen),
        first.against, first.against + first.alike,
        more == 0 ? "" : fmt::format(" ({} more like it)", more)));
  }
  return lines;
}

}  // namespace

Kinship find_kinship(const Observations& observations) {
  std::vector<Likeness> all;
  for (const DialectPtr& dialect : built_in_dialects()) {
    if (Likeness likeness = compare(observations, dialect); !likeness.agrees.empty()) {
      all.push_back(std::move(likeness));
    }
  }
  if (all.empty()) return {};
  std::ranges::stable_sort(all, std::greater(), &Likeness::score);
  const Likeness& nearest = all.front();
  Kinship kinship{.nearest = nearest.dialect->name(),
                  .shared_operators = nearest.shared,
                  .oddities = find_oddities(observations, all)};
  const std::vector<Edit> edits = find_edits(*nearest.dialect, nearest.pairs);
  for (const Edit& edit : edits) {
    if (const auto told = describe(edit, edits, *nearest.dialect, nearest.pairs, {})) {
      kinship.differences.push_back(*told);
    }
  }
  const auto differs =
      std::ranges::find(nearest.agrees, false, [](const auto& entry) { return entry.second; });
  if (kinship.differences.empty() && differs != nearest.agrees.end()) {
    kinship.differences.push_back(fmt::format(
        "`{}` is read otherwise",
        write_pair(*observations.dialect, differs->first.first, differs->first.second)));
  }
  return kinship;
}

}  // namespace fixity
