// The fixed suite: the same inputs, in the same order, for a dialect and a depth.
#pragma once

#include <functional>

#include "fuzz/generate/enumerator.h"
#include "oracle/reports/report.h"

namespace fixity {

inline constexpr int kMaxSuiteDepth = 8;

/// How large the parts after the pairs are.
enum class SampleSize : std::uint8_t {
  Full,
  Small,
  /// Small if the subject takes over 2 ms for a pair, which would make the rest take minutes.
  BySpeed,
};

/// When the inputs are listed.
enum class Pace : std::uint8_t {
  Ahead,   ///< On another thread, so that the subject never waits for them.
  InTurn,  ///< Between batches. A subject that runs in a copy of this process needs that.
};

struct SuitePlan {
  /// Up to how many operators it is exhaustive. With none, that is 2, and then come samples.
  std::optional<int> depth;
  SampleSize samples = SampleSize::Full;
  Pace pace = Pace::InTurn;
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
/// A plan that goes by speed is left with the size that it came to.
std::vector<Stage> run_suite(
    const DialectPtr& dialect, Collector& collector, SuitePlan& plan,
    const std::function<void(std::span<const Probe>, const Tally&)>& on_batch);

}  // namespace fixity
