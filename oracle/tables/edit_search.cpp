// Finds edits by a beam search. Each step tries every group of operators that has a pair wrong in
// every place, and every level with every associativity, and keeps the few tables that get most
// pairs right. A group is operators that behave alike, those of one form or level, or a few levels.
#include <algorithm>
#include <array>
#include <cmath>
#include <set>
#include <utility>

#include "oracle/tables/edit.h"

namespace fixity {
namespace {

/// Operators of one level and form that were seen to behave alike.
struct Peers {
  std::vector<Sort> operators;
  int level = 0;
  Form form = Form::Infix;
  bool may_chain = false;
};

struct Position {
  Rung level = 0;
  Rung left_level = 0;
  Assoc assoc = Assoc::Left;
  bool moved = false;
};

/// An edit, by indices of peers.
struct Step {
  std::vector<std::size_t> peers;
  std::vector<Rung> rungs;
  std::map<Rung, Assoc> assocs;
};

struct Ladder {
  std::vector<Position> positions;
  std::vector<Step> steps;
  double cost = 0;
};

Seen predict(const Position& a, const Position& b) {
  if (a.level != b.left_level) return a.level > b.left_level ? Seen::Left : Seen::Right;
  constexpr std::array kByAssoc = {Seen::Left, Seen::Right, Seen::Rejected, Seen::Chain};
  return kByAssoc[static_cast<std::size_t>(a.assoc)];
}

bool agrees(Seen seen, Seen predicted) {
  return seen == Seen::Nothing || seen == predicted ||
         (seen == Seen::Run && predicted != Seen::Rejected);
}

class EditSearch {
 public:
  EditSearch(const Dialect& dialect, const PairsSeen& pairs) : dialect_(dialect), pairs_(pairs) {}

  std::vector<Edit> run() {
    constexpr std::size_t kBeam = 6;
    constexpr std::size_t kMostEdits = 48;
    find_peers();
    Ladder best = start_;
    for (std::vector<Ladder> beam = {start_}; !beam.empty() && beam[0].steps.size() < kMostEdits;) {
      std::vector<Ladder> next;
      for (const Ladder& ladder : beam) improve(ladder, next);
      std::ranges::stable_sort(next, {}, &Ladder::cost);
      // The same edits in another order cost the same.
      const auto same_cost = [](const Ladder& a, const Ladder& b) {
        return std::abs(a.cost - b.cost) < 1e-9;
      };
      next.erase(std::ranges::unique(next, same_cost).begin(), next.end());
      next.resize(std::min(next.size(), next.empty() || next[0].steps.size() > kBeam ? 1 : kBeam));
      if (!next.empty() && next[0].cost < best.cost) best = next[0];
      beam = std::move(next);
    }
    drop_doubtful(best.steps);
    return as_edits(level_by_level(best.steps));
  }

 private:
  /// Spoiling a pair that was seen to be right costs more than leaving a wrong one unexplained,
  /// since that may have another cause.
  static constexpr double kCostOfSpoiling = 2;
  static constexpr double kCostOfAnEdit = 0.5;
  static constexpr double kCostOfAnOperator = 0.15;

  void find_peers() {
    std::map<std::string, std::size_t> by_behaviour;
    for (Sort sort = 0; sort < dialect_.operator_count(); ++sort) {
      const Operator& op = dialect_.operators[sort];
      std::string behaviour;
      for (Sort other = 0; other < dialect_.operator_count(); ++other) {
        behaviour += {static_cast<char>(pairs_[sort][other].seen),
                      static_cast<char>(pairs_[other][sort].seen)};
      }
      if (behaviour.find_first_not_of(static_cast<char>(Seen::Nothing)) == std::string::npos) {
        continue;
      }
      const bool may_chain = is_plain_infix(op);
      behaviour += {static_cast<char>(op.level), static_cast<char>(op.form), may_chain ? 'c' : 'n'};
      const auto [entry, added] = by_behaviour.try_emplace(behaviour, peers_.size());
      if (added) {
        peers_.push_back({.level = op.level, .form = op.form, .may_chain = may_chain});
        start_.positions.push_back(
            {static_cast<Rung>(op.level), static_cast<Rung>(op.left_level), op.assoc});
      }
      peers_[entry->second].operators.push_back(sort);
    }
    for (std::size_t a = 0; a < peers_.size(); ++a) {
      for (std::size_t b = 0; b < peers_.size(); ++b) {
        const Seen seen = pairs_[peers_[a].operators[0]][peers_[b].operators[0]].seen;
        const bool was_right = agrees(seen, predict(start_.positions[a], start_.positions[b]));
        const auto count =
            static_cast<double>(peers_[a].operators.size() * peers_[b].operators.size());
        cells_.push_back({seen, was_right, count});
        if (!was_right) start_.cost += count;
      }
    }
  }

  struct Cell {
    Seen seen = Seen::Nothing;
    bool was_right = true;
    double count = 0;
  };

  [[nodiscard]] const Cell& cell(std::size_t a, std::size_t b) const {
    return cells_[(a * peers_.size()) + b];
  }

  [[nodiscard]] double cost_of(const std::vector<Position>& positions, std::size_t a,
                               std::size_t b) const {
    const Cell& pair = cell(a, b);
    if (agrees(pair.seen, predict(positions[a], positions[b]))) return 0;
    return pair.count * (pair.was_right ? kCostOfSpoiling : 1);
  }

  /// Of the pairs that have one of these peers.
  [[nodiscard]] double cost_round(const std::vector<Position>& positions,
                                  const std::vector<std::size_t>& group) const {
    double cost = 0;
    for (const std::size_t a : group) {
      for (std::size_t b = 0; b < peers_.size(); ++b) {
        cost += cost_of(positions, a, b) + cost_of(positions, b, a);
      }
      for (const std::size_t b : group) cost -= cost_of(positions, a, b);
    }
    return cost;
  }

  void apply(const Step& step, std::vector<Position>& positions) const {
    for (std::size_t i = 0; i < step.rungs.size(); ++i) {
      Position& own = positions[step.peers[i]];
      const Rung rung = step.rungs[i];
      const auto host = std::ranges::find(positions, rung, &Position::level);
      const bool is_new = host == positions.end();
      // A level that moves as a whole goes on claiming its left operands where it did.
      const Rung left =
          is_new ? (own.left_level == own.level ? rung : own.left_level) : host->left_level;
      own = {rung, left, is_new ? own.assoc : host->assoc, true};
    }
    for (Position& position : positions) {
      if (const auto assoc = step.assocs.find(position.level); assoc != step.assocs.end()) {
        position.assoc = assoc->second;
      }
    }
  }

  /// Among edits that explain the same, those that move fewest operators cost least, and then those
  /// that are plainest to read.
  [[nodiscard]] double clumsiness(const Ladder& ladder, const Step& step) const {
    if (step.rungs.empty()) return 0;
    const Position& from = ladder.positions[step.peers[0]];
    const Form form = peers_[step.peers[0]].form;
    double count = 0;
    for (const std::size_t peer : step.peers) {
      count += static_cast<double>(peers_[peer].operators.size()) *
               (peers_[peer].form == Form::Prefix ? 0.2 : 1);
    }
    bool has_host = false;
    bool joins_its_kind = false;
    for (std::size_t peer = 0; peer < peers_.size(); ++peer) {
      const bool there = ladder.positions[peer].level == step.rungs[0];
      has_host = has_host || there;
      joins_its_kind = joins_its_kind || (there && peers_[peer].form == form);
    }
    const auto assoc = step.assocs.find(step.rungs[0]);
    const bool turns = assoc != step.assocs.end() && assoc->second != from.assoc;
    const double place = has_host ? (joins_its_kind ? 0 : 2e-4) : 1e-4;
    const double levels =
        peers_[step.peers.front()].level == peers_[step.peers.back()].level ? 0 : 0.1;
    return levels + (turns ? 0.1 : 0) + (count * kCostOfAnOperator) + place +
           (std::abs(step.rungs[0] - from.level) * 1e-6) + (step.rungs[0] < from.level ? 1e-5 : 0);
  }

  /// The cost of the ladder with one more step.
  double cost_with(const Ladder& ladder, const Step& step, double before) {
    scratch_ = ladder.positions;
    apply(step, scratch_);
    return ladder.cost - before + cost_round(scratch_, step.peers) + kCostOfAnEdit +
           clumsiness(ladder, step);
  }

  /// Adds the best of these steps, which all change the same peers, if it helps.
  void add_best(const Ladder& ladder, const std::vector<Step>& steps, std::vector<Ladder>& next) {
    const double before = steps.empty() ? 0 : cost_round(ladder.positions, steps[0].peers);
    const Step* best = nullptr;
    double least = ladder.cost;
    for (const Step& step : steps) {
      const double cost = cost_with(ladder, step, before);
      if (cost >= least) continue;
      least = cost;
      best = &step;
    }
    if (best == nullptr) return;
    Ladder& better = next.emplace_back(ladder);
    apply(*best, better.positions);
    better.steps.push_back(*best);
    better.cost = least;
  }

  [[nodiscard]] std::vector<Assoc> assocs_for(const std::vector<std::size_t>& group) const {
    std::vector<Assoc> assocs = {Assoc::Left, Assoc::Right, Assoc::None};
    if (std::ranges::all_of(group, [&](std::size_t peer) { return peers_[peer].may_chain; })) {
      assocs.push_back(Assoc::Chain);
    }
    return assocs;
  }

  /// To each level and into each gap. A group of several levels keeps their order.
  [[nodiscard]] std::vector<Step> moves_of(const Ladder& ladder,
                                           const std::vector<std::size_t>& group) const {
    std::set<Rung> rungs = {-1, static_cast<Rung>(dialect_.table.levels.size())};
    for (std::size_t level = 0; level < dialect_.table.levels.size(); ++level) {
      rungs.insert(static_cast<Rung>(level));
    }
    for (const Position& position : ladder.positions) rungs.insert(position.level);
    const int first = peers_[group.front()].level;
    const int levels = peers_[group.back()].level - first + 1;
    std::vector<Step> steps;
    for (auto below = rungs.begin(), above = std::next(below); above != rungs.end();
         below = above++) {
      Step into_gap{.peers = group};
      for (const std::size_t peer : group) {
        into_gap.rungs.push_back(
            *below + ((*above - *below) * (peers_[peer].level - first + 1) / (levels + 1)));
        into_gap.assocs[into_gap.rungs.back()] = ladder.positions[peer].assoc;
      }
      if (levels > 1) {
        steps.push_back(std::move(into_gap));
        continue;
      }
      for (const Assoc assoc : assocs_for(group)) {
        steps.emplace_back(into_gap).assocs.begin()->second = assoc;
      }
      const auto host = std::ranges::find(ladder.positions, *below, &Position::level);
      if (host != ladder.positions.end() && *below != first) {
        steps.push_back({.peers = group, .rungs = std::vector(group.size(), *below)});
      }
    }
    return steps;
  }

  [[nodiscard]] std::set<std::vector<std::size_t>> groups_to_try(const Ladder& ladder) const {
    constexpr int kMostLevels = 6;
    std::map<int, std::vector<std::size_t>> levels;
    std::map<int, std::vector<std::size_t>> at_odds;
    std::map<std::pair<int, Form>, std::vector<std::size_t>> forms;
    std::set<std::vector<std::size_t>> groups;
    for (std::size_t peer = 0; peer < peers_.size(); ++peer) {
      if (ladder.positions[peer].moved) continue;
      const int level = peers_[peer].level;
      levels[level].push_back(peer);
      if (cost_round(ladder.positions, {peer}) == 0) continue;
      groups.insert({peer});
      at_odds[level].push_back(peer);
      forms[{level, peers_[peer].form}].push_back(peer);
    }
    for (const auto& [key, group] : forms) groups.insert(group);
    for (const auto& [first, group] : at_odds) {
      groups.insert(group);
      std::vector<std::size_t> block;
      for (int level = first; level < first + kMostLevels && at_odds.contains(level); ++level) {
        block.insert(block.end(), levels[level].begin(), levels[level].end());
        groups.insert(block);
      }
    }
    return groups;
  }

  void improve(const Ladder& ladder, std::vector<Ladder>& next) {
    for (const std::vector<std::size_t>& group : groups_to_try(ladder)) {
      add_best(ladder, moves_of(ladder, group), next);
    }
    std::map<Rung, std::vector<std::size_t>> levels;
    for (std::size_t peer = 0; peer < peers_.size(); ++peer) {
      levels[ladder.positions[peer].level].push_back(peer);
    }
    for (const auto& [rung, group] : levels) {
      std::vector<Step> steps;
      for (const Assoc assoc : assocs_for(group)) {
        if (rung == std::floor(rung)) steps.push_back({.peers = group, .assocs = {{rung, assoc}}});
      }
      add_best(ladder, steps, next);
    }
  }

  /// An edit that spoils many pairs which were seen to be right would be a false claim.
  void drop_doubtful(std::vector<Step>& steps) const {
    constexpr double kMendedForEachSpoiled = 8;
    const auto positions_without = [&](std::size_t skipped) {
      std::vector<Position> positions = start_.positions;
      for (std::size_t i = 0; i < steps.size(); ++i) {
        if (i != skipped) apply(steps[i], positions);
      }
      return positions;
    };
    for (std::size_t i = 0; i < steps.size();) {
      const std::vector<Position> with = positions_without(steps.size());
      const std::vector<Position> without = positions_without(i);
      double mended = 0;
      double spoiled = 0;
      for (std::size_t a = 0; a < peers_.size(); ++a) {
        for (std::size_t b = 0; b < peers_.size(); ++b) {
          const double gain = cost_of(without, a, b) - cost_of(with, a, b);
          if (gain != 0) (gain > 0 ? mended : spoiled) += cell(a, b).count;
        }
      }
      if (mended > spoiled * kMendedForEachSpoiled) {
        ++i;
      } else {
        steps.erase(steps.begin() + static_cast<std::ptrdiff_t>(std::exchange(i, 0)));
      }
    }
  }

  /// How many levels of other operators the step takes its own past.
  [[nodiscard]] std::size_t levels_passed(const Step& step) const {
    std::set<int> passed;
    for (std::size_t peer = 0; peer < peers_.size(); ++peer) {
      const int level = peers_[peer].level;
      if (std::ranges::count(step.peers, peer) == 0 &&
          (level < level_before(step)) != (level < step.rungs[0])) {
        passed.insert(level);
      }
    }
    return passed.size();
  }

  /// Neighbouring levels can move in one step, but each has its own line in a parser: `NOT` and
  /// `IS NULL` may both bind too tightly, for two reasons. If they pass just one level, that one's
  /// line may be the only mistake.
  [[nodiscard]] std::vector<Step> level_by_level(const std::vector<Step>& steps) const {
    std::vector<Step> parts;
    for (const Step& step : steps) {
      if (step.rungs.empty() || levels_passed(step) == 1) {
        parts.push_back(step);
        continue;
      }
      for (std::size_t i = 0; i < step.rungs.size(); ++i) {
        if (i == 0 || step.rungs[i] != step.rungs[i - 1]) parts.emplace_back();
        parts.back().peers.push_back(step.peers[i]);
        parts.back().rungs.push_back(step.rungs[i]);
        if (const auto assoc = step.assocs.find(step.rungs[i]); assoc != step.assocs.end()) {
          parts.back().assocs.insert(*assoc);
        }
      }
    }
    return parts;
  }

  /// A parser that gets many levels of one associativity wrong, and alike, has one mistake.
  [[nodiscard]] bool is_sweeping(const std::vector<Step>& steps, Assoc from, Assoc to) const {
    constexpr std::ptrdiff_t kManyLevels = 5;
    return std::ranges::count_if(steps, [&](const Step& step) {
             return step.rungs.empty() && assoc_before(step) == from &&
                    step.assocs.begin()->second == to;
           }) >= kManyLevels;
  }

  [[nodiscard]] Assoc assoc_before(const Step& step) const {
    return dialect_.table.levels[static_cast<std::size_t>(step.assocs.begin()->first)]
        .assoc.value_or(Assoc::Right);
  }

  [[nodiscard]] int level_before(const Step& step) const { return peers_[step.peers[0]].level; }

  /// Whether the step takes its operators off their level, and past no other.
  [[nodiscard]] bool splits(const Step& step) const {
    return std::abs(step.rungs[0] - level_before(step)) < 1;
  }

  /// One rule of a parser can split a level into several, or take in operators from many levels.
  [[nodiscard]] bool move_together(const std::vector<Step>& steps, const Step& a,
                                   const Step& b) const {
    constexpr std::size_t kACatchAll = 3;
    if (level_before(a) == level_before(b)) {
      return a.rungs[0] == b.rungs[0] || (splits(a) && splits(b));
    }
    std::set<int> sources;
    for (const Step& step : steps) {
      if (!step.rungs.empty() && step.rungs[0] == a.rungs[0]) sources.insert(level_before(step));
    }
    return a.rungs[0] == b.rungs[0] && sources.size() >= kACatchAll;
  }

  [[nodiscard]] bool belong_together(const std::vector<Step>& steps, const Step& a,
                                     const Step& b) const {
    if (a.rungs.empty() != b.rungs.empty()) return false;
    if (!a.rungs.empty()) return move_together(steps, a, b);
    const Assoc to = a.assocs.begin()->second;
    return assoc_before(a) == assoc_before(b) && to == b.assocs.begin()->second &&
           is_sweeping(steps, assoc_before(a), to);
  }

  [[nodiscard]] std::vector<Edit> as_edits(const std::vector<Step>& steps) const {
    std::vector<Position> positions = start_.positions;
    for (const Step& step : steps) apply(step, positions);
    std::vector<Edit> edits;
    std::vector<bool> taken(steps.size());
    for (std::size_t i = 0; i < steps.size(); ++i) {
      if (taken[i]) continue;
      Edit& edit = edits.emplace_back();
      std::map<Sort, Rung> places;
      for (std::size_t j = i; j < steps.size(); ++j) {
        if (taken[j] || (j > i && !belong_together(steps, steps[i], steps[j]))) continue;
        taken[j] = true;
        edit.assocs.insert(steps[j].assocs.begin(), steps[j].assocs.end());
        for (const std::size_t peer : steps[j].peers) {
          // One that left the level, or came to it, is the business of another edit.
          if (steps[j].rungs.empty() && positions[peer].moved) continue;
          for (const Sort op : peers_[peer].operators) places[op] = positions[peer].level;
        }
      }
      for (const auto& [op, rung] : places) {
        edit.operators.push_back(op);
        if (!steps[i].rungs.empty()) edit.rungs.push_back(rung);
      }
      if (edit.operators.empty()) edits.pop_back();
    }
    return edits;
  }

  const Dialect& dialect_;
  const PairsSeen& pairs_;
  std::vector<Peers> peers_;
  std::vector<Cell> cells_;
  Ladder start_;
  std::vector<Position> scratch_;
};

}  // namespace

std::vector<Edit> find_edits(const Dialect& dialect, const PairsSeen& pairs) {
  for (Sort a = 0; a < dialect.operator_count(); ++a) {
    for (Sort b = 0; b < dialect.operator_count(); ++b) {
      if (!agrees(pairs[a][b].seen, seen_in(dialect, a, b))) {
        return EditSearch(dialect, pairs).run();
      }
    }
  }
  return {};
}

}  // namespace fixity
