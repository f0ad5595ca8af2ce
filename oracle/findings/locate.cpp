#include "oracle/findings/locate.h"

#include <algorithm>
#include <set>

#include "oracle/subjects/grammar_library.h"
#include "oracle/subjects/runners.h"
#include "parsers/text/characters.h"
#include "parsers/text/text_file.h"

namespace fixity {
namespace {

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

/// In quotes, alone or among others; or as a key, as in `and: 2`.
bool spells(std::string_view line, const std::string& spelling) {
  for (const char quote : {'\'', '"', '`'}) {
    if (holds(line, quote + spelling + quote)) return true;
  }
  return is_word(spelling) && trim(line).starts_with(spelling + ":");
}

/// The form that the line, or the nearest one above it, speaks of.
std::optional<Form> form_near(const std::vector<std::string_view>& lines, std::size_t at) {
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

}  // namespace

std::optional<std::size_t> find_line(std::string_view source, const Dialect& dialect,
                                     const std::vector<Sort>& operators) {
  constexpr std::size_t kLongestLine = 400;
  constexpr std::size_t kLongestRule = 4;
  const std::vector<std::string_view> lines = split_lines(source);
  const std::string spelling = spelling_of(dialect, operators.front());
  const Form form = dialect.operators[operators.front()].form;
  std::optional<std::size_t> best;
  int best_score = -1;
  for (std::size_t at = 0; at < lines.size() && !spelling.empty(); ++at) {
    const std::string_view line = lines[at];
    if (line.size() > kLongestLine || is_remark(line) || !spells(line, spelling)) continue;
    const std::optional<Form> near = form_near(lines, at);
    const auto is_here = [&](Sort op) { return spells(line, spelling_of(dialect, op)); };
    int score = near && *near != form ? 0 : (near ? 4 : 3);
    if (holds_any(line, "prec left right assoc power level priority") ||
        std::ranges::any_of(line, is_digit)) {
      score += 2;
    }
    if (operators.size() > 1 && std::ranges::all_of(operators, is_here)) score += 1;
    // Lines that are close together are likely the cases of one rule.
    if (score == best_score && best && at + 1 - *best <= kLongestRule) continue;
    if (score >= best_score) best = score > best_score ? std::optional(at + 1) : std::nullopt;
    best_score = std::max(best_score, score);
  }
  return best_score >= 3 ? best : std::nullopt;
}

void locate(std::vector<Finding>& findings, const SubjectSpec& subject) {
  const std::string file = source_of(subject);
  if (file.empty() || findings.empty()) return;
  const std::string source = read_bytes(file);
  for (Finding& finding : findings) {
    std::vector<Sort> operators;
    std::set<int> levels;
    for (const std::string& pattern : finding.operators) {
      if (const Sort op = finding.dialect->find(pattern); op != kNoSort) {
        operators.push_back(op);
        levels.insert(finding.dialect->operators[op].level);
      }
    }
    // With operators of several levels, there is no telling which of them has the mistake.
    if (const auto line =
            levels.size() == 1 ? find_line(source, *finding.dialect, operators) : std::nullopt) {
      finding.source_file = file;
      finding.source_line = *line;
    }
  }
}

}  // namespace fixity
