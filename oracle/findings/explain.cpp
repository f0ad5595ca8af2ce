#include "oracle/findings/explain.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "oracle/findings/example_place.h"
#include "oracle/trees/leaves.h"
#include "oracle/trees/rotations.h"
#include "parsers/print/formats.h"
#include "parsers/print/parentheses.h"

namespace fixity {
namespace {

/// Two operators of one level, of which the first is like `+`.
bool is_mild(const Dialect& dialect, const Example& example) {
  if (example.operators.size() != 2) return false;
  const Sort first = dialect.find(example.operators[0]);
  const Operator& op = dialect.operators[first];
  return op.level == dialect.operators[dialect.find(example.operators[1])].level &&
         (op.associative || is_commutative(dialect, first));
}

/// A regrouping is one of associativity if the two operators that it is about are on one level.
Kind kind_of(const Dialect& dialect, const Fault& fault) {
  if (fault.kind != Kind::Precedence || !fault.expected || !fault.actual) return fault.kind;
  const std::optional<Dispute> dispute = find_dispute(dialect, *fault.expected, *fault.actual);
  if (!dispute) return Kind::Mismatch;
  const Operator& winner = dialect.operators[dispute->winner];
  const bool on_one_level =
      winner.level == dialect.operators[dispute->loser].level && winner.level == winner.left_level;
  return on_one_level ? Kind::Associativity : Kind::Precedence;
}

/// The `parens` format, as a printer could have written it: with no pair that would end an optional
/// chain, and with those that an operand needs, as in `a => ({ })`.
std::string as_sound_source(const Dialect& dialect, const Tree& tree) {
  Tree full = tree;
  parenthesize_fully(dialect, full);
  Tree twin = tree;
  Parenthesizer parenthesizer(dialect);
  const bool has_twin = parenthesizer.make_twin(twin);
  for (std::size_t node = 0; node < tree.root() && has_twin; ++node) {
    const Sort sort = tree[node].sort;
    const bool may_be_link = is_operator(sort) && dialect.operators[sort].form == Form::Postfix &&
                             !dialect.table.optional_chains.empty();
    if (may_be_link && twin[node].parentheses == 0 && tree[node].parentheses == 0) {
      full.set_parentheses(node, 0);
    }
  }
  Tree sound = full;
  return Layout(dialect).print(parenthesizer.add_needed(sound) ? sound : full);
}

/// A cause that needs no further question.
std::string plain_cause(const Fault& fault, const Example& example) {
  if (!fault.blamed.empty()) {
    return fmt::format("{} with {} operators", fault.blamed, example.operators.size());
  }
  if (!fault.place.empty()) return fault.place;
  if (fault.symptom == Symptom::OtherResult) return "the result of " + example.culprit;
  // `+ + a` and `typeof a` may well lose their spaces for two reasons.
  return fault.symptom == Symptom::LostSpace ? "" : name_of(fault.symptom);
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

std::string shown_expectation(const Dialect& dialect, const Example& example) {
  const std::string shown = shown_answer(dialect, example.expected);
  const bool is_enclosed = shown_answer(dialect, example.input) != example.input;
  return example.kind == Kind::Parentheses && is_enclosed ? "(" + shown + ")" : shown;
}

std::string answer_text(const Dialect& dialect, const Answer& answer, std::string_view input) {
  return answer.error ? "error: " + describe(*answer.error, dialect, input)
                      : to_parens(dialect, answer.tree);
}

Example explain(const Fault& fault, LenientOracle& lenient, SubjectKind subject) {
  const Dialect& dialect = lenient.dialect();
  Example example{.kind = kind_of(dialect, fault),
                  .input = fault.input,
                  .actual = fault.actual ? to_parens(dialect, *fault.actual) : fault.reply,
                  .detail = fault.detail,
                  .blamed = fault.blamed,
                  .was_read = fault.actual.has_value(),
                  .later_pass = fault.later_pass,
                  .adds_parentheses = fault.adds_parentheses,
                  .symptom = fault.symptom,
                  .in_reference = fault.in_reference,
                  .replies = fault.replies};
  if (fault.expected) {
    example.expected = prints_source(subject) ? as_sound_source(dialect, *fault.expected)
                                              : to_parens(dialect, *fault.expected);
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
  if (written) {
    if (subject == SubjectKind::Value) written = Operands(dialect).made_plain(*written);
    example.operators = patterns_of(dialect, *written);
    example.is_mild = is_mild(dialect, example);
    const std::string plain = Layout(dialect).print(*written);
    if (subject == SubjectKind::Value) example.shape = plain;
    if (subject == SubjectKind::Value || plain == fault.input) {
      example.cell = cell_of(dialect, *written);
    }
  }
  if (is_operator(fault.culprit)) example.culprit = dialect.operators[fault.culprit].pattern;
  example.cause = plain_cause(fault, example);
  return example;
}

Example explain(const Fault& fault, LenientOracle& lenient, const Examiner& examiner) {
  Example example = explain(fault, lenient, examiner.profile().kind);
  if (!examiner.terms().wrap.empty()) example.sent = examiner.terms().sent(example.input);
  if (fault.expected) place_in_example(examiner, *fault.expected, example);
  example.is_mild = example.is_mild || fault.keeps_value.value_or(false);
  // In a shape, `abs(7)` and `floor(7)` are both `a(b)`, so the user's example tells them apart.
  if (!example.user_example.empty() && !example.shape.empty()) {
    example.shape += " as " + example.user_example;
  }
  return example;
}

}  // namespace fixity
