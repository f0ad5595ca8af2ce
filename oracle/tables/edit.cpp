#include "oracle/tables/edit.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "parsers/dialect/compile.h"
#include "parsers/text/characters.h"

namespace fixity {
namespace {

std::vector<Rung> rungs_after(const Dialect& dialect, std::span<const Edit> edits) {
  std::vector<Rung> rungs;
  for (const Operator& op : dialect.operators) rungs.push_back(op.level);
  for (const Edit& edit : edits) {
    for (std::size_t i = 0; i < edit.rungs.size(); ++i) rungs[edit.operators[i]] = edit.rungs[i];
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

/// Where a level has gone into another, what named it names its operators instead.
void spell_out(Table& table, const Level& gone) {
  for (Limit& limit : table.limits) {
    for (auto* selectors : {&limit.operators, &limit.forbid, &limit.allow, &limit.only,
                            &limit.keep_bare, &limit.unspecified}) {
      if (std::erase_if(*selectors,
                        [&](const Written& selector) { return selector.text == gone.name; }) > 0) {
        selectors->insert(selectors->end(), gone.operators.begin(), gone.operators.end());
      }
    }
    if (limit.loosest && limit.loosest->text == gone.name) limit.loosest = gone.operators.front();
  }
  for (Level& level : table.levels) {
    if (level.left_level == gone.name) level.left_level.clear();
  }
}

/// "groups to the left", or for several operators "group to the left".
std::string behaviour_of(Assoc assoc, bool several) {
  constexpr std::array kOfOne = {"groups to the left", "groups to the right", "does not associate",
                                 "forms a chain"};
  constexpr std::array kOfSeveral = {"group to the left", "group to the right", "do not associate",
                                     "form a chain"};
  return (several ? kOfSeveral : kOfOne).at(static_cast<std::size_t>(assoc));
}

class MoveDescriber {
 public:
  MoveDescriber(const Edit& edit, std::span<const Edit> all, const Dialect& dialect,
                const PairsSeen& pairs, std::string subject)
      : edit_(edit),
        subject_(std::move(subject)),
        dialect_(dialect),
        pairs_(pairs),
        rungs_(rungs_after(dialect, all)),
        tighter_(edit.rungs[0] > dialect.operators[edit.operators[0]].level),
        from_(dialect.operators[tighter_ ? edit.operators.back() : edit.operators.front()].level),
        to_(tighter_ ? std::ranges::min(edit.rungs) : std::ranges::max(edit.rungs)),
        several_(edit.operators.size() > 1),
        new_levels_(std::set(edit.rungs.begin(), edit.rungs.end()).size()) {
    for (const Sort op : edit.operators) old_levels_.insert(dialect.operators[op].level);
  }

  [[nodiscard]] std::string describe() const {
    // The host is the operator to name in "is on the level of `||`". It must not be one that moved
    // there too, as `LIKE _ ESCAPE` does with `LIKE`.
    const std::optional<Sort> host = landmark([&](Sort op) {
      return new_levels_ == 1 && rungs_[op] == to_ &&
             (dialect_.operators[op].level != from_ || to_ == from_);
    });
    if (old_levels_.size() > 1) return describe_gathering(host);
    const std::optional<Sort> peer =
        landmark([&](Sort op) { return dialect_.operators[op].level == from_; });
    std::vector<Sort> passed;  // From the nearest to the farthest.
    for (Sort op = 0; op < dialect_.operator_count(); ++op) {
      const int level = dialect_.operators[op].level;
      const bool between =
          tighter_ ? level >= from_ && rungs_[op] <= to_ : level <= from_ && rungs_[op] >= to_;
      const bool is_level_with_some = !host && rungs_[op] == to_;
      if (between && !is_level_with_some && is_at_odds(op) &&
          std::ranges::count(edit_.operators, op) == 0) {
        passed.push_back(op);
      }
    }
    // "Binds tighter than `+`" misleads if `+` has moved too, so name another if there is one.
    const auto has_moved = [&](Sort op) { return rungs_[op] != dialect_.operators[op].level; };
    if (!std::ranges::all_of(passed, has_moved)) std::erase_if(passed, has_moved);
    std::ranges::stable_sort(
        passed, {}, [&](Sort op) { return std::abs(dialect_.operators[op].level - from_); });
    const auto first_of_level = [&](Sort op) {
      const int level = dialect_.operators[op].level;
      return landmark([&](Sort other) {
               return dialect_.operators[other].level == level && is_at_odds(other);
             })
          .value_or(op);
    };
    if (new_levels_ > 1 && (passed.empty() || is_split())) return describe_split(peer);
    if (!host && passed.empty()) {
      return fmt::format("{} {} on a level of {} own{}", subject_, is(), several_ ? "their" : "its",
                         turn());
    }
    const Sort last = host ? *host : first_of_level(passed.back());
    const std::string now =
        host ? fmt::format("{} on the level of {}", is(), mention(dialect_, last))
             : fmt::format("{} than {}{}", binds(tighter_), mention(dialect_, last), turn());
    std::string before = fmt::format("{} {}", it(), binds(!tighter_));
    if (dialect_.operators[last].level == from_) {
      before = "they are on one level";
    } else if (peer) {
      before = fmt::format("{} {} on the level of {}", it(), is(), mention(dialect_, *peer));
    } else if (!passed.empty() &&
               dialect_.operators[passed.front()].level != dialect_.operators[last].level) {
      before += " than " + mention(dialect_, first_of_level(passed.front()));
    }
    return fmt::format("{} {}; in {} {}", subject_, now, dialect_.name(), before);
  }

 private:
  [[nodiscard]] bool is_split() const {
    return std::ranges::all_of(edit_.operators, [&](Sort op) {
      return std::abs(rungs_[op] - dialect_.operators[op].level) < 1;
    });
  }

  [[nodiscard]] std::string describe_gathering(std::optional<Sort> host) const {
    return fmt::format("{} are on {}; in {} they are on {} {}levels", subject_,
                       host ? "the level of " + mention(dialect_, *host) : "one level",
                       dialect_.name(), old_levels_.size(), host ? "other " : "");
  }

  [[nodiscard]] std::string describe_split(std::optional<Sort> peer) const {
    return fmt::format("{} are on {} different levels; in {} they are {}", subject_, new_levels_,
                       dialect_.name(),
                       peer ? "all on the level of " + mention(dialect_, *peer) : "on one");
  }

  [[nodiscard]] const char* is() const { return several_ ? "are" : "is"; }
  [[nodiscard]] const char* it() const { return several_ ? "they" : "it"; }
  [[nodiscard]] std::string binds(bool tighter) const {
    return fmt::format("{} {}", several_ ? "bind" : "binds", tighter ? "tighter" : "looser");
  }

  /// For a new level that also has another associativity.
  [[nodiscard]] std::string turn() const {
    const auto assoc = edit_.assocs.find(edit_.rungs[0]);
    const Operator& op = dialect_.operators[edit_.operators[0]];
    const bool turns =
        assoc != edit_.assocs.end() && assoc->second != op.assoc && op.form == Form::Infix;
    return turns ? " and " + behaviour_of(assoc->second, several_) : "";
  }

  /// Whether it was seen to group wrongly with one of the edit's operators.
  [[nodiscard]] bool is_at_odds(Sort other) const {
    const auto is_wrong = [&](Sort a, Sort b) {
      return pairs_[a][b].seen != Seen::Nothing && pairs_[a][b].seen != seen_in(dialect_, a, b);
    };
    return std::ranges::any_of(edit_.operators,
                               [&](Sort op) { return is_wrong(op, other) || is_wrong(other, op); });
  }

  /// An operator to name a level by: one that stays, that was seen, and that is infix if any is.
  template <typename Test>
  [[nodiscard]] std::optional<Sort> landmark(Test is_there) const {
    std::optional<Sort> best;
    int best_rank = -1;
    for (Sort op = 0; op < dialect_.operator_count(); ++op) {
      if (!is_there(op) || std::ranges::count(edit_.operators, op) > 0) continue;
      const Operator& candidate = dialect_.operators[op];
      const int rank = (rungs_[op] == candidate.level ? 4 : 0) + (is_at_odds(op) ? 2 : 0) +
                       (candidate.form == Form::Infix ? 1 : 0);
      if (rank <= best_rank || candidate.form == Form::Closed) continue;
      best_rank = rank;
      best = op;
    }
    return best;
  }

  const Edit& edit_;
  std::string subject_;
  const Dialect& dialect_;
  const PairsSeen& pairs_;
  std::vector<Rung> rungs_;
  bool tighter_;
  int from_;
  Rung to_;
  bool several_;
  std::size_t new_levels_;
  std::set<int> old_levels_;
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
  std::vector<const Level*> gone;
  for (std::size_t i = 0; i < old.size(); ++i) {
    (levels[static_cast<Rung>(i)] = old[i]).operators.clear();
  }
  for (std::size_t i = 0; i < old.size(); ++i) {
    std::set<Rung> destinations;
    for (const Written& written : old[i].operators) {
      const Rung rung = *destinations.insert(rungs[dialect.find(pattern_of(written))]).first;
      levels.try_emplace(rung, Level{.assoc = old[i].assoc, .left_level = old[i].left_level});
      levels[rung].operators.push_back(written);
    }
    if (old[i].name.empty() || destinations.contains(static_cast<Rung>(i))) continue;
    const Rung rung = *destinations.begin();
    levels[static_cast<Rung>(i)].name.clear();
    if (destinations.size() == 1 && rung != std::floor(rung) && levels[rung].name.empty()) {
      levels[rung].name = old[i].name;
    } else {
      gone.push_back(&old[i]);
    }
  }
  Table table = dialect.table;
  table.levels.clear();
  for (auto& [rung, level] : levels) {
    for (const Edit& edit : edits) {
      const auto assoc = edit.assocs.find(rung);
      if (assoc != edit.assocs.end() && (level.assoc || assoc->second != Assoc::Right)) {
        level.assoc = assoc->second;
      }
    }
    const auto is_infix = [&](const Written& op) {
      return op.text.starts_with('_') && (op.text.ends_with('_') || op.text.ends_with("_?"));
    };
    if (!level.assoc && std::ranges::any_of(level.operators, is_infix)) level.assoc = Assoc::Right;
    if (!level.operators.empty()) table.levels.push_back(std::move(level));
  }
  for (const Level* level : gone) spell_out(table, *level);
  return table;
}

std::string describe(const Edit& edit, std::span<const Edit> all, const Dialect& dialect,
                     const PairsSeen& pairs, const std::vector<Sort>& shown) {
  const std::string subject = mention_all(dialect, edit.operators, shown);
  if (edit.is_move()) return MoveDescriber(edit, all, dialect, pairs, subject).describe();
  const bool several = edit.operators.size() > 1;
  const std::string levels =
      edit.assocs.size() > 1 ? fmt::format(", on {} levels,", edit.assocs.size()) : "";
  return fmt::format("{}{} {}; in {} {} {}", subject, levels,
                     behaviour_of(edit.assocs.begin()->second, several), dialect.name(),
                     several ? "they" : "it",
                     behaviour_of(dialect.operators[edit.operators[0]].assoc, several));
}

}  // namespace fixity
