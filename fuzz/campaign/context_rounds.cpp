#include "fuzz/campaign/context_rounds.h"

#include <algorithm>

#include "fuzz/generate/example_inputs.h"
#include "oracle/hash.h"
#include "oracle/replies/contexts.h"

namespace fixity {

ContextRounds::ContextRounds(Examiner& examiner, Collector& home, const SubjectSpec& subject,
                             Tally& tally) {
  for (const DialectPtr& dialect : chosen_contexts(*examiner.dialect(), subject)) {
    std::unique_ptr<Examiner> own = enter_context(examiner, dialect);
    tally += home.note_context(*dialect->context(), own != nullptr);
    if (!own) continue;
    auto collector = std::make_unique<Collector>(*own, home);
    if (has_chosen_expression(subject)) collector->share_with(home);
    rounds_.push_back({.examiner = std::move(own), .collector = std::move(collector)});
  }
}

void ContextRounds::begin(Round& round, std::uint64_t seed, const Share& share) {
  const DialectPtr& dialect = round.examiner->dialect();
  round.collector->find_unsupported();
  round.explorer = std::make_unique<Explorer>(dialect, *round.collector, seed, share);
  const ProbeSink add = [&](Probe probe) {
    if (share.has(stable_hash(probe.input) >> 24U) && round.explorer->exclude(probe.input)) {
      round.listed.push_back(std::move(probe));
    }
  };
  if (const UserExamples& examples = round.examiner->examples(); examples.empty()) {
    Enumerator enumerator(dialect, round.collector->left_out());
    enumerator.wholes(enumerator.usable(), add);
    enumerator.reaches(enumerator.usable(), {}, add);
  } else {
    ExampleInputs(dialect, examples, round.collector->left_out()).in_context(add);
  }
  std::ranges::reverse(round.listed);
}

std::pair<Collector*, std::vector<Probe>> ContextRounds::next(std::size_t count, std::uint64_t seed,
                                                              const Share& share) {
  Round& round = rounds_[turn_++ % rounds_.size()];
  if (!round.explorer) begin(round, seed + turn_, share);
  std::vector<Probe> probes;
  for (; probes.size() < count && !round.listed.empty(); round.listed.pop_back()) {
    probes.push_back(std::move(round.listed.back()));
  }
  if (probes.empty()) probes = round.explorer->next(count);
  return {round.collector.get(), std::move(probes)};
}

std::vector<Collector*> ContextRounds::collectors() const {
  std::vector<Collector*> all;
  all.reserve(rounds_.size());
  for (const Round& round : rounds_) all.push_back(round.collector.get());
  return all;
}

}  // namespace fixity
