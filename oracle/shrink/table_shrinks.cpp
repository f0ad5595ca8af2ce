#include "oracle/shrink/table_shrinks.h"

#include <algorithm>
#include <set>

#include "parsers/dialect/compile.h"

namespace fixity {

namespace {

void drop_dangling(const std::set<std::string>& known, std::vector<Written>& selectors) {
  std::erase_if(selectors,
                [&](const Written& s) { return !known.contains(normalize_pattern(s.text)); });
}

void add_lexical_shrinks(const Table& table, std::vector<Table>& result) {
  const Lexicon& lexicon = table.lexicon;
  const auto unless = [&](bool plain, auto simplify) {
    if (!plain) simplify(result.emplace_back(table));
  };
  unless(!table.strict_levels, [](Table& t) { t.strict_levels = false; });
  unless(table.optional_chains.empty(), [](Table& t) { t.optional_chains.clear(); });
  unless(!lexicon.any_case, [](Table& t) { t.lexicon.any_case = false; });
  unless(!lexicon.hex, [](Table& t) { t.lexicon.hex = false; });
  unless(!lexicon.trailing_comma, [](Table& t) { t.lexicon.trailing_comma = false; });
  unless(lexicon.numbers == Numbers::Decimal,
         [](Table& t) { t.lexicon.numbers = Numbers::Decimal; });
  unless(lexicon.quotes.empty(), [](Table& t) { t.lexicon.quotes.clear(); });
  unless(lexicon.escape == Escape::Backslash,
         [](Table& t) { t.lexicon.escape = Escape::Backslash; });
  unless(lexicon.comments.empty(), [](Table& t) { t.lexicon.comments.clear(); });
  unless(lexicon.reserved.empty(), [](Table& t) { t.lexicon.reserved.clear(); });
}

}  // namespace

Table with_operators(Table table, const std::function<bool(const std::string& pattern)>& keep) {
  std::set<std::string> known = {"name", "number", "string", "top", "_"};
  for (Level& level : table.levels) {
    std::erase_if(level.operators,
                  [&](const Written& op) { return !keep(normalize_pattern(op.text)); });
    if (!level.operators.empty()) known.insert(level.name);
    for (const Written& op : level.operators) {
      const std::string pattern = normalize_pattern(op.text);
      known.insert(pattern);
      if (!pattern.ends_with(" _?")) continue;
      known.insert(pattern.substr(0, pattern.size() - 1));
      known.insert(pattern.substr(0, pattern.size() - 3));
    }
  }
  std::erase_if(table.levels, [](const Level& level) { return level.operators.empty(); });
  for (Level& level : table.levels) {
    if (!known.contains(level.left_level)) level.left_level.clear();
  }
  for (Limit& limit : table.limits) {
    for (auto* selectors : {&limit.operators, &limit.forbid, &limit.allow, &limit.only,
                            &limit.keep_bare, &limit.unspecified}) {
      drop_dangling(known, *selectors);
    }
    if (limit.loosest && !known.contains(normalize_pattern(limit.loosest->text))) {
      limit.loosest.reset();
    }
  }
  std::erase_if(table.limits, [](const Limit& limit) { return limit.operators.empty(); });
  drop_dangling(known, table.optional_chains);
  drop_dangling(known, table.regroupable);
  return table;
}

std::vector<Table> smaller_tables(const Table& table) {
  std::vector<Table> result;
  for (const Level& level : table.levels) {
    result.push_back(with_operators(table, [&](const std::string& pattern) {
      return std::ranges::none_of(level.operators, [&](const Written& op) {
        return normalize_pattern(op.text) == pattern;
      });
    }));
  }
  for (const Level& level : table.levels) {
    for (const Written& op : level.operators) {
      if (level.operators.size() == 1) continue;
      const std::string dropped = normalize_pattern(op.text);
      result.push_back(
          with_operators(table, [&](const std::string& pattern) { return pattern != dropped; }));
    }
  }
  for (std::size_t i = 0; i < table.limits.size(); ++i) {
    std::vector<Limit>& limits = result.emplace_back(table).limits;
    limits.erase(limits.begin() + static_cast<std::ptrdiff_t>(i));
  }
  for (std::size_t i = 0; i < table.levels.size(); ++i) {
    if (!table.levels[i].left_level.empty()) {
      result.emplace_back(table).levels[i].left_level.clear();
    }
  }
  add_lexical_shrinks(table, result);
  return result;
}

}  // namespace fixity
