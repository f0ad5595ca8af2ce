#include "oracle/findings/locate.h"

#include <algorithm>
#include <cstdlib>
#include <set>

#include "oracle/subjects/grammar_library.h"
#include "oracle/subjects/runners.h"
#include "oracle/tables/pairs.h"
#include "parsers/text/characters.h"
#include "parsers/text/text_file.h"

namespace fixity {
namespace {

using Lines = std::vector<std::string_view>;

bool holds(std::string_view line, std::string_view part) {
  return !std::ranges::search(line, part, {}, to_lower, to_lower).empty();
}

bool holds_any(std::string_view line, std::string_view words) {
  return std::ranges::any_of(split_at_spaces(words),
                             [&](std::string_view word) { return holds(line, word); });
}

bool is_remark(std::string_view line) {
  line = trim(line);
  return line.starts_with("//") || line.starts_with("/*") || line.starts_with("* ") ||
         line.starts_with("# ") || line.starts_with("-- ");
}

/// Its first run of tokens, such as `not in`.
std::string spelling_of(const Dialect& dialect, Sort op) {
  std::vector<std::string> tokens;
  for (const Part& part : dialect.operators[op].parts) {
    if (part.kind == Part::Kind::Token) {
      tokens.push_back(dialect.spellings[part.spelling]);
    } else if (!tokens.empty()) {
      break;
    }
  }
  return join(tokens, " ");
}

/// What follows the spelling, if the line has that in quotes or as a key, as in `and: 2`.
std::optional<std::string_view> after_spelling(std::string_view line, const std::string& spelling) {
  constexpr std::size_t kLongestLine = 400;
  if (spelling.empty() || line.size() > kLongestLine || is_remark(line)) return std::nullopt;
  for (const char quote : {'\'', '"', '`'}) {
    const auto found = std::ranges::search(line, quote + spelling + quote, {}, to_lower, to_lower);
    if (!found.empty()) return std::string_view(found.end(), line.end());
  }
  const bool is_key = is_word(spelling) && trim(line).starts_with(spelling + ":");
  return is_key ? std::optional(trim(line).substr(spelling.size())) : std::nullopt;
}

/// Whether the spelling has a number after it, and any others that have theirs in the same way have
/// them in the order of their levels, where two levels may share one. A tokenizer's `'*': 42, '+':
/// 43, '/': 47` is in no such order.
bool is_in_table(const Lines& lines, std::string_view rest, const Dialect& dialect,
                 const std::vector<Sort>& moved) {
  const auto number_in = [](std::string_view text) {
    return std::strtod(std::string(text).c_str(), nullptr);
  };
  const std::string_view glue = rest.substr(0, rest.find_first_of("0123456789"));
  if (glue == rest) return false;
  std::set<double> all = {number_in(rest.substr(glue.size()))};
  std::set<std::pair<int, double>> by_level;
  for (Sort op = 0; op < dialect.operator_count(); ++op) {
    if (!is_plain_infix(dialect.operators[op]) || std::ranges::count(moved, op) > 0) continue;
    const std::string spelling = spelling_of(dialect, op);
    for (const std::string_view line : lines) {
      const std::string_view other = after_spelling(line, spelling).value_or("");
      if (!other.starts_with(glue) || other.size() == glue.size() ||
          !is_digit(other[glue.size()])) {
        continue;
      }
      by_level.emplace(dialect.operators[op].level,
                       *all.insert(number_in(other.substr(glue.size()))).first);
      break;
    }
  }
  const auto breaks_order = [&](auto in_order) {
    return std::ranges::adjacent_find(by_level, [&](const auto& a, const auto& b) {
             return a.first == b.first || !in_order(a.second, b.second);
           }) != by_level.end();
  };
  if (by_level.empty()) return glue.find_first_not_of(":,=]) ") == std::string_view::npos;
  return all.size() > 1 &&
         (!breaks_order(std::less_equal()) || !breaks_order(std::greater_equal()));
}

/// Whether the line says `prec` or `%left`, or lies within the brackets of a `prec(` above it.
/// An infix operator's has a side.
bool is_in_precedence_rule(const Lines& lines, std::size_t at, Form form) {
  constexpr std::size_t kLongestRule = 6;
  if (holds_any(lines[at], "prec %left %right %nonassoc")) return true;
  std::ptrdiff_t unclosed = 0;
  for (std::size_t i = at; i-- > 0 && at - i < kLongestRule && unclosed >= 0;) {
    unclosed += std::ranges::count(lines[i], '(') - std::ranges::count(lines[i], ')');
    if (unclosed > 0 && holds_any(lines[i], form == Form::Infix ? "prec.left( prec.right("
                                                                : "prec.left( prec.right( prec(")) {
      return true;
    }
  }
  return false;
}

/// In ANTLR and Lark, the place of a parser's rule sets the precedence. A token's name has a
/// capital.
bool is_in_parser_rule(const Lines& lines, std::size_t at) {
  for (std::size_t i = at + 1; i-- > 0;) {
    const std::string_view line = trim(lines[i]);
    const auto name = std::ranges::find_if(line, is_letter);
    if (name - line.begin() <= 1 && name != line.end()) return to_lower(*name) == *name;
  }
  return false;
}

/// The form that the line, or the nearest one above it, speaks of.
std::optional<Form> form_near(const Lines& lines, std::size_t at) {
  constexpr std::size_t kReach = 30;
  for (std::size_t i = at + 1; i-- > 0 && at - i < kReach;) {
    if (holds_any(lines[i], "postfix suffix")) return Form::Postfix;
    if (holds_any(lines[i], "unary prefix nud")) return Form::Prefix;
    if (holds_any(lines[i], "binary infix binop")) return Form::Infix;
  }
  return std::nullopt;
}

std::string source_of(const SubjectSpec& subject) {
  if (!subject.source.empty() || subject.grammar.empty()) return subject.source;
  if (is_interpreted_grammar(subject.grammar)) return subject.grammar;
  std::filesystem::path grammar = subject.grammar;
  if (python_binding_in(grammar)) return "";
  if (std::filesystem::is_directory(grammar)) grammar = grammar_sources(grammar, subject.language);
  for (const auto& folder : {grammar, grammar / "..", grammar.parent_path() / ".."}) {
    std::error_code error;
    if (std::filesystem::is_regular_file(folder / "grammar.js", error) &&
        std::filesystem::exists(folder / "src/parser.c", error)) {
      return (folder / "grammar.js").lexically_normal().string();
    }
  }
  return "";
}

/// Counted from 1.
std::optional<std::size_t> find_line(const std::string& file, const Lines& lines,
                                     const Dialect& dialect, const std::vector<Sort>& moved) {
  const std::string spelling = spelling_of(dialect, moved.front());
  const Form form = dialect.operators[moved.front()].form;
  // A line on `-` that does not say which is taken to be on the infix one.
  const Form usual = dialect.find("_ " + spelling + " _") == kNoSort ? form : Form::Infix;
  std::vector<std::size_t> found;
  for (std::size_t at = 0; at < lines.size(); ++at) {
    const std::optional<std::string_view> rest = after_spelling(lines[at], spelling);
    const bool has_other_form = dialect.find(spelling + " _") != kNoSort || usual != form;
    if (!rest || (has_other_form && form_near(lines, at).value_or(usual) != form)) continue;
    if (is_interpreted_grammar(file)
            ? is_in_parser_rule(lines, at)
            : is_in_precedence_rule(lines, at, form) || is_in_table(lines, *rest, dialect, moved)) {
      found.push_back(at + 1);
    }
  }
  return found.size() == 1 ? std::optional(found[0]) : std::nullopt;
}

}  // namespace

void locate(std::vector<Finding>& findings, const SubjectSpec& subject) {
  const std::string file = source_of(subject);
  if (file.empty() || findings.empty()) return;
  const std::string source = read_bytes(file);
  for (Finding& finding : findings) {
    if (!finding.is_edit || finding.examples[0].in_reference) continue;
    std::vector<Sort> operators;
    for (const std::string& pattern : finding.operators) {
      if (const Sort op = finding.dialect->find(pattern); op != kNoSort) operators.push_back(op);
    }
    // With operators of several levels, there is no telling which of them has the mistake.
    const auto level_of = [&](Sort op) { return finding.dialect->operators[op].level; };
    if (operators.empty() || level_of(operators.front()) != level_of(operators.back())) continue;
    if (const auto line = find_line(file, split_lines(source), *finding.dialect, operators)) {
      finding.source_file = file;
      finding.source_line = *line;
    }
  }
}

}  // namespace fixity
