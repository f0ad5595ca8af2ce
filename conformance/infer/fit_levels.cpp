#include "conformance/infer/fit_levels.h"

#include <algorithm>
#include <set>

namespace fixity {
namespace {

class Fitter {
 public:
  Fitter(const Dialect& dialect, const PairsSeen& pairs)
      : pairs_(pairs),
        operators_(dialect.operators),
        count_(dialect.operator_count()),
        over_(count_) {
    for (Sort op = 0; op < count_; ++op) over_[op].set(op);
  }

  std::vector<FittedLevel> fit() {
    const auto try_to_join = [&](auto belong_together) {
      for (Sort a = 0; a < count_; ++a) {
        for (Sort b = 0; b < count_; ++b) {
          if (belong_together(a, b)) try_to_order({{a, b}, {b, a}});
        }
      }
    };
    try_to_join([&](Sort a, Sort b) {
      return pairs_[a][b].seen == Seen::Chain || pairs_[a][b].seen == Seen::Run;
    });
    for (const Ordering& ordering : orderings()) try_to_order({ordering});
    const auto rejects = [&](Sort a, Sort b) { return pairs_[a][b].seen == Seen::Rejected; };
    try_to_join([&](Sort a, Sort b) {
      return rejects(a, a) && rejects(b, b) && rejects(a, b) && rejects(b, a);
    });
    return merged(sorted_levels());
  }

 private:
  using Ordering = std::pair<Sort, Sort>;  ///< The first is at least as tight.

  [[nodiscard]] std::vector<Ordering> orderings() const {
    std::vector<Ordering> all;
    std::vector<Ordering> weak;
    for (Sort a = 0; a < count_; ++a) {
      for (Sort b = 0; b < count_; ++b) {
        const PairSeen& pair = pairs_[a][b];
        if (pair.grouping() == Seen::Left) all.emplace_back(a, b);
        if (pair.grouping() == Seen::Right) all.emplace_back(b, a);
        if (pair.not_left) weak.emplace_back(b, a);
        if (pair.not_right) weak.emplace_back(a, b);
      }
    }
    std::vector<double> wins(count_);
    std::vector<double> bouts(count_, 1);
    for (const auto& [tight, loose] : all) {
      ++wins[tight];
      ++bouts[tight];
      ++bouts[loose];
    }
    std::ranges::stable_sort(all, std::greater{}, [&](const Ordering& o) {
      return (wins[o.first] / bouts[o.first]) - (wins[o.second] / bouts[o.second]);
    });
    all.insert(all.end(), weak.begin(), weak.end());
    return all;
  }

  [[nodiscard]] std::vector<Sort> level_of(Sort op) const {
    std::vector<Sort> level;
    for (Sort other = 0; other < count_; ++other) {
      if (over_[op][other] && over_[other][op]) level.push_back(other);
    }
    return level;
  }

  /// The level of these operators, if one associativity suits all of their pairs.
  [[nodiscard]] std::optional<FittedLevel> as_level(std::vector<Sort> members) const {
    std::set<Seen> seen;
    bool may_chain = true;
    for (const Sort a : members) {
      may_chain = may_chain && is_plain_infix(operators_[a]);
      for (const Sort b : members) seen.insert(pairs_[a][b].grouping());
    }
    const std::size_t claims =
        seen.count(Seen::Left) + seen.count(Seen::Right) + seen.count(Seen::Chain);
    if (claims > 1 || (seen.contains(Seen::Chain) && !may_chain)) return std::nullopt;
    FittedLevel level{.operators = std::move(members)};
    if (seen.contains(Seen::Rejected)) level.assoc = Assoc::None;
    if (seen.contains(Seen::Left) || seen.contains(Seen::Run)) level.assoc = Assoc::Left;
    if (seen.contains(Seen::Right)) level.assoc = Assoc::Right;
    if (seen.contains(Seen::Chain)) level.assoc = Assoc::Chain;
    return level;
  }

  void try_to_order(const std::vector<Ordering>& orderings) {
    if (std::ranges::all_of(orderings,
                            [&](const Ordering& o) { return over_[o.first][o.second]; })) {
      return;
    }
    const std::vector<SortSet> before = over_;
    for (const auto& [tight, loose] : orderings) {
      for (SortSet& looser : over_) {
        if (looser[tight]) looser |= over_[loose];
      }
    }
    if (!as_level(level_of(orderings[0].first))) over_ = before;
  }

  /// Each level goes as tight as it can, which is where people write prefix and postfix operators.
  [[nodiscard]] std::vector<FittedLevel> sorted_levels() const {
    std::vector<Sort> tightest_first(count_);
    for (Sort op = 0; op < count_; ++op) tightest_first[op] = op;
    std::ranges::stable_sort(tightest_first, std::greater{},
                             [&](Sort op) { return over_[op].count(); });
    std::vector<int> depth(count_);
    for (const Sort op : tightest_first) {
      for (Sort other = 0; other < count_; ++other) {
        if (over_[other][op] && !over_[op][other]) {
          depth[op] = std::max(depth[op], depth[other] + 1);
        }
      }
    }
    std::vector<FittedLevel> levels;
    for (Sort op = 0; op < count_; ++op) {
      if (const std::vector<Sort> members = level_of(op); members[0] == op) {
        levels.push_back(as_level(members).value_or(FittedLevel{members}));
      }
    }
    std::ranges::stable_sort(levels, {}, [&](const FittedLevel& level) {
      return std::pair(-depth[level.operators[0]], form_of(level));
    });
    return levels;
  }

  [[nodiscard]] Form form_of(const FittedLevel& level) const {
    return operators_[std::ranges::min(level.operators, {},
                                       [&](Sort op) { return operators_[op].form; })]
        .form;
  }

  /// Neighbours become one level where nothing that was seen tells them apart.
  [[nodiscard]] std::vector<FittedLevel> merged(const std::vector<FittedLevel>& levels) const {
    std::vector<FittedLevel> result;
    for (const FittedLevel& level : levels) {
      std::optional<FittedLevel> both;
      if (!result.empty() && form_of(result.back()) == form_of(level)) {
        std::vector<Sort> members = result.back().operators;
        members.insert(members.end(), level.operators.begin(), level.operators.end());
        std::ranges::sort(members);
        both = as_level(std::move(members));
      }
      if (both &&
          result.back().assoc.value_or(both->assoc.value_or(Assoc::Left)) ==
              both->assoc.value_or(Assoc::Left) &&
          (!level.assoc || level.assoc == both->assoc) && !rejects_across(result.back(), level)) {
        result.back() = std::move(*both);
      } else {
        result.push_back(level);
      }
    }
    return result;
  }

  [[nodiscard]] bool rejects_across(const FittedLevel& one, const FittedLevel& two) const {
    return std::ranges::any_of(one.operators, [&](Sort a) {
      return std::ranges::any_of(two.operators, [&](Sort b) {
        return pairs_[a][b].seen == Seen::Rejected || pairs_[b][a].seen == Seen::Rejected;
      });
    });
  }

  const PairsSeen& pairs_;
  const std::vector<Operator>& operators_;
  Sort count_;
  std::vector<SortSet> over_;  ///< For each operator, those that it is at least as tight as.
};

}  // namespace

std::vector<FittedLevel> fit_levels(const Dialect& dialect, const PairsSeen& pairs) {
  return Fitter(dialect, pairs).fit();
}

}  // namespace fixity
