// The fixed suite: the same inputs, in the same order, for a dialect and a depth.
#pragma once

#include <functional>

#include "fuzz/generate/enumerator.h"
#include "oracle/reports/report.h"

namespace fixity {

inline constexpr int kMaxSuiteDepth = 8;

/// How large the parts after the pairs are.
enum class SampleSize : std::uint8_t { Full, Small };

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
  SubjectKind subject = SubjectKind::Tree;
  /// The operators that stand for the others in triples, if not the usual ones.
  std::vector<Sort> representatives;
  /// With any, their inputs are the suite; with a `depth` too, they come before it.
  UserExamples examples;

  [[nodiscard]] SuitePlan with(const UserExamples& own) const {
    SuitePlan plan = *this;
    plan.examples = own;
    return plan;
  }
};

struct SuitePart {
  std::string name;
  std::function<void(const ProbeSink&)> list;
  bool may_be_empty = false;  ///< For many dialects it is, and then it gets no row in the report.
};

/// All of the suite that comes after each operator alone. The parts refer to `enumerator`.
std::vector<SuitePart> suite_parts(const DialectPtr& dialect, Enumerator& enumerator,
                                   const SuitePlan& plan);

/// The part of the suite that most faults show in, which comes first.
SuitePart likeliest_part(Enumerator& enumerator);

/// Takes the suite past a collector.
class SuiteRun {
 public:
  /// It hears of all probes asked.
  using OnBatch = std::function<void(std::span<const Probe>)>;

  SuiteRun(
      DialectPtr dialect, Collector& collector, OnBatch on_batch = [](std::span<const Probe>) {})
      : dialect_(std::move(dialect)), collector_(collector), on_batch_(std::move(on_batch)) {}

  /// The whole suite. If this throws, the collector and `stages` still hold what was done.
  void run(const SuitePlan& plan);
  /// Only operators alone.
  void run_alone();
  /// Only operators alone, and the likeliest part.
  void run_likeliest();

  [[nodiscard]] std::vector<Stage> stages() const;
  [[nodiscard]] std::uint64_t asked() const;

 private:
  void run_parts(std::span<const SuitePart> parts, Pace pace);

  DialectPtr dialect_;
  Collector& collector_;
  OnBatch on_batch_;
  std::vector<Stage> stages_;
  Stage invalid_{.name = "more of those kinds that must be rejected"};
};

}  // namespace fixity
