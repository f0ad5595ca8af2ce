#include "oracle/tables/edit.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>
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

/// Tells a move by three operators: one on the new level, or else the farthest that was passed; and
/// one that was left behind.
class MoveDescriber {
 public:
  MoveDescriber(const Edit& edit, std::span<const Edit> all, const Dialect& dialect,
                const PairsSeen& pairs)
      : edit_(edit),
        dialect_(dialect),
        pairs_(pairs),
        rungs_(rungs_after(dialect, all)),
        from_(level_of(edit.operators[0])),
        to_(edit.rung.value_or(from_)),
        several_(edit.operators.size() > 1) {}

  [[nodiscard]] std::optional<std::string> describe(const std::string& subject) const {
    const bool tighter = to_ > from_;
    const auto is_passed = [&](Sort op) {
      return is_at_odds(op) && (tighter ? level_of(op) >= from_ && rungs_[op] < to_
                                        : level_of(op) <= from_ && rungs_[op] > to_);
    };
    // `LIKE _ ESCAPE` goes where `LIKE` goes, so one from the same level is no host.
    const auto host = landmark([&](Sort op) { return rungs_[op] == to_ && level_of(op) != from_; });
    const auto last = host ? host : landmark(is_passed, to_);
    if (!last) return std::nullopt;
    const auto first = landmark(is_passed);
    const auto peer = landmark([&](Sort op) { return level_of(op) == from_; });
    const std::string now =
        host ? on_the_level_of(*host) : binds(tighter) + " than " + mention(dialect_, *last);
    std::string before = peer ? on_the_level_of(*peer) : binds(!tighter);
    if (!peer && first && level_of(*first) != level_of(*last)) {
      before += " than " + mention(dialect_, *first);
    }
    before =
        level_of(*last) == from_ ? "they are on one level" : (several_ ? "they " : "it ") + before;
    return fmt::format("{} {}; in {} {}", subject, now, dialect_.name(), before);
  }

 private:
  [[nodiscard]] int level_of(Sort op) const { return dialect_.operators[op].level; }
  [[nodiscard]] std::string on_the_level_of(Sort op) const {
    return fmt::format("{} on the level of {}", several_ ? "are" : "is", mention(dialect_, op));
  }
  [[nodiscard]] std::string binds(bool tighter) const {
    return fmt::format("{} {}", several_ ? "bind" : "binds", tighter ? "tighter" : "looser");
  }

  /// Whether it was seen to group wrongly with one of the edit's operators.
  [[nodiscard]] bool is_at_odds(Sort other) const {
    const auto is_wrong = [&](Sort a, Sort b) {
      return pairs_[a][b].seen != Seen::Nothing && pairs_[a][b].seen != seen_in(dialect_, a, b);
    };
    return std::ranges::any_of(edit_.operators,
                               [&](Sort op) { return is_wrong(op, other) || is_wrong(other, op); });
  }

  /// An operator to name a level by. "Binds tighter than `+`" misleads if `+` has moved too, so one
  /// that stays is best; then one that is near the old level, or else `near`; then an infix one.
  template <typename Test>
  [[nodiscard]] std::optional<Sort> landmark(Test is_there, std::optional<Rung> near = {}) const {
    std::map<std::tuple<bool, Rung, bool, bool>, Sort> ranked;
    for (Sort op = 0; op < dialect_.operator_count(); ++op) {
      const Form form = dialect_.operators[op].form;
      if (!is_there(op) || form == Form::Closed || std::ranges::count(edit_.operators, op) > 0) {
        continue;
      }
      const Rung distance = std::abs(level_of(op) - near.value_or(from_));
      ranked.try_emplace(
          {rungs_[op] != level_of(op), distance, !is_at_odds(op), form != Form::Infix}, op);
    }
    return ranked.empty() ? std::nullopt : std::optional(ranked.begin()->second);
  }

  const Edit& edit_;
  const Dialect& dialect_;
  const PairsSeen& pairs_;
  std::vector<Rung> rungs_;
  int from_;
  Rung to_;
  bool several_;
};

}  // namespace

std::string mention_all(const Dialect& dialect, const std::vector<Sort>& operators,
                        const std::vector<Sort>& shown) {
  constexpr std::size_t kMostNamed = 7;
  const auto level_of = [&](Sort op) { return is_operator(op) ? dialect.operators[op].level : -1; };
  const auto is_shown = [&](Sort op) { return std::ranges::count(shown, op) > 0; };
  std::set<int> levels;
  for (const Sort op : operators) {
    if (is_shown(op)) levels.insert(level_of(op));
  }
  std::vector<std::string> mentions;
  std::size_t hidden = 0;
  for (const Sort op : operators) {
    if (levels.insert(level_of(op)).second || is_shown(op) || operators.size() <= kMostNamed ||
        mentions.size() < 2) {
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
  const std::vector<Level>& old = dialect.table.levels;
  std::map<Rung, Level> levels;
  for (std::size_t i = 0; i < old.size(); ++i) {
    (levels[static_cast<Rung>(i)] = old[i]).operators.clear();
  }
  const auto rung_of = [&](const Written& op) { return rungs[dialect.find(pattern_of(op))]; };
  for (const Level& level : old) {
    const Level fresh{.assoc = level.assoc, .left_level = level.left_level};
    for (const Written& op : level.operators) {
      levels.try_emplace(rung_of(op), fresh).first->second.operators.push_back(op);
    }
  }
  // A `left_level` may name a level that has moved as a whole, so the name goes with it.
  for (std::size_t i = 0; i < old.size(); ++i) {
    std::string& name = levels[rung_of(old[i].operators[0])].name;
    if (levels[static_cast<Rung>(i)].operators.empty() && name.empty()) name = old[i].name;
  }
  for (const Edit& edit : edits) {
    for (const Sort op : edit.operators) {
      std::optional<Assoc>& assoc = levels[rungs[op]].assoc;
      if (!edit.is_move()) assoc = edit.assoc;
      if (!assoc && dialect.operators[op].form == Form::Infix) assoc = dialect.operators[op].assoc;
    }
  }
  Table table = dialect.table;
  table.levels.clear();
  table.limits.clear();
  for (auto& [rung, level] : levels) {
    if (!level.operators.empty()) table.levels.push_back(std::move(level));
  }
  for (Level& level : table.levels) {
    if (std::ranges::count(table.levels, level.left_level, &Level::name) == 0)
      level.left_level.clear();
  }
  return table;
}

std::optional<std::string> describe(const Edit& edit, std::span<const Edit> all,
                                    const Dialect& dialect, const PairsSeen& pairs,
                                    const std::vector<Sort>& shown) {
  const std::string subject = mention_all(dialect, edit.operators, shown);
  if (edit.is_move()) return MoveDescriber(edit, all, dialect, pairs).describe(subject);
  const bool several = edit.operators.size() > 1;
  std::set<int> levels;
  for (const Sort op : edit.operators) levels.insert(dialect.operators[op].level);
  return fmt::format("{}{} {}; in {} {} {}", subject,
                     levels.size() > 1 ? fmt::format(", on {} levels,", levels.size()) : "",
                     behaviour_of(edit.assoc, several), dialect.name(), several ? "they" : "it",
                     behaviour_of(dialect.operators[edit.operators[0]].assoc, several));
}

}  // namespace fixity
