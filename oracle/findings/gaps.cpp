#include "oracle/findings/gaps.h"

#include <fmt/format.h>

#include <algorithm>

#include "oracle/findings/cell.h"

namespace fixity {

void Gaps::note(const Dialect& dialect, const std::string& input, const Tree& tree,
                const Outcome& outcome) {
  if (outcome.verdict == Verdict::Skipped) return;
  const bool is_judged = outcome.verdict == Verdict::Right || outcome.verdict == Verdict::Wrong;
  if (cell_of(dialect, tree)) {
    (is_judged ? judged : inputs).insert(input);
    return;
  }
  asked_long_inputs = asked_long_inputs || tree.operator_count() > 2;
  long_inputs += is_judged ? 0 : 1;
}

std::vector<std::string> Gaps::beyond(const Gaps& known) const {
  std::vector<std::string> news;
  std::ranges::set_difference(operators, known.operators, std::back_inserter(news));
  std::ranges::set_difference(inputs, known.inputs, std::back_inserter(news));
  if (long_inputs > known.long_inputs) {
    news.push_back(fmt::format("{} more long inputs", long_inputs - known.long_inputs));
  }
  return news;
}

void Gaps::carry_over(const Gaps& known) {
  std::ranges::set_difference(known.operators, judged, std::inserter(operators, operators.end()));
  std::ranges::set_difference(known.inputs, judged, std::inserter(inputs, inputs.end()));
  if (!asked_long_inputs) long_inputs = std::max(long_inputs, known.long_inputs);
}

}  // namespace fixity
