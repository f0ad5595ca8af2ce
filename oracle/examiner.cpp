#include "oracle/examiner.h"

namespace fixity {

const std::vector<std::string>& kind_names() {
  static const std::vector<std::string> names = {
      "precedence",  "associativity", "rejects-valid", "accepts-invalid",
      "parentheses", "mismatch",      "crash",         "timeout"};
  return names;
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
