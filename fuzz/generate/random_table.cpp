#include "fuzz/generate/random_table.h"

#include <fmt/format.h>

#include <array>

#include "parsers/dialect/alter.h"
#include "parsers/text/failure.h"

namespace fixity {
namespace {

// Few enough to collide often: as prefixes of each other, and in several roles.
constexpr std::array kSpellings = {"+",   "-",  "*",  "/",  "**",   "++",  "--", "<", "<=", "<<",
                                   "=",   "==", "!",  "!=", "?",    ":",   "::", "&", "&&", "|",
                                   "~",   "^",  "%",  ".",  "..",   "->",  "@",  "#", "$",  ",",
                                   "not", "in", "is", "if", "else", "and", "as", "T", "e",  "x1",
                                   "×",   "≤",  "¬",  "+x", "is?",  "2e"};

// `{0}`, `{1}` and `{2}` are spellings. The plain forms are listed several times.
constexpr std::array kForms = {"_ {0} _",
                               "_ {0} _",
                               "_ {0} _",
                               "_ {0} _",
                               "_ {0} _",
                               "_ {0} _",
                               "{0} _",
                               "{0} _",
                               "{0} _",
                               "_ {0}",
                               "_ {0}",
                               "_ {0} {1} _",
                               "_ {0} {1}",
                               "{0} {1} _",
                               "_ {0} _ {1} _",
                               "_ {0} _ {1} _",
                               "_ [ _ ]",
                               "_ [ _ {0} _ ]",
                               "_ ( _... )",
                               "[ _... ]",
                               "_ {0} ( _... )",
                               "_ {0} name",
                               "_ {0} name ( _... )",
                               "name ( _... )",
                               "name {0} _",
                               "{0} name {1} _",
                               "(T) _",
                               "() {0} _",
                               "{0} _ {1}",
                               "{0} _ {1} _",
                               "{0} _ {1} _ {2} _",
                               "_ {0} _ {1}",
                               "_ _",
                               "_ {0} _?",
                               "{0} _?",
                               "nil",
                               "_ name _",
                               "_ {0} 0",
                               "_ 'q'",
                               "( name ) {0} _",
                               "( name , name ) {0} _",
                               "{0} name {1} {2} _",
                               "{{ _... }} _"};

Written any_operator(Random& random, const Dialect& dialect) {
  return {random.pick(dialect.operators).pattern};
}

Written any_selector(Random& random, const Dialect& dialect) {
  return random.one_in(5) ? Written{random.one_of({"name", "number"})}
                          : any_operator(random, dialect);
}

Assoc any_assoc(Random& random) {
  return random.one_of({Assoc::Left, Assoc::Left, Assoc::Left, Assoc::Right, Assoc::Right,
                        Assoc::None, Assoc::Chain});
}

Level& any_level_or_new(Random& random, Table& table) {
  if (!table.levels.empty() && random.one_in(2)) return random.pick(table.levels);
  const auto at =
      table.levels.begin() + static_cast<std::ptrdiff_t>(random.below(table.levels.size() + 1));
  return *table.levels.insert(at, {.assoc = any_assoc(random)});
}

void add_operator(Random& random, const Dialect& dialect, Table& table) {
  std::array<std::string, 3> spellings;
  for (std::string& spelling : spellings) {
    spelling = random.one_in(4) ? random.pick(dialect.spellings) : random.pick(kSpellings);
  }
  const std::string pattern =
      fmt::format(fmt::runtime(random.pick(kForms)), spellings[0], spellings[1], spellings[2]);
  any_level_or_new(random, table).operators.push_back({pattern});
  // A closing token that is also an operator must be kept out of the slot that it closes.
  const std::string rival = "_ " + spellings[1] + " _";
  if (dialect.find(rival) != kNoSort && pattern.find("_ " + spellings[1], 1) != std::string::npos) {
    table.limits.push_back({.operators = {{pattern}}, .slot = "inner", .forbid = {{rival}}});
  }
}

/// Gives some operator with a right operand a longer form.
void add_tail(Random& random, const Dialect& dialect, Table& table) {
  // The loosest operator is the last that a comma or a closing token ends.
  const Operator& host =
      random.one_in(3) ? dialect.operators.front() : random.pick(dialect.operators);
  const std::string token =
      random.one_in(2) ? random.pick(dialect.spellings) : random.pick(kSpellings);
  const std::string tail =
      random.one_of<std::string>({token + " _", token + " _", token, "( _... )", "[ _ ]"});
  Level& level = host.open_left() ? table.levels[static_cast<std::size_t>(host.level)]
                                  : random.pick(table.levels);
  level.operators.push_back({host.pattern + " " + tail});
  // Where the tail's token is an operator too, only the place tells which it is.
  if (random.one_in(3)) any_level_or_new(random, table).operators.push_back({"_ " + tail});
  if (dialect.find("[ _... ]") == kNoSort && random.one_in(2)) {
    table.levels.back().operators.push_back({"[ _... ]"});
  }
}

/// Optional chains show only through a limit, and only beside other operators that follow an
/// operand.
void add_optional_chains(Random& random, const Dialect& dialect, Table& table) {
  const auto some = [&](std::initializer_list<const char*> forms) {
    const char* form = random.one_of(forms);
    return Written{fmt::format(fmt::runtime(form), random.pick(kSpellings))};
  };
  const auto postfix = [&] { return some({"_ {0}", "_ {0} name", "_ {0} [ _ ]"}); };
  table.optional_chains = {postfix(), postfix()};
  std::vector<Written>& level = any_level_or_new(random, table).operators;
  level.insert(level.end(), table.optional_chains.begin(), table.optional_chains.end());
  level.push_back(some({"_ {0}", "_ {0} _"}));
  any_level_or_new(random, table).operators.push_back(postfix());
  table.limits.push_back(
      {.operators = {any_operator(random, dialect)}, .forbid = {table.optional_chains[0]}});
}

void confine(Random& random, const Dialect& dialect, Table& table) {
  table.confined.push_back(any_operator(random, dialect));
  table.limits.push_back(
      {.operators = {any_operator(random, dialect)}, .allow = {table.confined.back()}});
}

void move_operator(Random& random, Table& table) {
  std::vector<Written>& from = random.pick(table.levels).operators;
  std::swap(random.pick(from), from.back());
  const Written moved = from.back();
  from.pop_back();
  any_level_or_new(random, table).operators.push_back(moved);
  table = with_operators(std::move(table), [](const std::string&) { return true; });
}

/// The first token of some operand, and now and then a token after it.
Written any_start(Random& random, const Dialect& dialect) {
  const Spelling first = random.pick(dialect.value_phrases).words[0];
  std::string run = first < kAnyWord ? dialect.spellings[first] : random.pick(dialect.spellings);
  // A trailing comma means nothing, so it must not decide whether an input is valid.
  const std::string& next = random.pick(dialect.spellings);
  if (random.one_in(3) && next != ",") run += " " + next;
  return {run};
}

/// Puts every input in a new context, or in another of the table's, or in none.
void change_context(Random& random, Table& table) {
  if (table.contexts.empty() || random.one_in(3)) {
    table.contexts.push_back({.name = fmt::format("context{}", random.below(1000)), .wrap = "{}"});
  }
  table.context = random.one_in(4) ? "" : random.pick(table.contexts).name;
}

void add_limit(Random& random, const Dialect& dialect, Table& table) {
  const Written whole = {table.context.empty() || random.one_in(4) ? "top" : table.context};
  Limit limit{
      .operators = {random.one_in(table.context.empty() ? 12 : 3) ? whole
                                                                  : any_operator(random, dialect)},
      .slot = random.one_of({"", "left", "right", "outer", "inner", "list"})};
  switch (random.below(12)) {
    case 0:
      limit.loosest = any_operator(random, dialect);
      break;
    case 1:
      limit.only = {{"name"}, any_selector(random, dialect)};
      limit.parentheses = random.one_in(2) || limit.operators[0].text == whole.text;
      break;
    case 2:
      limit.allow = {any_operator(random, dialect)};
      break;
    case 3:
      limit = {.operators = {any_operator(random, dialect)},
               .not_before = {{random.pick(dialect.spellings)}}};
      break;
    case 4:
      limit.empty = false;
      break;
    case 5:
    case 6:
      limit.forbid_exposed = {any_operator(random, dialect)};
      break;
    case 7:
      limit.not_first = {any_start(random, dialect)};
      break;
    case 8:
      limit.not_last = {{random.pick(dialect.spellings)}};
      break;
    default:
      limit.forbid = {any_selector(random, dialect)};
  }
  table.limits.push_back(std::move(limit));
}

void change_lexicon(Random& random, Lexicon& lexicon) {
  const auto flip = [](bool& flag) { flag = !flag; };
  switch (random.below(9)) {
    case 0:
      flip(lexicon.any_case);
      break;
    case 1:
      flip(lexicon.hex);
      break;
    case 2:
      flip(lexicon.trailing_comma);
      break;
    case 3:
      lexicon.sigil = lexicon.sigil.empty() ? random.one_of({"$", "$", "@.", "::", "."}) : "";
      break;
    case 4:
      lexicon.numbers = random.one_of({Numbers::Integer, Numbers::Decimal, Numbers::Decimal});
      lexicon.final_dot =
          random.one_of({FinalDot::UnlessDot, FinalDot::Always, FinalDot::UnlessName});
      break;
    case 5:
      lexicon.quotes = random.one_of({"", "\"", "'", "\"'"});
      lexicon.escape = random.one_of({Escape::Backslash, Escape::Doubled, Escape::None});
      break;
    case 6:
      lexicon.comments.resize(random.below(2) * lexicon.comments.size() / 2);
      lexicon.comments.push_back(random.one_of<Comment>(
          {{"//", ""}, {"--", ""}, {"/*", "*/"}, {"--[[", "]]"}, {"#", ""}}));
      break;
    case 7:
      lexicon.reserved = {{random.pick(kSpellings)}};
      break;
    default:
      lexicon.names = !random.one_in(4);
  }
}

void change_table(Random& random, const Dialect& dialect, Table& table) {
  const std::size_t roll = random.below(43);
  if (roll < 16) {
    add_operator(random, dialect, table);
  } else if (roll < 21 || roll >= 40) {
    add_limit(random, dialect, table);
  } else if (roll < 24) {
    change_lexicon(random, table.lexicon);
  } else if (roll < 26) {
    move_operator(random, table);
  } else if (roll == 26) {
    random.pick(table.levels).assoc = any_assoc(random);
  } else if (roll == 27) {
    const std::string dropped = any_operator(random, dialect).text;
    table = with_operators(std::move(table),
                           [&](const std::string& pattern) { return pattern != dropped; });
  } else if (roll == 28) {
    std::swap(random.pick(table.levels), random.pick(table.levels));
  } else if (roll == 29) {
    Level& target = random.pick(table.levels);
    if (target.name.empty()) target.name = fmt::format("level{}", random.below(1000));
    random.pick(table.levels).left_level = target.name;
  } else if (roll == 30) {
    add_optional_chains(random, dialect, table);
  } else if (roll == 31) {
    table.strict_levels = !table.strict_levels;
  } else if (roll == 32) {
    confine(random, dialect, table);
  } else if (roll < 35) {
    const Spelling first = random.pick(dialect.operators).parts[0].spelling;
    if (first < kAnyWord) table.lexicon.soft.push_back({dialect.spellings[first]});
  } else if (roll < 38) {
    add_tail(random, dialect, table);
  } else if (roll == 38) {
    change_context(random, table);
  } else {
    table.operands.push_back(
        {random.one_of({"this", "{ }", "{ name : _ }", "fn ( ) { }", "/r/", "1"})});
  }
}

/// Every level of the grammar gets used, which mutation alone would take long to reach.
Table tall_table(Random& random) {
  Table table{.name = kRandomName};
  for (std::size_t level = random.between(kMaxLevels - 4, kMaxLevels); level > 0; --level) {
    const Assoc assoc = random.one_of({Assoc::Left, Assoc::Right, Assoc::None});
    const char* form =
        random.one_of({"_ op{0} _", "_ op{0} _", "op{0} _", "_ op{0}", "_ op{0} _ end{0} _"});
    table.levels.push_back(
        {.assoc = assoc, .operators = {{fmt::format(fmt::runtime(form), level)}}});
  }
  return table;
}

}  // namespace

DialectPtr mutate_dialect(Random& random, const DialectPtr& dialect) {
  if (dialect->has_programs()) return dialect;
  for (int tries = 0; tries < 4; ++tries) {
    Table table = dialect->table;
    table.name = kRandomName;
    table.about = table.wrap = table.file = "";
    change_table(random, *dialect, table);
    try {
      return compile(std::move(table));
    } catch (const Failure&) {
      continue;
    }
  }
  return dialect;
}

DialectPtr random_dialect(Random& random) {
  const bool tall = random.one_in(16);
  DialectPtr dialect =
      compile(tall ? tall_table(random)
                   : Table{.name = kRandomName,
                           .levels = {{.assoc = any_assoc(random), .operators = {{"_ + _"}}}}});
  for (std::size_t changes = tall ? 2 : random.between(2, 24); changes > 0; --changes) {
    dialect = mutate_dialect(random, dialect);
  }
  return dialect;
}

}  // namespace fixity
