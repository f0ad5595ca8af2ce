// Finds edits in three steps.
//
// 1. A level has turned if its operators group another way with themselves, as in `a - b - c`.
// 2. Each pair that is still wrong has an operator out of place. One that is wrong beside several
//    levels is blamed, and so on with the pairs that are left. If `%` has gone to the level of
//    `||`, it is wrong beside nine levels, and each of their operators beside one.
// 3. Each blamed operator goes to the nearest place that fits most of its pairs, and those that are
//    in its way there move too. If that leaves it wrong beside several levels, it gets no edit.
#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>
#include <tuple>
#include <utility>

#include "oracle/tables/edit.h"

namespace fixity {
namespace {

struct Position {
  Rung level = 0;
  Rung left_level = 0;
  Assoc assoc = Assoc::Left;
};

/// In the order of `Assoc`.
constexpr std::array kSeenByAssoc = {Seen::Left, Seen::Right, Seen::Rejected, Seen::Chain};

/// Parsers differ on whether `a < b < c` is an error. Those that take it group it to the left.
Seen predict(const Position& a, const Position& b) {
  if (a.level != b.left_level) return a.level > b.left_level ? Seen::Left : Seen::Right;
  return a.assoc == Assoc::None ? Seen::Left : kSeenByAssoc.at(static_cast<std::size_t>(a.assoc));
}

class EditSearch {
 public:
  EditSearch(const Dialect& dialect, const PairsSeen& pairs) : dialect_(dialect), pairs_(pairs) {
    for (const Operator& op : dialect.operators) {
      positions_.push_back(
          {static_cast<Rung>(op.level), static_cast<Rung>(op.left_level), op.assoc});
    }
  }

  std::vector<Edit> run() {
    turn_levels();
    std::vector<Sort> blamed = blame();
    // An infix operator competes on both sides, so its pairs say most about its place.
    std::ranges::stable_partition(
        blamed, [&](Sort op) { return dialect_.operators[op].form == Form::Infix; });
    for (const Sort op : blamed) settle(op);
    std::vector<Edit> edits = moves();
    std::ranges::move(turns(), std::back_inserter(edits));
    return edits;
  }

 private:
  [[nodiscard]] int level_of(Sort op) const { return dialect_.operators[op].level; }

  /// How it groups in `x A y A z`, if that was seen.
  [[nodiscard]] std::optional<Assoc> own_assoc(Sort op) const {
    const auto* seen = std::ranges::find(kSeenByAssoc, pairs_[op][op].seen);
    if (seen == kSeenByAssoc.end() || dialect_.operators[op].left_level != level_of(op)) return {};
    return static_cast<Assoc>(seen - kSeenByAssoc.begin());
  }

  /// Whether the two, where they are now, group as they were seen to in both orders.
  [[nodiscard]] bool fit(Sort a, Sort b) const {
    const auto agrees = [&](Sort left, Sort right) {
      const Seen seen = pairs_[left][right].seen;
      return seen == Seen::Nothing || seen == Seen::Rejected ||
             seen == predict(positions_[left], positions_[right]);
    };
    return agrees(a, b) && agrees(b, a);
  }

  void turn_levels() {
    std::map<int, std::set<Assoc>> seen;
    for (Sort op = 0; op < dialect_.operator_count(); ++op) {
      if (const auto assoc = own_assoc(op)) seen[level_of(op)].insert(*assoc);
    }
    for (Sort op = 0; op < dialect_.operator_count(); ++op) {
      if (seen[level_of(op)].size() == 1) positions_[op].assoc = *seen[level_of(op)].begin();
    }
  }

  /// One that is wrong beside several levels goes first; of those a prefix one, since parsers give
  /// each a rule of its own; and then the one with most wrong pairs, so that few are blamed.
  std::vector<Sort> blame() {
    std::vector<Sort> blamed;
    while (true) {
      std::tuple<bool, bool, std::size_t, std::size_t> most;
      Sort worst = kNoSort;
      for (Sort op = 0; op < dialect_.operator_count(); ++op) {
        std::set<int> levels;
        std::size_t wrong = 0;
        for (Sort other = 0; other < dialect_.operator_count() && !unsettled_[op]; ++other) {
          if (unsettled_[other] || fit(op, other)) continue;
          levels.insert(level_of(other));
          ++wrong;
        }
        const bool is_prefix = dialect_.operators[op].form == Form::Prefix;
        const std::tuple rank(levels.size() > 1, is_prefix, levels.size(), wrong);
        if (wrong == 0 || rank <= most) continue;
        most = rank;
        worst = op;
      }
      if (worst == kNoSort) return blamed;
      unsettled_.set(blamed.emplace_back(worst));
    }
  }

  /// On each level that has operators, and in each gap.
  [[nodiscard]] std::vector<Position> places_for(Sort op) const {
    const Position& own = positions_[op];
    std::vector<Position> places;
    std::set<Rung> rungs = {-1, static_cast<Rung>(dialect_.table.levels.size())};
    for (Sort other = 0; other < dialect_.operator_count(); ++other) {
      const Position& host = positions_[other];
      const bool may_join = host.assoc != Assoc::Chain || is_plain_infix(dialect_.operators[op]);
      if (rungs.insert(host.level).second && may_join) places.push_back(host);
    }
    for (const Operator& any : dialect_.operators) rungs.insert(any.level);
    for (auto below = rungs.begin(); std::next(below) != rungs.end(); ++below) {
      const Rung gap = (*below + *std::next(below)) / 2;
      // It goes on claiming its left operand where it did, as PHP's `=` does.
      places.push_back({gap, own.left_level == own.level ? gap : own.left_level,
                        own_assoc(op).value_or(own.assoc)});
    }
    return places;
  }

  /// Puts it where it fits the most settled operators, and returns those that it does not fit. It
  /// keeps to others of its level if it can, and joins another level only if no gap will do.
  std::vector<Sort> place(Sort op) {
    unsettled_.reset(op);
    std::map<std::tuple<std::size_t, bool, bool, Rung>, std::pair<Position, std::vector<Sort>>>
        ranked;
    for (const Position& candidate : places_for(op)) {
      positions_[op] = candidate;
      std::vector<Sort> rivals;
      bool has_peer = candidate.level == level_of(op);
      bool has_host = false;
      for (Sort other = 0; other < dialect_.operator_count(); ++other) {
        if (!unsettled_[other] && !fit(op, other)) rivals.push_back(other);
        if (other == op || positions_[other].level != candidate.level) continue;
        (level_of(other) == level_of(op) ? has_peer : has_host) = true;
      }
      const Rung distance = std::abs(candidate.level - level_of(op));
      ranked.try_emplace({rivals.size(), !has_peer, has_host, distance}, candidate, rivals);
    }
    positions_[op] = ranked.begin()->second.first;
    return ranked.begin()->second.second;
  }

  /// `(int) a ++` may be misread because `++` has moved, though the cast was blamed.
  void settle(Sort op) {
    const auto before = std::pair(positions_, unsettled_);
    const std::vector<Sort> rivals = place(op);
    for (const Sort rival : rivals) unsettled_.set(rival);
    std::set<int> levels;
    for (const Sort rival : rivals) {
      const Position old = positions_[rival];
      if (place(rival).empty()) continue;
      positions_[rival] = old;
      levels.insert(level_of(rival));
    }
    if (levels.size() > 1) std::tie(positions_, unsettled_) = before;
  }

  [[nodiscard]] std::vector<Edit> moves() const {
    std::map<std::pair<int, Rung>, std::vector<Sort>> by_route;
    for (Sort op = 0; op < dialect_.operator_count(); ++op) {
      by_route[{level_of(op), positions_[op].level}].push_back(op);
    }
    std::vector<Edit> edits;
    for (const auto& [route, operators] : by_route) {
      if (route.first != route.second) edits.push_back({operators, route.second});
    }
    return edits;
  }

  /// A parser that gets many levels of one associativity wrong, and alike, has one mistake.
  [[nodiscard]] std::vector<Edit> turns() const {
    constexpr std::size_t kManyLevels = 5;
    std::map<std::pair<Assoc, Assoc>, std::map<Rung, std::vector<Sort>>> turned;
    for (Sort op = 0; op < dialect_.operator_count(); ++op) {
      const std::pair change(dialect_.operators[op].assoc, positions_[op].assoc);
      // One that joins another level groups as that does, which is a part of its move.
      const Rung rung = positions_[op].level;
      const bool has_joined = rung != level_of(op) && rung == std::floor(rung);
      const bool was_seen =
          std::ranges::count(pairs_[op], Seen::Nothing, &PairSeen::seen) < std::ssize(pairs_);
      if (change.first != change.second && !has_joined && was_seen) {
        turned[change][rung].push_back(op);
      }
    }
    std::vector<Edit> edits;
    for (const auto& [change, levels] : turned) {
      for (const auto& [level, operators] : levels) {
        if (levels.size() < kManyLevels || level == levels.begin()->first) {
          edits.push_back({.assoc = change.second});
        }
        std::ranges::copy(operators, std::back_inserter(edits.back().operators));
      }
    }
    return edits;
  }

  const Dialect& dialect_;
  const PairsSeen& pairs_;
  std::vector<Position> positions_;
  SortSet unsettled_;  ///< Those that are blamed, and have found no place.
};

}  // namespace

std::vector<Edit> find_edits(const Dialect& dialect, const PairsSeen& pairs) {
  return EditSearch(dialect, pairs).run();
}

}  // namespace fixity
