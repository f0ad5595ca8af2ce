#include "fuzz/engines/pair_list.h"

#include <algorithm>

#include "fuzz/generate/example_inputs.h"
#include "oracle/hash.h"

namespace fixity {

PairList::PairList(const DialectPtr& dialect, const SortSet& left_out, SubjectKind subject,
                   const UserExamples& examples) {
  Enumerator enumerator(dialect, left_out);
  const ProbeSink add = [&](Probe probe) { pairs_.push_back(std::move(probe)); };
  if (examples.empty()) {
    enumerator.likeliest_pairs(add);
    enumerator.other_pairs(add);
    enumerator.literals(add);
    if (prints_source(subject)) enumerator.layouts(enumerator.representatives(), add);
  } else {
    ExampleInputs inputs(dialect, examples, left_out);
    inputs.in_holes(add);
    inputs.in_slots(add);
  }
  for (const Sort sort : enumerator.representatives()) leaders_.set(sort);
  had_.resize(pairs_.size());
}

std::uint64_t PairList::hash() const {
  std::string inputs;
  for (const Probe& pair : pairs_) (inputs += pair.input) += '\n';
  return stable_hash(inputs);
}

void PairList::resume(std::string asked, const Share& share) {
  asked_ = std::move(asked);
  asked_.resize(pairs_.size());
  for (std::size_t i = 0; i < pairs_.size(); ++i) {
    // Neighbours are one pair bare and in parentheses. Dealt in turn, they would part by kind.
    if (share.has(stable_hash(pairs_[i].input) >> 24U)) queue_.push_back(i);
  }
  std::ranges::stable_sort(queue_, {}, [&](std::size_t i) { return asked_[i]; });
}

std::vector<Probe> PairList::peek(std::size_t most) const {
  std::vector<Probe> probes;
  for (std::size_t i = next_;
       i < queue_.size() && probes.size() < most && (asked_[queue_[i]] == 0) == has_new(); ++i) {
    probes.push_back(pairs_[queue_[i]]);
  }
  return probes;
}

void PairList::advance(std::size_t count) {
  constexpr char kMostCounted = 127;
  for (; count > 0; --count, ++next_) {
    had_[queue_[next_]] = true;
    if (asked_[queue_[next_]] < kMostCounted) ++asked_[queue_[next_]];
  }
}

std::vector<Probe> PairList::take_surroundings(const SortSet& suspects) {
  std::vector<Probe> probes;
  for (std::size_t i = 0; i < pairs_.size(); ++i) {
    const auto& nodes = pairs_[i].tree.nodes();
    const auto is_suspect = [&](const Node& node) { return suspects[node.sort]; };
    const auto is_stranger = [&](const Node& node) {
      return is_operator(node.sort) && !suspects[node.sort] && !leaders_[node.sort];
    };
    if (had_[i] || std::ranges::none_of(nodes, is_suspect) ||
        std::ranges::any_of(nodes, is_stranger)) {
      continue;
    }
    had_[i] = true;
    probes.push_back(pairs_[i]);
  }
  return probes;
}

}  // namespace fixity
