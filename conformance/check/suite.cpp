#include "conformance/check/suite.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <functional>
#include <utility>

#include "conformance/check/run_ahead.h"
#include "fuzz/generate/example_inputs.h"
#include "fuzz/generate/programs.h"

namespace fixity {
namespace {

using Writing = Enumerator::Writing;

constexpr std::size_t kLargeBatch = 1000;
constexpr std::size_t kLargestBatch = 8000;
constexpr std::string_view kPairs =
    "pairs: each operator in each slot of each, with and without parentheses";

/// At most `most` of them, spread evenly, with a prefix and a postfix operator among them.
std::vector<Sort> thinned(const Dialect& dialect, const std::vector<Sort>& sorts,
                          std::size_t most) {
  if (sorts.size() <= most) return sorts;
  std::vector<Sort> kept;
  for (const Form form : {Form::Prefix, Form::Postfix}) {
    const auto first =
        std::ranges::find(sorts, form, [&](Sort sort) { return dialect.operators[sort].form; });
    if (first != sorts.end()) kept.push_back(*first);
  }
  for (std::size_t i = 0, spread = most - kept.size(); i < spread; ++i) {
    kept.push_back(sorts[i * sorts.size() / spread]);
  }
  std::ranges::sort(kept);
  kept.erase(std::ranges::unique(kept).begin(), kept.end());
  return kept;
}

SuitePart program_sample(const DialectPtr& dialect) {
  return {"seeded programs, sound and near misses", [dialect](const ProbeSink& sink) {
            constexpr std::size_t kPrograms = 5000;
            Random random(2007);
            Layout layout(*dialect);
            for (std::size_t i = 0; i < kPrograms; ++i) {
              const Tree tree = generate_program(*dialect, random, random.between(1, 16),
                                                 i % 2 == 0 ? Scoping::Sound : Scoping::NearMiss);
              sink({.input = layout.print(tree), .tree = tree});
            }
          }};
}

/// Probes of one part that the dialect all accepts, or all rejects.
struct Batch {
  const SuitePart* part = nullptr;
  bool valid = true;
  std::vector<Probe> probes;
};

using BatchSink = std::function<void(Batch)>;

/// Each part ends with a batch of each kind, even an empty one. Batches start small and grow,
/// so that a slow subject's first findings come soon.
void list_batches(const DialectPtr& dialect, std::span<const SuitePart> parts,
                  const BatchSink& sink) {
  std::size_t size = 12;
  Oracle oracle(dialect);
  for (const SuitePart& part : parts) {
    std::vector<Probe> valid;
    std::vector<Probe> invalid;
    const auto flush = [&](std::vector<Probe>& probes) {
      sink({.part = &part, .valid = &probes == &valid, .probes = std::exchange(probes, {})});
      size = std::min(kLargestBatch, size * 3 / 2);
    };
    part.list([&](Probe probe) {
      std::vector<Probe>& probes = oracle.majority(probe.input).error ? invalid : valid;
      probes.push_back(std::move(probe));
      if (probes.size() >= size) flush(probes);
    });
    flush(valid);
    flush(invalid);
  }
}

/// What one context gets. The operators have been tried on each other already, so this is mostly
/// about what the context itself refuses.
SuitePart context_part(const DialectPtr& dialect, Enumerator& enumerator, const SuitePlan& plan) {
  return {"in the context " + dialect->table.context,
          [dialect, plan, &enumerator](const ProbeSink& sink) {
            const bool small = plan.samples == SampleSize::Small;
            const std::vector<Sort> kinds = enumerator.representatives();
            const std::vector<Sort> fewer = thinned(*dialect, kinds, small ? 3 : 12);
            enumerator.wholes(enumerator.usable(), sink);
            if (plan.depth == 1) return;
            enumerator.reaches(small ? thinned(*dialect, kinds, 6) : enumerator.usable(),
                               small || plan.depth == 2 ? std::vector<Sort>() : fewer, sink);
            if (small) return;
            Oracle oracle(dialect);
            const ProbeSink valid = [&](Probe probe) {
              if (!oracle.majority(probe.input).error) sink(std::move(probe));
            };
            enumerator.trees(kinds, 2, Writing::Both, valid);
            // The operators that only this context has have met no other yet.
            const SortSet& own = dialect->only_here;
            if (own.any()) {
              enumerator.other_pairs([&](Probe probe) {
                if (std::ranges::any_of(probe.tree.nodes(),
                                        [&](const Node& node) { return own[node.sort]; })) {
                  sink(std::move(probe));
                }
              });
            }
            if (plan.depth == 2) return;
            if (prints_source(plan.subject)) {
              enumerator.layouts(thinned(*dialect, kinds, 6), valid);
            }
            enumerator.sample(200, valid);
          }};
}

std::vector<SuitePart> example_parts(const DialectPtr& dialect, const SortSet& left_out,
                                     const UserExamples& examples) {
  if (examples.empty()) return {};
  const auto inputs = std::make_shared<ExampleInputs>(dialect, examples, left_out);
  if (dialect->context() != nullptr) {
    return {{"in the context " + dialect->table.context,
             std::bind_front(&ExampleInputs::in_context, inputs)}};
  }
  return {{"each operator, operand and example in each hole",
           std::bind_front(&ExampleInputs::in_holes, inputs)},
          {"each example in each slot", std::bind_front(&ExampleInputs::in_slots, inputs)}};
}

}  // namespace

SuitePart likeliest_part(Enumerator& enumerator) {
  return {std::string(kPairs), [&](const ProbeSink& sink) { enumerator.likeliest_pairs(sink); }};
}

std::vector<SuitePart> suite_parts(const DialectPtr& dialect, Enumerator& enumerator,
                                   const SuitePlan& plan) {
  if (dialect->has_programs()) return {program_sample(dialect)};
  std::vector<SuitePart> parts = example_parts(dialect, enumerator.left_out(), plan.examples);
  if (!parts.empty() && !plan.depth) return parts;
  if (dialect->context() != nullptr) {
    parts.push_back(context_part(dialect, enumerator, plan));
    return parts;
  }
  const int depth = plan.depth.value_or(2);
  const bool small = plan.samples == SampleSize::Small;
  if (depth >= 2) parts.push_back(likeliest_part(enumerator));
  parts.push_back({"single operators with redundant parentheses, and lists of each length",
                   [&](const ProbeSink& sink) { enumerator.singles(sink); }});
  if (depth < 2) return parts;
  parts.push_back(
      {std::string(kPairs), [&](const ProbeSink& sink) { enumerator.other_pairs(sink); }});
  if (!dialect->literals.empty()) {
    parts.push_back(
        {"each literal in each slot", [&](const ProbeSink& sink) { enumerator.literals(sink); }});
  }
  if (plan.depth == 2) return parts;
  std::vector<Sort> kinds =
      plan.representatives.empty() ? enumerator.representatives() : plan.representatives;
  if (small) kinds = thinned(*dialect, kinds, 6);
  parts.push_back({"stacked prefixes and doubled parentheses",
                   [&, kinds](const ProbeSink& sink) { enumerator.stacks(kinds, sink); }});
  const auto add_trees = [&](std::string name, std::vector<Sort> sorts, std::size_t count,
                             Writing writing) {
    parts.push_back({std::move(name), [&enumerator, sorts = std::move(sorts), count,
                                       writing](const ProbeSink& sink) {
                       enumerator.trees(sorts, count, writing, sink);
                     }});
  };
  for (int count = 3; count <= depth; ++count) {
    add_trees(fmt::format("every tree of {} operators, bare and with the parentheses that it needs",
                          count),
              enumerator.usable(), static_cast<std::size_t>(count), Writing::Both);
  }
  if (!plan.depth) {
    const std::vector<Sort> fewer = thinned(*dialect, kinds, small ? 3 : 12);
    add_trees(fmt::format("triples over {} representative operators", kinds.size()), kinds, 3,
              Writing::Bare);
    add_trees(fmt::format("triples with parentheses over {} of those", fewer.size()), fewer, 3,
              Writing::Parenthesized);
  }
  const auto add_if_any = [&](std::string name, const std::function<void(const ProbeSink&)>& list) {
    parts.push_back({.name = std::move(name), .list = list, .may_be_empty = true});
  };
  add_if_any("chains of three postfix operators", [&, small, dialect](const ProbeSink& sink) {
    enumerator.chains(thinned(*dialect, enumerator.links(), small ? 4 : kMaxOperators), sink);
  });
  add_if_any("what a limit refuses, deep inside its slot",
             [&, small, kinds, dialect](const ProbeSink& sink) {
               enumerator.reaches(small ? kinds : enumerator.usable(),
                                  thinned(*dialect, kinds, small ? 2 : 12), sink);
             });
  if (prints_source(plan.subject)) {
    add_if_any("pairs with long names, and with comments",
               [&, kinds](const ProbeSink& sink) { enumerator.layouts(kinds, sink); });
  }
  const std::size_t longer = small ? 60 : 4000;
  parts.push_back({"seeded inputs of 4 to 10 operators",
                   [&, longer](const ProbeSink& sink) { enumerator.sample(longer, sink); }});
  return parts;
}

void SuiteRun::run_alone() {
  if (dialect_->has_programs()) return;
  stages_.push_back({"operators alone", collector_.find_unsupported()});
  on_batch_({});
}

void SuiteRun::run_parts(std::span<const SuitePart> parts, Pace pace) {
  const BatchSink ask = [&](const Batch& batch) {
    if (batch.probes.empty() && batch.part->may_be_empty) return;
    auto stage = std::ranges::find(stages_, batch.part->name, &Stage::name);
    if (stage == stages_.end()) stage = stages_.insert(stage, {.name = batch.part->name});
    Tally& tally = (batch.valid ? *stage : invalid_).tally;
    try {
      tally += collector_.run(batch.probes);
      // A new process may be slow to start, so small batches wait for a large one, or for the end.
      if (batch.probes.size() >= kLargeBatch) collector_.confirm();
    } catch (...) {
      tally += collector_.wind_up().tally;
      throw;
    }
    on_batch_(batch.probes);
  };
  const auto list = [&](const BatchSink& sink) { list_batches(dialect_, parts, sink); };
  pace == Pace::Ahead ? run_ahead<Batch>(list, ask) : list(ask);
}

void SuiteRun::run(const SuitePlan& plan) {
  run_alone();
  Enumerator enumerator(dialect_, collector_.left_out());
  run_parts(suite_parts(dialect_, enumerator, plan.with(collector_.user_examples())), plan.pace);
  collector_.confirm();
}

void SuiteRun::run_likeliest() {
  run_alone();
  Enumerator enumerator(dialect_, collector_.left_out());
  run_parts(std::array{likeliest_part(enumerator)}, Pace::InTurn);
}

std::vector<Stage> SuiteRun::stages() const {
  std::vector<Stage> all = stages_;
  all.push_back(invalid_);
  return all;
}

std::uint64_t SuiteRun::asked() const {
  std::uint64_t asked = invalid_.tally.asked();
  for (const Stage& stage : stages_) asked += stage.tally.asked();
  return asked;
}

}  // namespace fixity
