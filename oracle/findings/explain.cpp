#include "oracle/findings/explain.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "oracle/tables/edit.h"
#include "oracle/trees/rotations.h"
#include "parsers/print/formats.h"
#include "parsers/text/characters.h"
#include "parsers/text/unicode.h"

namespace fixity {
namespace {

std::string grouping_message(const Finding& finding) {
  const Dialect& dialect = *finding.dialect;
  const Example& example = finding.examples.front();
  const Sort winner = dialect.find(example.winner);
  const Sort loser = dialect.find(example.loser);
  const Operator& taker = dialect.operators[winner];
  const std::string context =
      example.operators.size() > 2 ? fmt::format(" in `{}`", excerpt(example.input)) : "";
  if (example.kind == Kind::Associativity) {
    const bool leftwards = taker.assoc == Assoc::Right;
    std::string_view should = leftwards ? "to the right" : "to the left";
    if (taker.assoc == Assoc::Chain) should = "as one chain";
    return fmt::format("{} {} to the {}{}; in {} {} {}", mention_all(dialect, {winner, loser}),
                       winner == loser ? "groups" : "group", leftwards ? "left" : "right", context,
                       dialect.name(), winner == loser ? "it groups" : "they group", should);
  }
  const bool same_level = taker.level == dialect.operators[loser].level;
  return fmt::format("{} binds tighter than {}{}; in {} {}", mention(dialect, winner),
                     mention(dialect, loser), context, dialect.name(),
                     same_level ? "they are on one level" : "it binds looser");
}

std::string plain_message(const Finding& finding) {
  const Dialect& dialect = *finding.dialect;
  const Example& example = finding.examples.front();
  const std::string input = "`" + excerpt(example.input) + "`";
  const std::string culprit = mention(dialect, dialect.find(example.winner));
  switch (example.symptom) {
    case Symptom::Optimized:
      return input + " is printed with other operators or operands, which may be an optimization";
    case Symptom::LostSpace:
      return input + " is printed without a space that it needs";
    case Symptom::KeywordAsName:
      return fmt::format("a keyword is read as a name, as {} is in {}", culprit, input);
    case Symptom::None:
      break;
  }
  if (example.later_pass) {
    return fmt::format("{} is accepted; in {} a pass after parsing refuses it", input,
                       dialect.name());
  }
  switch (example.kind) {
    case Kind::RejectsValid:
      return fmt::format("{} is rejected; in {} it is valid", input, dialect.name());
    case Kind::AcceptsInvalid:
      return fmt::format("{} is accepted; in {} it is invalid", input, dialect.name());
    case Kind::Parentheses:
      return input + (example.adds_parentheses
                          ? " is printed with parentheses in the wrong place"
                          : " is printed without the parentheses that it needs");
    case Kind::Crash:
      return input + " causes a crash";
    case Kind::Timeout:
      return input + " gets no reply in time";
    default:
      break;
  }
  if (finding.subject == SubjectKind::Source) return input + " is printed with another meaning";
  if (example.was_read) {
    return fmt::format("{} is read as `{}`", input, excerpt(shown_answer(dialect, example.actual)));
  }
  if (finding.subject == SubjectKind::Value) return input + " has the wrong value";
  // A parser's fault that has no note says itself what the tree has.
  if (finding.subject != SubjectKind::References && example.detail.empty()) {
    return fmt::format("{} is read as {}", input, example.actual);
  }
  return fmt::format("{} is not read as {} reads it", input, dialect.name());
}

}  // namespace

std::vector<std::string> patterns_of(const Dialect& dialect, const Tree& tree) {
  const std::vector<Extent> extents = extents_of(dialect, tree);
  std::multimap<std::size_t, std::string> in_order;
  for (std::size_t node = 0; node < tree.size(); ++node) {
    if (is_operator(tree[node].sort) && !dialect.operators[tree[node].sort].statement) {
      in_order.emplace(extents[node].anchor, dialect.operators[tree[node].sort].pattern);
    }
  }
  std::vector<std::string> patterns;
  patterns.reserve(in_order.size());
  for (auto& [anchor, pattern] : in_order) patterns.push_back(std::move(pattern));
  return patterns;
}

std::string shown_answer(const Dialect& dialect, const std::string& answer) {
  if (dialect.lexicon().open != "(" || !answer.starts_with('(') || !answer.ends_with(')')) {
    return answer;
  }
  int depth = 0;
  for (std::size_t i = 0; i + 1 < answer.size(); ++i) {
    if (answer[i] == '(') ++depth;
    if (answer[i] == ')' && --depth == 0) return answer;
  }
  return answer.substr(1, answer.size() - 2);
}

std::string answer_text(const Dialect& dialect, const Answer& answer, std::string_view input) {
  return answer.error ? "error: " + describe(*answer.error, dialect, input)
                      : to_parens(dialect, answer.tree);
}

Example explain(const Fault& fault, LenientOracle& lenient) {
  const Dialect& dialect = lenient.dialect();
  Example example{.kind = fault.kind,
                  .input = fault.input,
                  .actual = fault.actual ? to_parens(dialect, *fault.actual) : fault.reply,
                  .detail = fault.detail,
                  .blamed = fault.blamed,
                  .was_read = fault.actual.has_value(),
                  .later_pass = fault.later_pass,
                  .adds_parentheses = fault.adds_parentheses,
                  .symptom = fault.symptom};
  if (fault.expected) {
    example.expected = to_parens(dialect, *fault.expected);
  } else if (fault.error) {
    example.expected = "error: " + describe(*fault.error, dialect, fault.input);
  } else if (fault.kind == Kind::AcceptsInvalid) {
    example.expected = "error";
  }
  // After a crash in a reference, reading the input here would only crash again.
  std::optional<Tree> written = fault.expected;
  if (!written && (fault.blamed.empty() || !is_fatal(fault.kind))) {
    written = lenient.written(fault.input);
  }
  if (!written) written = fault.actual;
  if (written) example.operators = patterns_of(dialect, *written);
  if (fault.kind == Kind::Precedence && fault.expected && fault.actual) {
    if (const auto dispute = find_dispute(dialect, *fault.expected, *fault.actual)) {
      const Operator& winner = dialect.operators[dispute->winner];
      const Operator& loser = dialect.operators[dispute->loser];
      example.winner = winner.pattern;
      example.loser = loser.pattern;
      if (winner.level == loser.level && winner.level == winner.left_level) {
        example.kind = Kind::Associativity;
      }
    } else {
      example.kind = Kind::Mismatch;
    }
  }
  if (fault.symptom != Symptom::None) {
    example.cause = name_of(fault.symptom);
    example.winner = is_operator(fault.culprit) ? dialect.operators[fault.culprit].pattern : "";
    example.loser.clear();
  }
  if (!fault.blamed.empty()) {
    example.cause = fmt::format("{} with {} operators", fault.blamed, example.operators.size());
  }
  return example;
}

std::string message_for(const Finding& finding) {
  if (finding.is_edit) return finding.message;
  const Example& example = finding.examples.front();
  // Of a subject, a claim about two operators needs an input with nothing else in it.
  const bool is_bare_pair = example.operators.size() == 2 && example.is_bare();
  const bool explicable = (is_bare_pair || !example.blamed.empty()) &&
                          finding.dialect->find(example.winner) != kNoSort &&
                          finding.dialect->find(example.loser) != kNoSort;
  const std::string message = explicable ? grouping_message(finding) : plain_message(finding);
  return example.blamed.empty() ? message : example.blamed + ": " + message;
}

}  // namespace fixity
