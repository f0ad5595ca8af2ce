#include "parsers/dialect/dialect.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "parsers/dialect/compile.h"
#include "parsers/dialect/program_nodes.h"
#include "parsers/text/characters.h"
#include "parsers/text/failure.h"
#include "parsers/text/suggestion.h"

namespace fixity {
namespace {

void check_lexicon(const Table& table) {
  const Lexicon& lexicon = table.lexicon;
  if (lexicon.open.empty() || lexicon.close.empty() || lexicon.open == lexicon.close) {
    refuse(table, lexicon.line, "`group` needs two different tokens, as in [\"(\", \")\"]");
  }
  const auto is_punctuation = [](char c) {
    return std::ispunct(static_cast<unsigned char>(c)) != 0 && c != '_' && c != '.';
  };
  if (!std::ranges::all_of(lexicon.sigil, [&](char c) { return is_punctuation(c) || c == '.'; })) {
    refuse(table, lexicon.line, R"(`sigil` must be punctuation, such as "$" or "@.")");
  }
  if (!lexicon.names_like.empty() &&
      (!is_word(lexicon.names_like) || lexicon.names_like[0] == '_')) {
    refuse(table, lexicon.line,
           R"(`names_like` must be a word that starts with a letter, such as "A1")");
  }
  for (const char quote : lexicon.quotes) {
    if (!is_punctuation(quote) || quote == '\\' || lexicon.sigil.find(quote) != std::string::npos) {
      refuse(table, lexicon.line, fmt::format("`{}` cannot be a quote", quote));
    }
  }
  for (const Written& rule : lexicon.no_break) {
    const std::vector<std::string_view> sides = split_at_spaces(rule.text);
    if (sides.size() != 2 || std::ranges::count(sides, "_") != 1) {
      refuse(table, rule.line, "write an item of `no_break` as `return _` or as `_ ++`");
    }
  }
  for (const Comment& comment : lexicon.comments) {
    if (comment.open.empty() || !is_punctuation(comment.open[0]) ||
        lexicon.quotes.find(comment.open[0]) != std::string::npos ||
        lexicon.sigil.starts_with(comment.open)) {
      refuse(table, lexicon.line, fmt::format("`{}` cannot start a comment", comment.open));
    }
  }
}

void check_levels(const Table& table) {
  if (table.levels.empty()) refuse(table, 0, "a dialect needs at least one [[level]]");
  if (table.levels.size() > kMaxLevels) {
    refuse(table, table.levels[kMaxLevels].line,
           fmt::format("too many levels: this dialect has {} and the limit is {}",
                       table.levels.size(), kMaxLevels));
  }
  for (std::size_t i = 0; i < table.levels.size(); ++i) {
    const Level& level = table.levels[i];
    if (level.operators.empty()) refuse(table, level.line, "this level has no `operators`");
    for (std::size_t j = 0; j < i && !level.name.empty(); ++j) {
      if (table.levels[j].name == level.name) {
        refuse(table, level.line, fmt::format("two levels are named `{}`", level.name));
      }
    }
  }
}

void check_contexts(const Table& table) {
  std::vector<std::string> names;
  for (const Context& context : table.contexts) {
    const std::string& name = context.name;
    const bool is_taken = name == "top" || name == "name" || name == "number" || name == "string" ||
                          name == kNoContext || std::ranges::count(names, name) > 0 ||
                          std::ranges::count(table.levels, name, &Level::name) > 0;
    const auto is_plain = [](char c) { return is_word_character(c) || c == '-'; };
    if (name.empty() || !is_letter(name[0]) || !std::ranges::all_of(name, is_plain)) {
      refuse(table, context.line, "a context needs a `name` of letters, digits and `-`");
    }
    if (is_taken) {
      refuse(table, context.line,
             fmt::format("a context cannot be named `{}`: that word is taken", name));
    }
    const std::size_t hole = context.wrap.find("{}");
    if (hole == std::string::npos || hole != context.wrap.rfind("{}")) {
      refuse(table, context.line,
             "a context's `wrap` needs exactly one `{}`, where the expression "
             "goes; write any other as `{ }`");
    }
    names.push_back(name);
  }
  if (!table.context.empty() && std::ranges::count(names, table.context) == 0) {
    refuse(table, 0,
           fmt::format("there is no context `{}`{}", table.context,
                       did_you_mean(table.context, names)));
  }
}

std::shared_ptr<Dialect> read_operators(Table table) {
  check_lexicon(table);
  check_contexts(table);
  check_levels(table);
  auto dialect = std::make_shared<Dialect>();
  dialect->table = std::move(table);
  read_patterns(*dialect);
  for (const Written& place : dialect->lexicon().line_breaks) {
    if (place.text != "in-brackets" && place.text != "after-operators" &&
        find_spelling(*dialect, place.text) == kNoSpelling) {
      refuse(dialect->table, place.line,
             fmt::format("`line_breaks` takes `in-brackets`, `after-operators` and this dialect's "
                         "tokens, not `{}`",
                         place.text));
    }
  }
  build_phrases(*dialect);
  return dialect;
}

}  // namespace

void refuse(const Table& table, std::uint32_t line, std::string_view cause) {
  const std::string& file = table.file.empty() ? table.name : table.file;
  throw Failure(line == 0 ? fmt::format("{}: {}", file, cause)
                          : fmt::format("{}:{}: {}", file, line, cause));
}

Sort Dialect::find(std::string_view pattern) const {
  for (Sort op = 0; op < operator_count(); ++op) {
    if (operators[op].pattern == pattern) return op;
  }
  return kNoSort;
}

const Context* Dialect::context() const {
  const auto found = std::ranges::find(table.contexts, table.context, &Context::name);
  return found == table.contexts.end() ? nullptr : &*found;
}

DialectPtr in_context(const Dialect& dialect, const std::string& name) {
  Table table = dialect.table;
  table.context = name;
  return compile(std::move(table));
}

DialectPtr compile(Table table) {
  if (table.syntax == Syntax::SimplifiedJs) return simplified_js::make_dialect(std::move(table));
  const auto dialect = read_operators(std::move(table));
  apply_limits(*dialect);
  check_closers(*dialect);
  return dialect;
}

DialectPtr without_limits(Table table) {
  if (table.syntax != Syntax::Expression) return compile(std::move(table));
  table.strict_levels = false;
  table.limits.clear();
  table.confined.clear();
  for (Level& level : table.levels) {
    if (level.assoc == Assoc::None) level.assoc = Assoc::Left;
  }
  // With no limits a closing token may also be an operator. The references take it as closing.
  const auto lenient = read_operators(std::move(table));
  apply_limits(*lenient);
  return lenient;
}

}  // namespace fixity
