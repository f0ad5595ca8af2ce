// A finding is an edit: a subject whose table has some edits gets those back, and nothing else.
#include <gmock/gmock.h>

#include <cstdlib>
#include <set>

#include "conformance/check/check.h"
#include "conformance/check/stand_in_test.h"
#include "fuzz/generate/random.h"
#include "parsers/dialect/load.h"
#include "parsers/dialect/table_file.h"
#include "parsers/text/characters.h"

namespace fixity {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using Patterns = std::set<std::string>;

Report check(const DialectPtr& dialect, const Table& subject) {
  return run_check({.dialects = {dialect},
                    .subject = stand_in(compile(subject)),
                    .depth = 2,
                    .samples = SampleSize::Small});
}

Level& level_of(Table& table, const std::string& pattern) {
  return *std::ranges::find_if(table.levels, [&](const Level& level) {
    return std::ranges::count(level.operators, pattern, &Written::text) > 0;
  });
}

void move_to(Table& table, const std::string& pattern, const std::string& host) {
  std::erase_if(level_of(table, pattern).operators,
                [&](const Written& op) { return op.text == pattern; });
  level_of(table, host).operators.push_back({pattern});
}

bool is_plain(const Level& level) {
  const auto is_infix = [](const Written& op) {
    return op.text.starts_with("_ ") && op.text.ends_with(" _") &&
           std::ranges::count(op.text, '_') == 2 && op.text != "_ _";
  };
  return (level.assoc == Assoc::Left || level.assoc == Assoc::Right) && level.left_level.empty() &&
         std::ranges::all_of(level.operators, is_infix);
}

Table random_table(Random& random) {
  Table table{.name = "random"};
  int made = 0;
  for (std::size_t levels = random.between(6, 14); levels > 0; --levels) {
    const bool is_prefix = random.one_in(6);
    Level& level = table.levels.emplace_back();
    if (!is_prefix) level.assoc = random.one_in(4) ? Assoc::Right : Assoc::Left;
    for (std::size_t count = random.between(1, 3); count > 0; --count) {
      level.operators.push_back({(is_prefix ? "op" : "_ op") + std::to_string(made++) + " _"});
    }
  }
  return table;
}

/// Whether the other grouping of a run would be a misreading, and not rejected or allowed.
bool may_turn(const Dialect& dialect, const Level& level) {
  const Sort sort = dialect.find(level.operators[0].text);
  const Operator& op = dialect.operators[sort];
  return !op.regroupable && op.slots[0].parenthesized[sort] && !op.slots[0].unspecified[sort];
}

/// Edits are independent if each keeps to a stretch of levels of its own. Returns what each puts
/// out of place.
std::multiset<Patterns> make_edits(const Dialect& dialect, Table& table, std::size_t wanted,
                                   Random& random) {
  std::multiset<Patterns> edits;
  std::vector<bool> used(table.levels.size());
  std::map<std::size_t, Level> new_levels;
  for (int tries = 0; tries < 200 && edits.size() < wanted; ++tries) {
    const std::size_t from = random.below(table.levels.size());
    const std::size_t to = random.one_in(3) ? from : random.below(table.levels.size());
    const auto first = used.begin() + static_cast<std::ptrdiff_t>(std::min(from, to));
    const auto last = used.begin() + static_cast<std::ptrdiff_t>(std::max(from, to)) + 1;
    Level& level = table.levels[from];
    if (last - first > 5 || std::find(first, last, true) != last || !is_plain(level) ||
        !is_plain(table.levels[to])) {
      continue;
    }
    // A whole level that moves could as well be told as its neighbours moving.
    if (from == to ? !may_turn(dialect, level) : level.operators.size() < 2) continue;
    std::fill(first, last, true);
    std::vector<Written> changed = level.operators;
    if (from == to) {
      level.assoc = level.assoc == Assoc::Left ? Assoc::Right : Assoc::Left;
    } else {
      std::swap(random.pick(level.operators), level.operators.back());
      const std::size_t staying = random.between(1, level.operators.size() - 1);
      changed.assign(level.operators.begin() + static_cast<std::ptrdiff_t>(staying),
                     level.operators.end());
      level.operators.resize(staying);
      Level& host =
          random.one_in(2)
              ? table.levels[to]
              : new_levels.try_emplace(to > from ? to + 1 : to, Level{.assoc = level.assoc})
                    .first->second;
      host.operators.insert(host.operators.end(), changed.begin(), changed.end());
      // The gap beyond the stretch is this edit's too.
      if (to > from && last != used.end()) *last = true;
      if (to < from && first != used.begin()) *(first - 1) = true;
    }
    Patterns patterns;
    for (const Written& op : changed) patterns.insert(op.text);
    edits.insert(patterns);
  }
  for (auto entry = new_levels.rbegin(); entry != new_levels.rend(); ++entry) {
    table.levels.insert(table.levels.begin() + static_cast<std::ptrdiff_t>(entry->first),
                        entry->second);
  }
  return edits;
}

TEST(Edits, IndependentEditsComeBackExactly) {
  const char* asked = std::getenv("FIXITY_EDIT_TRIALS");
  const std::uint64_t trials = asked == nullptr ? 40 : std::stoull(asked);
  std::set<std::size_t> sizes;
  for (std::uint64_t seed = 0; seed < trials; ++seed) {
    Random random(seed);
    const DialectPtr dialect = seed % 2 == 0
                                   ? compile(random_table(random))
                                   : built_in_dialects()[seed / 2 % built_in_dialects().size()];
    if (dialect->has_programs()) continue;
    Table table = dialect->table;
    const std::multiset<Patterns> made = make_edits(*dialect, table, random.between(1, 4), random);
    sizes.insert(made.size());
    const Report report = check(dialect, table);
    std::multiset<Patterns> found;
    for (const Finding& finding : report.findings) {
      // The limits that a moved operator leaves behind do other harms.
      if (harm_of(finding.kind) != Harm::Misread) continue;
      found.emplace(finding.operators.begin(), finding.operators.end());
    }
    EXPECT_EQ(found, made) << "seed " << seed << ", " << dialect->name() << "\n"
                           << join(messages(report), "\n");
  }
  EXPECT_THAT(sizes, testing::IsSupersetOf({1U, 2U, 3U, 4U}));
}

TEST(Edits, SaysWhichOperatorIsOutOfPlaceAndWhereItBelongs) {
  const DialectPtr c = load_dialect("c");
  Table table = c->table;
  move_to(table, "_ % _", "_ || _");
  const Report report = check(c, table);
  ASSERT_THAT(messages(report),
              ElementsAre("`%` is on the level of `||`; in c it is on the level of `*`"));
  EXPECT_THAT(report.findings[0].operators, ElementsAre("_ % _"));
  EXPECT_THAT(to_json(report), HasSubstr("\"_ % _\""));

  move_to(table, "_ / _", "_ || _");
  EXPECT_THAT(
      messages(check(c, table)),
      ElementsAre("`/` and `%` are on the level of `||`; in c they are on the level of `*`"));
}

TEST(Edits, EveryLevelGroupedToTheRightIsOneFinding) {
  const DialectPtr bash = load_dialect("bash");
  Table table = bash->table;
  for (Level& level : table.levels) {
    if (level.assoc == Assoc::Left && is_plain(level)) level.assoc = Assoc::Right;
  }
  EXPECT_THAT(messages(check(bash, table)),
              ElementsAre(testing::EndsWith("group to the right; in bash they group to the left")));
}

TEST(Edits, MendingOneCauseRemovesOneWholeFinding) {
  const DialectPtr sqlite = load_dialect("sqlite");
  Table one = sqlite->table;
  move_to(one, "_ -> _", "_ & _");
  Table both = one;
  move_to(both, "_ NOT LIKE _", "_ AND _");
  move_to(both, "_ NOT LIKE _ ESCAPE _", "_ AND _");
  const Report before = check(sqlite, both);
  const Report after = check(sqlite, one);
  EXPECT_THAT(messages(before), testing::UnorderedElementsAre(testing::StartsWith("`->` is on"),
                                                              testing::StartsWith("`NOT LIKE` ")));
  EXPECT_THAT(messages(after), ElementsAre(testing::StartsWith("`->` is on")));
}

TEST(Edits, FindingsComeByHarmAndAreCountedAsTheyCome) {
  const DialectPtr dialect = dialect_from_text(
      "name = 'd'\n[[level]]\nassoc = 'none'\noperators = ['_ < _']\n[[level]]\nassoc = "
      "'left'\noperators = ['_ + _']\n"
      "[[level]]\nassoc = 'left'\noperators = ['_ * _']\n[[level]]\nassoc = 'right'\noperators = "
      "['_ ^ _']");
  Table table = dialect->table;
  table.levels[0].assoc = Assoc::Left;
  table.levels[1].assoc = Assoc::None;
  table.levels[3].assoc = Assoc::Left;
  std::vector<std::size_t> counts;
  const Report report =
      run_check({.dialects = {dialect},
                 .subject = stand_in(compile(table)),
                 .on_progress = [&](const Moment& moment) { counts.push_back(moment.findings); }});
  std::vector<Kind> kinds;
  kinds.reserve(report.findings.size());
  for (const Finding& finding : report.findings) kinds.push_back(finding.kind);
  EXPECT_THAT(kinds, ElementsAre(Kind::Associativity, Kind::RejectsValid, Kind::AcceptsInvalid));
  EXPECT_GT(std::ranges::count(counts, 3U), 1);
}

TEST(Edits, ThePageMarksThemOnTwoLadders) {
  const DialectPtr c = load_dialect("c");
  Table table = c->table;
  move_to(table, "_ % _", "_ || _");
  const Report report = check(c, table);
  const std::string page = to_html(report);
  const std::string marked =
      "<a href=\"#f" + report.findings.at(0).id + "\"><code>_ % _</code></a>";
  EXPECT_THAT(page, HasSubstr("<code>_ / _</code>" + marked));
  EXPECT_THAT(page, HasSubstr("<code>_ || _</code>" + marked));
  EXPECT_THAT(page, HasSubstr("<code>%</code> is on the level of <code>||</code>"));
  EXPECT_THAT(page, testing::Not(HasSubstr("`")));
}

}  // namespace
}  // namespace fixity
