#include "oracle/examiner.h"

namespace fixity {

const std::vector<std::string>& kind_names() {
  static const std::vector<std::string> names = {
      "precedence",  "associativity", "rejects-valid", "accepts-invalid",
      "parentheses", "mismatch",      "crash",         "timeout"};
  return names;
}

Harm harm_of(Kind kind) {
  if (is_fatal(kind)) return kind == Kind::Crash ? Harm::Crash : Harm::Hang;
  if (kind == Kind::RejectsValid) return Harm::Rejected;
  return kind == Kind::AcceptsInvalid ? Harm::Accepted : Harm::Misread;
}

bool stands_for(Kind smaller, Kind kind, std::size_t operators) {
  const auto is_wrong_answer = [](Kind one) {
    return harm_of(one) == Harm::Misread || harm_of(one) == Harm::Rejected;
  };
  return harm_of(smaller) == harm_of(kind) ||
         (operators > 2 && is_wrong_answer(smaller) && is_wrong_answer(kind));
}

std::vector<Outcome> Examiner::examine_all(std::span<const std::string> inputs) {
  std::vector<Outcome> outcomes;
  while (outcomes.size() < inputs.size()) {
    for (Outcome& outcome : examine(inputs.subspan(outcomes.size()))) {
      if (outcome.verdict == Verdict::Postponed) break;
      outcomes.push_back(std::move(outcome));
    }
  }
  return outcomes;
}

}  // namespace fixity
