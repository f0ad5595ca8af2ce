#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "conformance/infer/observe.h"
#include "parsers/dialect/table_file.h"

namespace fixity {
namespace {

class Author {
 public:
  Author(const Observations& observations, const std::vector<FittedLevel>& levels)
      : seen_(observations),
        dialect_(*observations.dialect),
        levels_(levels),
        index_(dialect_, levels) {}

  [[nodiscard]] Table write(bool strict_levels) const {
    Table table{
        .name = dialect_.name(), .strict_levels = strict_levels, .lexicon = dialect_.lexicon()};
    for (const FittedLevel& fitted : levels_) {
      Level& level = table.levels.emplace_back(Level{.assoc = fitted.assoc});
      for (const Sort op : fitted.operators) {
        level.operators.push_back({dialect_.operators[op].pattern});
        if (!level.assoc && dialect_.operators[op].form == Form::Infix) level.assoc = Assoc::Left;
      }
    }
    for (std::size_t i = 0; i < levels_.size(); ++i) {
      if (levels_[i].left_like == kNoSort) continue;
      table.levels[i].left_level = named_level(table, index_.level_of(levels_[i].left_like));
    }
    const auto text = [](const Limit& limit) { return write_table({.limits = {limit}}); };
    std::vector<std::pair<Limit, SortSet>> limits;
    for (Sort op = 0; op < dialect_.operator_count(); ++op) {
      for (std::size_t slot = 0; slot < seen_.slots[op].size(); ++slot) {
        const Limit limit = limit_for(table, op, slot);
        if (limit.forbid.empty() && limit.allow.empty() && limit.only.empty() &&
            limit.parentheses && limit.empty) {
          continue;
        }
        auto same = std::ranges::find_if(
            limits, [&](const auto& entry) { return text(entry.first) == text(limit); });
        (same == limits.end() ? limits.emplace_back(limit, SortSet()) : *same).second.set(op);
      }
    }
    for (auto& [limit, operators] : limits) {
      limit.operators = selectors(table, operators);
      table.limits.push_back(std::move(limit));
    }
    return table;
  }

 private:
  static std::string named_level(Table& table, std::size_t level) {
    return table.levels[level].name = fmt::format("level {}", level + 1);
  }

  /// The children that the levels would put bare into the slot, and that the subject refused there.
  [[nodiscard]] SortSet refused_bare(Sort op, std::size_t index) const {
    const Slot& slot = dialect_.operators[op].slots[index];
    SortSet refused = seen_.slots[op][index].bare | ~slot.exposed;
    for (Sort child = 0; child < dialect_.operator_count(); ++child) {
      if (!competes(dialect_.operators[child], slot)) continue;
      refused[child] = slot.kind == Slot::Kind::Left
                           ? seen_.pairs[child][op].seen == Seen::Rejected &&
                                 index_.grouping(child, op) == Seen::Left
                           : seen_.pairs[op][child].seen == Seen::Rejected &&
                                 index_.grouping(op, child) == Seen::Right;
    }
    return refused;
  }

  [[nodiscard]] Limit limit_for(Table& table, Sort op, std::size_t index) const {
    constexpr std::array kSlotNames = {"left", "inner", "list", "right", ""};
    const Slot& slot = dialect_.operators[op].slots[index];
    Limit limit{.slot = kSlotNames.at(static_cast<std::size_t>(slot.kind))};
    if (slot.kind == Slot::Kind::Word) return limit;
    limit.empty = slot.kind != Slot::Kind::List || !seen_.need_an_item[op];
    SortSet everything;
    SortSet looser;
    for (Sort child = 0; child < dialect_.operator_count(); ++child) {
      everything.set(child);
      const bool is_outer = slot.kind == Slot::Kind::Left || slot.kind == Slot::Kind::Right;
      looser[child] = table.strict_levels && is_outer &&
                      index_.level_of(child) < index_.level_of(op) &&
                      dialect_.operators[child].form != Form::Closed &&
                      !competes(dialect_.operators[child], slot);
    }
    everything.set(kNumber).set(kName, dialect_.lexicon().names);
    const SortSet bare = refused_bare(op, index);
    SortSet barred = seen_.slots[op][index].parenthesized;
    limit.parentheses = (everything & ~barred).any();
    if (!limit.parentheses) barred.reset();
    if (barred.any()) limit.only = selectors(table, everything & ~barred);
    limit.forbid = selectors(table, bare & everything & ~barred & ~looser);
    limit.allow = selectors(table, looser & ~bare & ~barred);
    return limit;
  }

  /// A whole level of several operators goes by a name.
  std::vector<Written> selectors(Table& table, const SortSet& sorts) const {
    std::vector<Written> result;
    if (sorts[kName]) result.push_back({"name"});
    if (sorts[kNumber]) result.push_back({"number"});
    for (std::size_t i = 0; i < levels_.size(); ++i) {
      const std::vector<Sort>& members = levels_[i].operators;
      if (members.size() > 2 && std::ranges::all_of(members, [&](Sort op) { return sorts[op]; })) {
        result.push_back({named_level(table, i)});
        continue;
      }
      for (const Sort op : members) {
        if (sorts[op]) result.push_back({dialect_.operators[op].pattern});
      }
    }
    return result;
  }

  const Observations& seen_;
  const Dialect& dialect_;
  const std::vector<FittedLevel>& levels_;
  LevelIndex index_;
};

/// Juxtaposition often binds tightly on one side only, as in Ruby's `a + f b + c`. That must not
/// upset the order of the others, so the levels are also fitted without one side of it, or both.
std::vector<FittedLevel> best_levels(const Observations& observations) {
  const Dialect& dialect = *observations.dialect;
  const Sort beside = dialect.find("_ _");
  if (beside == kNoSort) return fit_levels(dialect, observations.pairs);
  std::vector<std::vector<FittedLevel>> fits;
  for (const unsigned sides : {0U, 1U, 2U, 3U}) {
    PairsSeen pairs = observations.pairs;
    for (Sort op = 0; op < dialect.operator_count(); ++op) {
      if ((sides & 1U) != 0 && op != beside) pairs[op][beside] = {};
      if ((sides & 2U) != 0 && op != beside) pairs[beside][op] = {};
    }
    fits.push_back(fit_levels(dialect, pairs));
  }
  return std::ranges::min(fits, {}, [&](const std::vector<FittedLevel>& levels) {
    const LevelIndex index(dialect, levels);
    std::pair<int, int> misses;
    for (Sort a = 0; a < dialect.operator_count(); ++a) {
      for (Sort b = 0; b < dialect.operator_count(); ++b) {
        if (index.misses(observations.pairs, a, b)) {
          ++(a == beside || b == beside ? misses.second : misses.first);
        }
      }
    }
    return misses;
  });
}

}  // namespace

Table closest_table(const Observations& observations) {
  const std::vector<FittedLevel> levels =
      with_left_levels(*observations.dialect, observations.pairs, best_levels(observations));
  const Author author(observations, levels);
  // The two mean the same, so the shorter is the one to keep.
  return std::ranges::min({author.write(false), author.write(true)}, {},
                          [](const Table& table) { return write_table(table).size(); });
}

}  // namespace fixity
