#include "oracle/shrink/table_shrinks.h"

#include <algorithm>

#include "parsers/dialect/alter.h"
#include "parsers/dialect/compile.h"

namespace fixity {

namespace {

void add_lexical_shrinks(const Table& table, std::vector<Table>& result) {
  const Lexicon& lexicon = table.lexicon;
  const auto unless = [&](bool plain, auto simplify) {
    if (!plain) simplify(result.emplace_back(table));
  };
  unless(!table.strict_levels, [](Table& t) { t.strict_levels = false; });
  unless(table.optional_chains.empty(), [](Table& t) { t.optional_chains.clear(); });
  unless(table.confined.empty(), [](Table& t) { t.confined.clear(); });
  unless(lexicon.soft.empty(), [](Table& t) { t.lexicon.soft.clear(); });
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
