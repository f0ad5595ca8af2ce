#include "oracle/tables/edit.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <tuple>

#include "parsers/dialect/compile.h"
#include "parsers/text/characters.h"

namespace fixity {
namespace {

std::vector<Rung> rungs_after(const Dialect& dialect, std::span<const Edit> edits) {
  std::vector<Rung> rungs;
  for (const Operator& op : dialect.operators) rungs.push_back(op.level);
  for (const Edit& edit : edits) {
    for (const Sort op : edit.operators) rungs[op] = edit.rung.value_or(rungs[op]);
  }
  // A pattern with a tail goes where the one without it goes.
  for (Sort op = 0; op < dialect.operator_count(); ++op) {
    for (const Slot& slot : dialect.operators[op].slots) {
      if (slot.read_as != kNoSort && dialect.operators[op].open_right()) {
        rungs[op] = rungs[slot.read_as];
      }
    }
  }
  return rungs;
}

/// "groups to the left", or for several operators "group to the left".
std::string behaviour_of(Assoc assoc, bool several) {
  constexpr std::array kOfOne = {"groups to the left", "groups to the right", "does not associate",
                                 "forms a chain"};
  constexpr std::array kOfSeveral = {"group to the left", "group to the right", "do not associate",
                                     "form a chain"};
  return (several ? kOfSeveral : kOfOne).at(static_cast<std::size_t>(assoc));
}

/// Whether `a` was seen to take an operand that `b` reached for too.
bool takes_from(const PairsSeen& pairs, Sort a, Sort b) {
  return pairs[a][b].seen == Seen::Left || pairs[b][a].seen == Seen::Right;
}

/// The other operators by which a move is told.
struct Landmarks {
  std::optional<Sort> host;      ///< On the new level.
  std::optional<Sort> farthest;  ///< Of those that it has passed.
  std::optional<Sort> nearest;
  std::optional<Sort> peer;  ///< On the old level.
};

Landmarks landmarks_of(const Edit& edit, const std::vector<Rung>& rungs, const Dialect& dialect,
                       const PairsSeen& pairs) {
  const auto level_of = [&](Sort op) { return dialect.operators[op].level; };
  const int from = level_of(edit.operators[0]);
  const Rung to = rungs[edit.operators[0]];
  const auto wins = [&](Sort op) {
    return std::ranges::any_of(edit.operators,
                               [&](Sort own) { return takes_from(pairs, op, own); });
  };
  const auto loses = [&](Sort op) {
    return std::ranges::any_of(edit.operators,
                               [&](Sort own) { return takes_from(pairs, own, op); });
  };
  // "Binds tighter than `+`" misleads if `+` has moved too, so one that stays is best.
  const auto best = [&](Rung near, const auto& is_there) {
    std::map<std::tuple<bool, Rung, bool, bool>, Sort> ranked;
    for (Sort op = 0; op < dialect.operator_count(); ++op) {
      const Form form = dialect.operators[op].form;
      const bool is_own = std::ranges::count(edit.operators, op) > 0;
      if (is_own || form == Form::Closed || !is_there(op)) continue;
      ranked.try_emplace({rungs[op] != level_of(op), std::abs(level_of(op) - near),
                          !wins(op) && !loses(op), form != Form::Infix},
                         op);
    }
    return ranked.empty() ? std::nullopt : std::optional(ranked.begin()->second);
  };
  const auto is_passed = [&](Sort op) {
    return to > from ? level_of(op) >= from && loses(op) && !wins(op)
                     : level_of(op) <= from && wins(op) && !loses(op);
  };
  // `LIKE _ ESCAPE` goes where `LIKE` goes, so one from the same level is no host.
  return {.host = best(to, [&](Sort op) { return rungs[op] == to && level_of(op) != from; }),
          .farthest = best(to, is_passed),
          .nearest = best(from, is_passed),
          .peer = best(from, [&](Sort op) { return level_of(op) == from; })};
}

/// What follows the operators in "`%` is on the level of `||`; in c it is on the level of `*`".
std::optional<std::string> describe_move(const Edit& edit, const Landmarks& marks,
                                         const Dialect& dialect) {
  const std::optional<Sort> last = marks.host ? marks.host : marks.farthest;
  if (!last) return std::nullopt;
  const auto level_of = [&](Sort op) { return dialect.operators[op].level; };
  const bool several = edit.operators.size() > 1;
  const bool tighter = edit.rung > level_of(edit.operators[0]);
  const std::string is_beside = several ? "are on the level of " : "is on the level of ";
  const std::string binds = several ? "bind " : "binds ";
  const std::string now =
      marks.host ? is_beside : binds + (tighter ? "tighter than " : "looser than ");
  std::string before = marks.peer ? is_beside + mention(dialect, *marks.peer)
                                  : binds + (tighter ? "looser" : "tighter");
  if (!marks.peer && marks.nearest && level_of(*marks.nearest) != level_of(*last)) {
    before += " than " + mention(dialect, *marks.nearest);
  }
  before = level_of(*last) == level_of(edit.operators[0]) ? "they are on one level"
                                                          : (several ? "they " : "it ") + before;
  return fmt::format("{}{}; in {} {}", now, mention(dialect, *last), dialect.name(), before);
}

}  // namespace

std::string mention_all(const Dialect& dialect, const std::set<Sort>& operators,
                        const std::set<Sort>& shown) {
  constexpr std::size_t kMostNamed = 7;
  const auto level_of = [&](Sort op) { return is_operator(op) ? dialect.operators[op].level : -1; };
  std::set<int> levels;
  for (const Sort op : operators) {
    if (shown.contains(op)) levels.insert(level_of(op));
  }
  std::vector<std::string> mentions;
  std::size_t hidden = 0;
  for (const Sort op : operators) {
    if (levels.insert(level_of(op)).second || shown.contains(op) ||
        operators.size() <= kMostNamed || mentions.size() < 2) {
      if (std::ranges::count(mentions, mention(dialect, op)) == 0) {
        mentions.push_back(mention(dialect, op));
      }
    } else {
      ++hidden;
    }
  }
  if (hidden > 0) mentions.push_back(fmt::format("{} more", hidden));
  return join_in_words(std::move(mentions), " and ");
}

std::string pattern_of(const Written& op) {
  std::string pattern = normalize_pattern(op.text);
  if (pattern.ends_with(" _?")) pattern.pop_back();
  return pattern;
}

Table edited_table(const Dialect& dialect, std::span<const Edit> edits) {
  const std::vector<Rung> rungs = rungs_after(dialect, edits);
  const Table& own = dialect.table;
  std::map<Rung, Level> levels;
  for (std::size_t i = 0; i < own.levels.size(); ++i) {
    (levels[static_cast<Rung>(i)] = own.levels[i]).operators.clear();
  }
  for (const Level& level : own.levels) {
    const Level fresh{.assoc = level.assoc, .left_level = level.left_level};
    for (const Written& op : level.operators) {
      const Rung rung = rungs[dialect.find(pattern_of(op))];
      levels.try_emplace(rung, fresh).first->second.operators.push_back(op);
    }
  }
  for (const Edit& edit : edits) {
    for (const Sort op : edit.operators) {
      std::optional<Assoc>& assoc = levels[rungs[op]].assoc;
      if (!edit.is_move()) assoc = edit.assoc;
      if (!assoc && dialect.operators[op].form == Form::Infix) assoc = dialect.operators[op].assoc;
    }
  }
  Table table{
      .name = own.name, .syntax = own.syntax, .lexicon = own.lexicon, .operands = own.operands};
  for (auto& [rung, level] : levels) {
    if (!level.operators.empty()) table.levels.push_back(std::move(level));
  }
  for (Level& level : table.levels) {
    const bool is_gone = std::ranges::count(table.levels, level.left_level, &Level::name) == 0;
    if (is_gone) level.left_level.clear();
  }
  return table;
}

std::optional<std::string> describe(const Edit& edit, std::span<const Edit> all,
                                    const Dialect& dialect, const PairsSeen& pairs,
                                    const std::set<Sort>& shown) {
  const std::string subject =
      mention_all(dialect, {edit.operators.begin(), edit.operators.end()}, shown);
  if (edit.is_move()) {
    const auto move =
        describe_move(edit, landmarks_of(edit, rungs_after(dialect, all), dialect, pairs), dialect);
    // `a = b = c` alone shows nothing of the level of `=`.
    return move && shown.size() != 1 ? std::optional(subject + " " + *move) : std::nullopt;
  }
  const bool several = edit.operators.size() > 1;
  std::set<int> levels;
  for (const Sort op : edit.operators) levels.insert(dialect.operators[op].level);
  return fmt::format("{}{} {}; in {} {} {}", subject,
                     levels.size() > 1 ? fmt::format(", on {} levels,", levels.size()) : "",
                     behaviour_of(edit.assoc, several), dialect.name(), several ? "they" : "it",
                     behaviour_of(dialect.operators[edit.operators[0]].assoc, several));
}

}  // namespace fixity
