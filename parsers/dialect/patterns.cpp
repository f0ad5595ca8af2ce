// Reads each level's patterns into operators.
#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <span>
#include <tuple>

#include "parsers/dialect/compile.h"
#include "parsers/text/characters.h"
#include "parsers/text/suggestion.h"
#include "parsers/text/unicode.h"

namespace fixity {
namespace {

bool is_hole(const Part& part) {
  return part.kind == Part::Kind::Operand || part.kind == Part::Kind::List;
}

/// Digits and then a word, as in `5m` and `1h30m`; but not what may be a number, as `1e5` may.
bool is_quantity(std::string_view text) {
  const std::string_view unit =
      text.substr(std::min(text.find_first_not_of("0123456789"), text.size()));
  const bool may_be_exponent = unit.size() > 1 && to_lower(unit[0]) == 'e' && is_digit(unit[1]);
  return is_word(unit) && !may_be_exponent && !equal_in_any_case(text.substr(0, 2), "0x");
}

void check_spelling(const Table& table, std::string_view text, std::uint32_t line) {
  const Lexicon& lexicon = table.lexicon;
  const auto refuse_as = [&](std::string_view what) {
    refuse(table, line, fmt::format("`{}` cannot be a token: it {}", excerpt(text), what));
  };
  if (text.empty() || std::ranges::any_of(text, is_space)) refuse_as("is empty or holds a space");
  if (const auto hidden = first_invisible_character(text)) refuse_as("holds " + *hidden);
  if ((is_digit(text[0]) && !is_quantity(text)) ||
      (text.size() > 1 && text[0] == '.' && is_digit(text[1]))) {
    refuse_as("starts like a number");
  }
  if (lexicon.quotes.find(text[0]) != std::string::npos) refuse_as("starts like a string");
  for (const Comment& comment : lexicon.comments) {
    if (text.starts_with(comment.open)) refuse_as("starts like a comment");
  }
}

/// The spelling that any literal of this one's kind has, or `kNoSpelling` if it is no literal.
Spelling intern_literal(Dialect& dialect, std::string_view piece) {
  const char first = piece.front();
  const bool is_string = dialect.lexicon().quotes.find(first) != std::string::npos &&
                         piece.size() > 2 && piece.back() == first &&
                         is_word(piece.substr(1, piece.size() - 2));
  if (!is_string && !std::ranges::all_of(piece, is_digit)) return kNoSpelling;
  const Spelling known = is_string ? dialect.any_string(first) : dialect.any_integer;
  if (known != kNoSpelling) return known;
  const auto added = static_cast<Spelling>(dialect.spellings.size());
  dialect.spellings.emplace_back(piece);
  if (is_string) {
    dialect.any_strings.emplace_back(first, added);
  } else {
    dialect.any_integer = added;
  }
  return added;
}

/// Appends the parts of one space-free piece. `(int)` and `()` are several tokens.
void add_parts(Dialect& dialect, std::string_view piece, Operator& op) {
  const auto add_token = [&](std::string_view text, bool attached) {
    op.parts.push_back({.spelling = intern(dialect, text, op.line), .attached = attached});
  };
  const bool enclosed = piece.size() >= 2 && piece.front() == '(' && piece.back() == ')';
  const std::string_view inside = enclosed ? piece.substr(1, piece.size() - 2) : piece;
  if (piece == "_") {
    op.parts.push_back({.kind = Part::Kind::Operand});
  } else if (piece == "_...") {
    op.parts.push_back({.kind = Part::Kind::List});
    dialect.comma = intern(dialect, ",", op.line);
  } else if (piece == "name") {
    op.parts.push_back({.kind = Part::Kind::Word, .spelling = kAnyWord});
  } else if (piece == "name[" || piece == "name(" || piece == "_[" || piece == "_(") {
    add_parts(dialect, piece.substr(0, piece.size() - 1), op);
    add_token(piece.substr(piece.size() - 1), true);
  } else if (piece == "_::") {
    add_parts(dialect, "_", op);
    add_token("::", true);
  } else if (const Spelling literal = intern_literal(dialect, piece); literal != kNoSpelling) {
    op.parts.push_back({.kind = Part::Kind::Word, .spelling = literal});
  } else if (!is_word(piece) && (piece.front() == '_' || piece.back() == '_' || inside == "_" ||
                                 (piece.size() == 3 && piece[1] == '_'))) {
    refuse(dialect.table, op.line,
           fmt::format("in `{}`, put spaces round each `_`, as in `_ + _`", op.pattern));
  } else if (enclosed && (inside.empty() || is_word(inside))) {
    add_token("(", false);
    if (!inside.empty()) add_token(inside, true);
    add_token(")", true);
  } else {
    add_token(piece, false);
  }
}

void check_shape(const Table& table, const Operator& op) {
  const auto refuse_as = [&](std::string_view cause) {
    refuse(table, op.line, fmt::format("pattern `{}` {}", excerpt(op.pattern), cause));
  };
  const auto count = [&](Part::Kind kind) {
    return std::ranges::count(op.parts, kind, &Part::kind);
  };
  if (op.parts.size() > kMaxPatternParts) {
    refuse_as(fmt::format("has more than {} parts", kMaxPatternParts));
  }
  if (op.pattern == "_ _") return;
  if (count(Part::Kind::Token) == 0 &&
      (op.parts.size() < 2 || !is_hole(op.parts[0]) || is_hole(op.parts[1]))) {
    refuse_as("has no token, which is ambiguous");
  }
  if (op.parts[0].kind == Part::Kind::Word && op.parts[0].spelling != kAnyWord) {
    refuse_as("starts with a literal, which is ambiguous");
  }
  if (op.parts.size() == 1 && !is_word(op.pattern) && !op.optional_operand && !op.is_operand) {
    refuse_as(fmt::format("has no operand; write `_ {0} _`, `{0} _` or `_ {0}`", op.pattern));
  }
  if (count(Part::Kind::List) > 1) refuse_as("has more than one list");
  if (op.parts.front().kind == Part::Kind::List || op.parts.back().kind == Part::Kind::List) {
    refuse_as("needs a token on each side of its list");
  }
  for (std::size_t i = 1; i < op.parts.size(); ++i) {
    const bool may_follow =
        op.parts[i].kind == Part::Kind::Token || (i == 1 && !is_hole(op.parts[i]));
    if (is_hole(op.parts[i - 1]) && !may_follow) {
      refuse_as("is ambiguous: it needs a token after each operand but the last");
    }
  }
}

void add_slots(Operator& op) {
  for (std::size_t i = 0; i < op.parts.size(); ++i) {
    const Part::Kind kind = op.parts[i].kind;
    if (kind == Part::Kind::Token) continue;
    Slot& slot = op.slots.emplace_back();
    if (kind == Part::Kind::Word) {
      slot.kind = Slot::Kind::Word;
      if (op.parts[i].spelling != kAnyWord) slot.literal = op.parts[i].spelling;
    } else if (kind == Part::Kind::List) {
      slot.kind = Slot::Kind::List;
      op.list = static_cast<int>(op.slots.size()) - 1;
    } else if (i == 0) {
      slot.kind = Slot::Kind::Left;
    } else if (i + 1 == op.parts.size()) {
      slot.kind = Slot::Kind::Right;
    }
  }
}

Form form_of(const std::vector<Part>& parts) {
  if (is_hole(parts.front())) return is_hole(parts.back()) ? Form::Infix : Form::Postfix;
  return is_hole(parts.back()) ? Form::Prefix : Form::Closed;
}

int left_level_of(const Table& table, int index) {
  const Level& level = table.levels[static_cast<std::size_t>(index)];
  if (level.left_level.empty()) return index;
  const auto named = std::ranges::find(table.levels, level.left_level, &Level::name);
  if (named == table.levels.end()) {
    std::vector<std::string> names;
    names.reserve(table.levels.size());
    for (const Level& other : table.levels) names.push_back(other.name);
    refuse(table, level.line,
           fmt::format("no level is named `{}`{}", level.left_level,
                       did_you_mean(level.left_level, names)));
  }
  if (level.assoc == Assoc::Chain || named->assoc == Assoc::Chain) {
    refuse(table, level.line, "`left_level` cannot be used with a chain");
  }
  return static_cast<int>(named - table.levels.begin());
}

/// With no `level_index` it is one of the `operands`, which count as on the tightest level.
void add_operator(Dialect& dialect, std::string pattern, const Written& written,
                  std::optional<int> level_index) {
  const std::uint32_t line = written.line;
  const Table& table = dialect.table;
  const int index = level_index.value_or(static_cast<int>(table.levels.size()) - 1);
  const Level& level = table.levels[static_cast<std::size_t>(index)];
  if (dialect.operators.size() == kMaxOperators) {
    refuse(table, line, fmt::format("too many operators: the limit is {}", kMaxOperators));
  }
  Operator op;
  op.pattern = std::move(pattern);
  op.line = line;
  op.is_operand = !level_index;
  op.optional_operand = trim(written.text).ends_with("_?");
  for (const std::string_view piece : split_at_spaces(op.pattern)) add_parts(dialect, piece, op);
  if (op.parts.empty()) refuse(table, line, "empty pattern");
  check_shape(table, op);
  add_slots(op);
  op.form = form_of(op.parts);
  if (op.is_operand && (op.form != Form::Closed || op.optional_operand)) {
    refuse(table, line,
           fmt::format("`{}` is open on one side, so it belongs on a level and not in `operands`",
                       op.pattern));
  }
  op.assoc = op.is_operand ? Assoc::Right : level.assoc.value_or(Assoc::Right);
  op.level = index;
  op.left_level = left_level_of(table, index);
  if (op.form == Form::Infix && !level.assoc) {
    refuse(table, level.line,
           fmt::format("this level has the infix operator `{}`, so it needs an `assoc`: "
                       "left, right, none or chain",
                       op.pattern));
  }
  if (op.assoc == Assoc::Chain &&
      (op.form != Form::Infix || op.slots.size() != 2 || op.parts.size() == 2)) {
    refuse(table, line,
           fmt::format("`{}` cannot chain: only plain infix operators can", op.pattern));
  }
  for (const Operator& other : dialect.operators) {
    if (std::ranges::equal(op.parts, other.parts, [](const Part& a, const Part& b) {
          return a.kind == b.kind && a.spelling == b.spelling;
        })) {
      refuse(
          table, line,
          fmt::format("duplicate operator `{}`: it is already on line {}", op.pattern, other.line));
    }
  }
  if (op.pattern == "_ _") dialect.juxtaposition = dialect.operator_count();
  dialect.operators.push_back(std::move(op));
}

/// The first run of tokens: `?` for `_ ? _ : _`, `not in` for `_ not in _`.
std::string first_tokens(const Dialect& dialect, const Operator& op) {
  std::string head;
  // `( name ) => _` must leave the short head to calls.
  if (op.parts[0].spelling == dialect.open && op.parts.size() > 1 &&
      op.parts[1].kind == Part::Kind::Word) {
    std::ranges::remove_copy(op.pattern, std::back_inserter(head), ' ');
    return head;
  }
  for (const Part& part : op.parts) {
    if (part.kind == Part::Kind::Token) {
      if (!head.empty() && !part.attached) head += ' ';
      head += dialect.spellings[part.spelling];
    } else if (!head.empty()) {
      break;
    }
  }
  if (!head.empty()) return head;
  return op.parts[1].kind == Part::Kind::Word ? "apply" : "juxtapose";
}

/// An S-expression must tell `++ a` from `a ++`. Of the operators that begin alike and can
/// have as many children, the simplest keeps the short head and the others show their pattern.
void name_heads(Dialect& dialect) {
  std::vector<std::string> heads;
  heads.reserve(dialect.operators.size());
  for (const Operator& op : dialect.operators) heads.push_back(first_tokens(dialect, op));
  const auto can_match = [](const Operator& list, const Operator& other) {
    return list.list >= 0 && other.slots.size() + 1 >= list.slots.size();
  };
  const auto rank = [&](Sort sort) {
    const Operator& op = dialect.operators[sort];
    // `f "s"` and `new a` are short forms of a call, which keeps the head.
    const bool is_short = (op.open_right() && dialect.find(op.pattern + " ( _... )") != kNoSort) ||
                          std::ranges::any_of(op.parts, [](const Part& part) {
                            return part.kind == Part::Kind::Word && part.spelling != kAnyWord;
                          });
    return std::tuple(op.is_operand, is_short, op.list >= 0, op.parts.size(), op.open_left(), sort);
  };
  for (Sort i = 0; i < dialect.operator_count(); ++i) {
    Operator& op = dialect.operators[i];
    op.head = heads[i];
    for (Sort j = 0; j < dialect.operator_count(); ++j) {
      const Operator& other = dialect.operators[j];
      if (heads[i] == heads[j] && rank(j) < rank(i) &&
          (op.slots.size() == other.slots.size() || can_match(op, other) || can_match(other, op))) {
        op.head = op.pattern;
        std::erase(op.head, ' ');
      }
    }
  }
}

/// A soft keyword must only ever start an operand, so that one look ahead tells what it is.
void mark_soft(Dialect& dialect, const Written& word) {
  const Spelling spelling = find_spelling(dialect, word.text);
  bool starts = false;
  bool elsewhere = false;
  for (const Operator& op : dialect.operators) {
    for (const Part& part : op.parts) {
      if (part.spelling == spelling) (&part == op.parts.data() ? starts : elsewhere) = true;
    }
  }
  if (!is_word(word.text) || spelling == kNoSpelling || spelling <= dialect.close || !starts ||
      elsewhere) {
    refuse(dialect.table, word.line,
           fmt::format("`{}` cannot be soft: only a word that starts patterns, and is nowhere "
                       "else in them, can",
                       word.text));
  }
  dialect.soft.resize(dialect.spellings.size());
  dialect.soft[spelling] = true;
}

void add_literal(Dialect& dialect, const Written& written) {
  const Lexicon& lexicon = dialect.lexicon();
  const std::string text(trim(written.text));
  const bool is_number = is_digit(text[0]);
  const std::size_t dot = lexicon.numbers == Numbers::Decimal ? text.find('.') : std::string::npos;
  const bool is_plain =
      is_number
          ? text.find_first_not_of("0123456789") == dot &&
                text.find_first_not_of("0123456789", dot + 1) == std::string::npos &&
                is_digit(text.back())
          : text.size() > 2 && text.back() == text[0] && is_word(text.substr(1, text.size() - 2));
  if (!is_plain) {
    refuse(dialect.table, written.line,
           fmt::format("`{}` cannot be an operand: write a number of this dialect as `1` or `1.5`, "
                       "and a string as one word in its quotes",
                       excerpt(text)));
  }
  dialect.literals.push_back({is_number ? kNumber : kString, text});
}

/// A word such as `this` is no name, but may still follow the dot of `_ . name`.
void add_operands(Dialect& dialect) {
  for (const Written& written : dialect.table.operands) {
    const std::string pattern = normalize_pattern(written.text);
    if (!pattern.empty() &&
        (is_digit(pattern[0]) || dialect.lexicon().quotes.find(pattern[0]) != std::string::npos)) {
      add_literal(dialect, written);
    } else {
      add_operator(dialect, pattern, written, std::nullopt);
    }
  }
  for (const Operator& operand : dialect.operators) {
    if (!operand.is_operand || !is_word(operand.pattern) ||
        operand.parts[0].kind != Part::Kind::Token) {
      continue;
    }
    const Spelling word = operand.parts[0].spelling;
    const auto has_it_later = [&](const Operator& op) {
      return std::ranges::count(std::span(op.parts).subspan(1), word, &Part::spelling) > 0;
    };
    if (word <= dialect.close || std::ranges::any_of(dialect.operators, has_it_later)) continue;
    dialect.soft.resize(dialect.spellings.size());
    dialect.soft[word] = true;
  }
}

}  // namespace

std::string normalize_pattern(std::string_view pattern) {
  return join(split_at_spaces(pattern), " ");
}

Spelling find_spelling(const Dialect& dialect, std::string_view text) {
  const std::vector<std::string>& spellings = dialect.spellings;
  const auto known = std::ranges::find_if(spellings, [&](const std::string& spelling) {
    return dialect.lexicon().any_case ? equal_in_any_case(spelling, text) : spelling == text;
  });
  return known == spellings.end() ? kNoSpelling : static_cast<Spelling>(known - spellings.begin());
}

Spelling intern(Dialect& dialect, std::string_view text, std::uint32_t line) {
  std::vector<std::string>& spellings = dialect.spellings;
  if (const Spelling known = find_spelling(dialect, text); known != kNoSpelling) return known;
  check_spelling(dialect.table, text, line);
  if (spellings.size() >= kMaxSpellings) {
    refuse(dialect.table, line, fmt::format("too many tokens: the limit is {}", kMaxSpellings));
  }
  spellings.emplace_back(text);
  return static_cast<Spelling>(spellings.size() - 1);
}

void read_patterns(Dialect& dialect) {
  const Table& table = dialect.table;
  dialect.open = intern(dialect, table.lexicon.open, table.lexicon.line);
  dialect.close = intern(dialect, table.lexicon.close, table.lexicon.line);
  for (int index = 0; index < static_cast<int>(table.levels.size()); ++index) {
    for (const Written& written : table.levels[static_cast<std::size_t>(index)].operators) {
      const std::string pattern = normalize_pattern(written.text);
      if (pattern.ends_with(" _?")) {
        const std::string stem = pattern.substr(0, pattern.size() - 3);
        add_operator(dialect, stem + " _", written, index);
        add_operator(dialect, stem, written, index);
      } else {
        add_operator(dialect, pattern, written, index);
      }
    }
  }
  add_operands(dialect);
  for (const Written& word : table.lexicon.reserved) intern(dialect, word.text, word.line);
  for (const Written& word : table.lexicon.soft) mark_soft(dialect, word);
  name_heads(dialect);
}

}  // namespace fixity
