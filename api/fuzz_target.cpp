#include <fixity/fuzz.h>

#include <algorithm>

#include "api/subject.h"
#include "fuzz/engines/contexts.h"
#include "fuzz/generate/mutator.h"
#include "oracle/findings/collector.h"
#include "oracle/findings/evidence.h"
#include "oracle/findings/recheck.h"
#include "oracle/replies/examiners.h"
#include "oracle/reports/excuses.h"
#include "parsers/dialect/load.h"

namespace fixity {

struct FuzzTarget::State {
  State(const DialectPtr& loaded, const SubjectSpec& subject, const Options& options)
      : dialect(loaded),
        baseline(BaselineOptions{.file = options.baseline}.load()),
        examiner(make_examiner(loaded, subject)),
        collector(*examiner),
        lenient(loaded),
        contexts(*loaded) {
    collector.find_unsupported();
    renew_causes(baseline, *examiner);
    mutator = std::make_unique<Mutator>(loaded, Audience::Subject, collector.left_out());
  }

  DialectPtr dialect;
  Baseline baseline;
  std::unique_ptr<Examiner> examiner;
  Collector collector;
  LenientOracle lenient;
  Contexts contexts;
  std::unique_ptr<Mutator> mutator;
};

FuzzTarget::FuzzTarget(const std::string& dialect, ReplyFunction function, const Options& options) {
  SubjectSpec subject = subject_for(std::move(function), options);
  subject.in_process = true;
  state_ = std::make_unique<State>(dialect_for(dialect, options), subject, options);
}

FuzzTarget::~FuzzTarget() = default;

std::string FuzzTarget::test(std::string_view input, std::uint8_t* counters,
                             std::size_t counter_count) {
  if (const std::optional<Tree> tree = state_->lenient.written(input)) {
    state_->contexts.count(*tree, {counters, counter_count});
    const Probe probe{.input = std::string(input), .tree = *tree};
    state_->collector.run({&probe, 1});
  }
  Report report{.findings = file_by_cause(state_->dialect, state_->examiner->profile().kind,
                                          state_->collector.take_news())};
  if (report.findings.empty()) return "";
  apply_baseline(state_->baseline, report.findings, Matching::ByCause);
  const auto failing = std::ranges::find_if(report.findings, &Finding::fails_run);
  return failing == report.findings.end() ? "" : to_text(report, *failing);
}

std::size_t FuzzTarget::mutate(std::uint8_t* data, std::size_t size, std::size_t max_size,
                               unsigned seed) {
  Random random(seed);
  const std::string_view input(reinterpret_cast<const char*>(data), size);
  const std::string mutated = state_->mutator->mutate(random, input, input);
  if (mutated.size() > max_size) return size;
  std::ranges::copy(mutated, data);
  return mutated.size();
}

}  // namespace fixity
