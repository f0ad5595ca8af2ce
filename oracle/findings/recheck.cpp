#include "oracle/findings/recheck.h"

#include "oracle/findings/explain.h"
#include "oracle/shrink/needs.h"
#include "parsers/print/formats.h"
#include "parsers/text/unicode.h"

namespace fixity {

std::optional<std::string> find_difference(const Dialect& dialect, const Example& example,
                                           const Answer& answer) {
  std::string given = answer_text(dialect, answer, example.input);
  // The wording of an error may improve, so a case holds a parser only to the verdict.
  const bool same = example.expected.starts_with("error")
                        ? answer.error.has_value()
                        : example.expected.empty() || example.expected == given;
  if (!same || (answer.error && !example.sexpr.empty())) return given;
  if (example.sexpr.empty()) return std::nullopt;
  const std::string sexpr = to_sexpr(dialect, answer.tree);
  return sexpr == example.sexpr ? std::nullopt : std::optional(sexpr);
}

std::optional<bool> fails_today(const std::string& input, Examiner& examiner) {
  const Outcome outcome = examiner.examine_one(input);
  return outcome.fault || outcome.passed() ? std::optional(!outcome.passed()) : std::nullopt;
}

void renew_causes(const std::vector<Example*>& examples, Examiner& examiner) {
  Minimizer minimizer(examiner);
  // Examples that had one cause keep one, so only the first of them is asked about.
  std::map<std::string, std::string> renewed;
  for (Example* example : examples) {
    if (!example->is_long() || example->cause.empty() || example->symptom != Symptom::None ||
        !example->blamed.empty() || !example->user_example.empty() || is_fatal(example->kind)) {
      continue;
    }
    const auto [entry, added] = renewed.try_emplace(example->family(), example->cause);
    const FaultPtr fault = added ? examiner.examine_one(example->input).fault : nullptr;
    if (const auto written = fault ? minimizer.written_for(*fault) : std::nullopt) {
      entry->second = find_needs(*fault, *written, minimizer, examiner.terms().left_out).name;
    }
    example->cause = entry->second;
  }
}

void renew_causes(Baseline& baseline, Examiner& examiner) {
  std::vector<Example*> examples;
  for (auto& [dialect, example] : baseline.known) {
    if (baseline.is_old() && dialect == examiner.dialect()->name()) examples.push_back(&example);
  }
  renew_causes(examples, examiner);
}

Rechecked recheck(const std::vector<Example>& examples, Examiner& examiner) {
  LenientOracle lenient(examiner.dialect());
  Oracle oracle(examiner.dialect());
  Rechecked result;
  std::vector<std::string> inputs;
  inputs.reserve(examples.size());
  for (const Example& example : examples) inputs.push_back(example.input);
  result.outcomes = examiner.examine_all(inputs);
  for (std::size_t i = 0; i < examples.size(); ++i) {
    Example example = examples[i];
    const Outcome& outcome = result.outcomes[i];
    std::optional<std::string> difference;
    // Bytes that are not UTF-8 are stored escaped, so their tree cannot be compared as text.
    if (outcome.verdict == Verdict::Right && examiner.profile().is_references() &&
        !find_invalid_utf8(example.input)) {
      difference = find_difference(*examiner.dialect(), example, oracle.agreed(example.input));
    }
    result.tally.count(difference ? Outcome{.verdict = Verdict::Wrong} : outcome, example.input);
    if (outcome.fault) {
      Example fresh = explain(*outcome.fault, lenient, examiner);
      if (fresh.way() == example.way() && !example.cause.empty() &&
          fresh.symptom == example.symptom && fresh.symptom != Symptom::InternalError) {
        fresh.cause = example.cause;
      }
      result.failing.push_back(std::move(fresh));
    } else if (difference) {
      if (example.expected.empty()) example.expected = example.sexpr;
      example.kind = Kind::Mismatch;
      example.actual = *difference;
      example.blamed = "all three references";
      example.detail = "They agree with each other, and not with the case.";
      result.failing.push_back(std::move(example));
    }
  }
  return result;
}

}  // namespace fixity
