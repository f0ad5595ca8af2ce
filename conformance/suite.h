// The fixed suite: the same inputs, in the same order, for a dialect and a depth.
#pragma once

#include <functional>

#include "fuzz/enumerator.h"
#include "oracle/reports/report.h"

namespace fixity {

inline constexpr int kMaxSuiteDepth = 8;

struct SuitePlan {
  /// Up to how many operators it is exhaustive. With none, that is 2, and then come samples.
  std::optional<int> depth;
  /// Makes the samples small, for a subject that needs a process for each input.
  bool brief = false;
  /// The operators that stand for the others in triples, if not the usual ones.
  std::vector<Sort> representatives;
};

struct SuitePart {
  std::string name;
  std::function<void(const ProbeSink&)> list;
};

/// All of the suite that comes after each operator alone. The parts refer to `enumerator`.
std::vector<SuitePart> suite_parts(const DialectPtr& dialect, Enumerator& enumerator,
                                   const SuitePlan& plan);

/// Runs the suite past a collector, and says what it covered. `on_batch` hears of all probes asked.
std::vector<Stage> run_suite(
    const DialectPtr& dialect, Collector& collector, const SuitePlan& plan,
    const std::function<void(std::span<const Probe>, const Tally&)>& on_batch);

}  // namespace fixity
