#include <algorithm>
#include <map>

#include "conformance/infer/fit_levels.h"

namespace fixity {
namespace {

using Levels = std::vector<FittedLevel>;

bool has_a_direction(const FittedLevel& level) {
  return level.assoc != Assoc::None && level.assoc != Assoc::Chain;
}

class LeftLevelSearch {
 public:
  LeftLevelSearch(const Dialect& dialect, const PairsSeen& pairs)
      : dialect_(dialect), pairs_(pairs) {}

  /// Each step moves the one group that mends most pairs.
  [[nodiscard]] Levels run(Levels levels) const {
    for (std::size_t least = misses(levels, all()); least > 0;) {
      std::optional<Levels> best;
      for (const std::vector<Sort>& group : groups_at_odds(levels)) {
        Levels moved = best_place(levels, group);
        const std::size_t count = moved.size() > kMaxLevels ? least : misses(moved, all());
        if (count >= least) continue;
        least = count;
        best = std::move(moved);
      }
      if (!best) break;
      levels = std::move(*best);
    }
    return levels;
  }

 private:
  [[nodiscard]] std::vector<Sort> all() const {
    std::vector<Sort> sorts;
    for (Sort op = 0; op < dialect_.operator_count(); ++op) sorts.push_back(op);
    return sorts;
  }

  /// Among the pairs that have one of these.
  [[nodiscard]] std::size_t misses(const Levels& levels, const std::vector<Sort>& group) const {
    const LevelIndex index(dialect_, levels);
    std::size_t count = 0;
    for (const Sort a : group) {
      for (Sort b = 0; b < dialect_.operator_count(); ++b) {
        count += (index.misses(pairs_, a, b) ? 1 : 0) + (index.misses(pairs_, b, a) ? 1 : 0);
      }
    }
    return count;
  }

  /// Operators that were seen to behave alike, and that the levels get wrong. One that another
  /// level is named by stays.
  [[nodiscard]] std::vector<std::vector<Sort>> groups_at_odds(const Levels& levels) const {
    const LevelIndex index(dialect_, levels);
    std::map<std::string, std::vector<Sort>> alike;
    for (const Sort op : all()) {
      if (!has_a_direction(levels[index.level_of(op)]) || misses(levels, {op}) == 0 ||
          std::ranges::count(levels, op, &FittedLevel::left_like) > 0) {
        continue;
      }
      std::string behaviour;
      for (const Sort other : all()) {
        behaviour +=
            {static_cast<char>(pairs_[op][other].seen), static_cast<char>(pairs_[other][op].seen)};
      }
      alike[behaviour].push_back(op);
    }
    std::vector<std::vector<Sort>> groups;
    groups.reserve(alike.size());
    for (auto& [behaviour, group] : alike) groups.push_back(std::move(group));
    return groups;
  }

  /// Tries the group in each gap, with each level for its left side. Its own comes first.
  [[nodiscard]] Levels best_place(Levels others, const std::vector<Sort>& group) const {
    for (FittedLevel& level : others) {
      std::erase_if(level.operators, [&](Sort op) { return std::ranges::count(group, op) > 0; });
    }
    std::erase_if(others, [](const FittedLevel& level) { return level.operators.empty(); });
    std::vector<Sort> sides = {kNoSort};
    for (const FittedLevel& level : others) {
      if (has_a_direction(level) && dialect_.operators[group[0]].open_left()) {
        sides.push_back(level.operators[0]);
      }
    }
    const Assoc assoc = pairs_[group[0]][group[0]].seen == Seen::Right ? Assoc::Right : Assoc::Left;
    Levels best;
    std::pair<std::size_t, bool> least(SIZE_MAX, true);
    for (std::ptrdiff_t gap = 0; gap <= std::ssize(others); ++gap) {
      Levels levels = others;
      FittedLevel& own = *levels.insert(levels.begin() + gap, {.operators = group, .assoc = assoc});
      for (const Sort side : sides) {
        own.left_like = side;
        if (const std::pair cost(misses(levels, group), side != kNoSort); cost < least) {
          least = cost;
          best = levels;
        }
      }
    }
    return best;
  }

  const Dialect& dialect_;
  const PairsSeen& pairs_;
};

}  // namespace

LevelIndex::LevelIndex(const Dialect& dialect, const std::vector<FittedLevel>& levels)
    : places_(dialect.operators.size()) {
  for (std::size_t i = 0; i < levels.size(); ++i) {
    const std::vector<Sort>& members = levels[i].operators;
    const auto is_infix = [&](Sort op) { return dialect.operators[op].form == Form::Infix; };
    const Assoc assoc = levels[i].assoc.value_or(
        std::ranges::any_of(members, is_infix) ? Assoc::Left : Assoc::Right);
    for (const Sort op : members) places_[op] = {i, i, assoc};
  }
  for (const FittedLevel& level : levels) {
    for (const Sort op : level.operators) {
      if (level.left_like != kNoSort) places_[op].left_level = places_[level.left_like].level;
    }
  }
}

Seen LevelIndex::grouping(Sort a, Sort b) const {
  const Place& first = places_[a];
  const std::size_t claim = places_[b].left_level;
  if (first.level != claim) return first.level > claim ? Seen::Left : Seen::Right;
  if (first.assoc == Assoc::None) return Seen::Rejected;
  return first.assoc == Assoc::Right ? Seen::Right : Seen::Left;
}

std::vector<FittedLevel> with_left_levels(const Dialect& dialect, const PairsSeen& pairs,
                                          std::vector<FittedLevel> levels) {
  return LeftLevelSearch(dialect, pairs).run(std::move(levels));
}

}  // namespace fixity
