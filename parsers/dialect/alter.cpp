#include "parsers/dialect/alter.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "parsers/dialect/compile.h"
#include "parsers/text/characters.h"
#include "parsers/text/suggestion.h"

namespace fixity {
namespace {

using Texts = std::set<std::string>;

/// What selectors may call a written pattern: one that ends in `_?` makes two operators.
Texts selectors_for(const Written& op) {
  const std::string pattern = normalize_pattern(op.text);
  if (!pattern.ends_with(" _?")) return {pattern};
  return {pattern, pattern.substr(0, pattern.size() - 1), pattern.substr(0, pattern.size() - 3)};
}

bool is_selected(const Level& level, const Written& op, const Written& selector) {
  const std::string text = normalize_pattern(selector.text);
  return (!text.empty() && text == level.name) || selectors_for(op).contains(text);
}

std::vector<Level>::iterator find_level(Table& table, const Written& selector) {
  return std::ranges::find_if(table.levels, [&](const Level& level) {
    return std::ranges::any_of(level.operators,
                               [&](const Written& op) { return is_selected(level, op, selector); });
  });
}

std::vector<Level>::iterator require_level(Table& table, const Written& selector) {
  if (const auto level = find_level(table, selector); level != table.levels.end()) return level;
  std::vector<std::string> known;
  for (const Level& level : table.levels) {
    if (!level.name.empty()) known.push_back(level.name);
    for (const Written& op : level.operators) known.push_back(normalize_pattern(op.text));
  }
  refuse(table, selector.line,
         fmt::format("`{}` is not one of the inherited patterns or level names{}", selector.text,
                     did_you_mean(selector.text, known)));
}

Texts patterns_selected(const Table& table, const Written& selector) {
  Texts patterns;
  for (const Level& level : table.levels) {
    for (const Written& op : level.operators) {
      if (selector.text != "_" && !is_selected(level, op, selector)) continue;
      patterns.merge(selectors_for(op));
    }
  }
  for (const Written& operand : table.operands) {
    const std::string pattern = normalize_pattern(operand.text);
    if (selector.text == "_" || pattern == normalize_pattern(selector.text)) {
      patterns.insert(pattern);
    }
  }
  return patterns;
}

bool has_slot(const std::string& pattern, const std::string& slot) {
  const std::vector<std::string_view> parts = split_at_spaces(pattern);
  if (parts.back() == "_?") return false;  // Its two operators are asked apart.
  const std::ptrdiff_t left = parts.front().starts_with("_") ? 1 : 0;
  const std::ptrdiff_t right = parts.back() == "_" ? 1 : 0;
  const std::ptrdiff_t operands = left + std::count(parts.begin() + 1, parts.end(), "_");
  const std::ptrdiff_t lists = std::ranges::count(parts, "_...");
  if (slot == "left") return left > 0;
  if (slot == "right") return right > 0;
  if (slot == "outer") return left + right > 0;
  if (slot == "inner") return operands > left + right;
  return slot == "list" ? lists > 0 : operands + lists > 0;
}

std::vector<std::vector<Written>*> selector_lists(Table& table) {
  std::vector<std::vector<Written>*> lists = {&table.optional_chains, &table.regroupable,
                                              &table.associative, &table.confined,
                                              &table.only_in_examples};
  for (Limit& limit : table.limits) {
    lists.insert(lists.end(),
                 {&limit.operators, &limit.forbid, &limit.allow, &limit.only, &limit.keep_bare,
                  &limit.unspecified, &limit.forbid_exposed, &limit.may_refuse});
  }
  for (Context& context : table.contexts) lists.push_back(&context.only_here);
  return lists;
}

/// A `loosest` stands for a place among the levels, so when its operator leaves, it passes to the
/// next one that stays.
void keep_bounds(Table& table, const std::function<bool(const std::string& pattern)>& stays) {
  for (Limit& limit : table.limits) {
    if (!limit.loosest) continue;
    const Written old = *std::exchange(limit.loosest, std::nullopt);
    for (auto level = find_level(table, old); level != table.levels.end() && !limit.loosest;
         ++level) {
      for (const Written& op : level->operators) {
        const std::string pattern = normalize_pattern(op.text);
        if (!stays(pattern)) continue;
        if (is_selected(*level, op, old)) limit.loosest = old;
        if (!limit.loosest) limit.loosest = {.text = *selectors_for(op).begin(), .line = old.line};
      }
    }
  }
}

/// Drops the empty levels, and every mention of a level or an operator that is gone.
void drop_dangling(Table& table) {
  std::erase_if(table.levels, [](const Level& level) { return level.operators.empty(); });
  Texts known = {"name", "number", "string", "top", "_"};
  Texts tokens = {"name", "_", ",", table.lexicon.open, table.lexicon.close};
  const auto learn = [&](const Written& op) {
    known.merge(selectors_for(op));
    for (const std::string_view token : split_at_spaces(op.text)) tokens.emplace(token);
  };
  for (const Level& level : table.levels) {
    known.insert(level.name);
    std::ranges::for_each(level.operators, learn);
  }
  std::ranges::for_each(table.operands, learn);
  for (const Context& context : table.contexts) known.insert(context.name);
  for (Level& level : table.levels) {
    if (!known.contains(level.left_level)) level.left_level.clear();
  }
  const auto is_gone = [&](const Written& s) { return !known.contains(normalize_pattern(s.text)); };
  // Its `unspecified_tokens` would otherwise spread from a context that is gone to every input.
  std::erase_if(table.limits, [&](const Limit& limit) {
    return !limit.operators.empty() && std::ranges::all_of(limit.operators, is_gone) &&
           limit.operators[0].text.find(' ') == std::string::npos;
  });
  for (std::vector<Written>* selectors : selector_lists(table)) std::erase_if(*selectors, is_gone);
  const auto has_lost_a_token = [&](const Written& run) {
    return std::ranges::any_of(split_at_spaces(run.text), [&](std::string_view token) {
      return !tokens.contains(std::string(token));
    });
  };
  std::erase_if(table.lexicon.soft, has_lost_a_token);
  std::erase_if(table.lexicon.line_breaks, [&](const Written& place) {
    return place.text != "in-brackets" && place.text != "after-operators" &&
           has_lost_a_token(place);
  });
  for (Limit& limit : table.limits) {
    for (auto* runs : {&limit.unspecified_tokens, &limit.not_first, &limit.not_last}) {
      std::erase_if(*runs, has_lost_a_token);
    }
  }
  std::erase_if(table.limits, [](const Limit& limit) {
    return limit.operators.empty() && limit.unspecified_tokens.empty();
  });
}

void take_out(Table& table, const std::function<bool(const std::string& pattern)>& stays) {
  keep_bounds(table, stays);
  const auto leaves = [&](const Written& op) { return !stays(normalize_pattern(op.text)); };
  for (Level& level : table.levels) std::erase_if(level.operators, leaves);
  std::erase_if(table.operands, leaves);
}

}  // namespace

Table with_operators(Table table, const std::function<bool(const std::string& pattern)>& keep) {
  take_out(table, keep);
  drop_dangling(table);
  return table;
}

void remove_operators(Table& table, const std::vector<Written>& selectors) {
  Texts removed;
  for (const Written& selector : selectors) {
    const auto is_it = [&](const Written& word) { return word.text == selector.text; };
    const auto is_its = [&](const Context& context) { return context.name == selector.text; };
    Texts patterns = patterns_selected(table, selector);
    if (std::erase_if(table.lexicon.reserved, is_it) + std::erase_if(table.contexts, is_its) == 0 &&
        (patterns.empty() || selector.text == "_")) {
      require_level(table, selector);
    }
    removed.merge(patterns);
  }
  take_out(table, [&](const std::string& pattern) { return !removed.contains(pattern); });
  drop_dangling(table);
}

void remove_limits(Table& table, const std::vector<Written>& selectors) {
  for (const Written& selector : selectors) {
    const Texts freed = patterns_selected(table, selector);
    if (freed.empty() && selector.text != "top" &&
        std::ranges::count(table.contexts, selector.text, &Context::name) == 0) {
      require_level(table, selector);
    }
    for (Limit& limit : table.limits) {
      std::vector<Written> kept;
      for (const Written& named : limit.operators) {
        Texts left = patterns_selected(table, named);
        if (std::erase_if(left, [&](const std::string& p) { return freed.contains(p); }) == 0) {
          if (named.text != selector.text) kept.push_back(named);
          continue;
        }
        // The limit may have named a whole level, some of whose operators have no such slot.
        for (const std::string& pattern : left) {
          if (has_slot(pattern, limit.slot)) kept.push_back({.text = pattern, .line = named.line});
        }
      }
      limit.operators = std::move(kept);
    }
  }
  drop_dangling(table);
}

void add_operands(Table& table, const std::vector<Written>& operands) {
  const std::vector<Written> inherited = table.operands;
  for (const Written& operand : operands) {
    if (std::ranges::count(inherited, operand.text, &Written::text) == 0) {
      table.operands.push_back(operand);
    }
  }
}

void place_level(Table& table, Level level, const Placement& placement) {
  if (std::ranges::count(table.contexts, level.name, &Context::name) > 0) {
    remove_operators(table, {{level.name}});
  }
  const auto index = require_level(table, placement.neighbour) - table.levels.begin();
  Texts moved;
  for (const Written& op : level.operators) {
    // `yield _` also takes the place of an inherited `yield _?`.
    moved.merge(selectors_for(op));
    moved.insert(normalize_pattern(op.text) + "?");
  }
  take_out(table, [&](const std::string& pattern) { return !moved.contains(pattern); });
  const auto neighbour = table.levels.begin() + index;
  if (placement.side != Placement::Side::At) {
    if (level.operators.empty()) refuse(table, level.line, "this level has no `operators`");
    table.levels.insert(neighbour + (placement.side == Placement::Side::Tighter ? 1 : 0),
                        std::move(level));
  } else {
    if (!level.name.empty() && !neighbour->name.empty() && level.name != neighbour->name) {
      refuse(table, level.line, fmt::format("this level is already named `{}`", neighbour->name));
    }
    if (!level.name.empty()) neighbour->name = level.name;
    if (level.assoc) neighbour->assoc = level.assoc;
    if (!level.left_level.empty()) neighbour->left_level = level.left_level;
    neighbour->line = level.line;
    neighbour->operators.insert(neighbour->operators.end(), level.operators.begin(),
                                level.operators.end());
  }
  drop_dangling(table);
}

void move_to_line(Table& table, std::uint32_t line) {
  std::vector<std::vector<Written>*> lists = selector_lists(table);
  lists.insert(lists.end(), {&table.lexicon.reserved, &table.lexicon.soft, &table.operands,
                             &table.lexicon.line_breaks, &table.lexicon.no_break});
  for (Context& context : table.contexts) context.line = line;
  table.lexicon.line = line;
  for (Level& level : table.levels) {
    level.line = line;
    lists.push_back(&level.operators);
  }
  for (Limit& limit : table.limits) {
    limit.line = line;
    if (limit.loosest) limit.loosest->line = line;
    lists.insert(lists.end(),
                 {&limit.not_before, &limit.unspecified_tokens, &limit.not_first, &limit.not_last});
  }
  for (std::vector<Written>* list : lists) {
    for (Written& item : *list) item.line = line;
  }
}

}  // namespace fixity
