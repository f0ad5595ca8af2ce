#include "oracle/findings/suspects.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "oracle/findings/explain.h"
#include "oracle/tables/pairs.h"

namespace fixity {
namespace {

SortSet operators_of(const Dialect& dialect, const Example& example) {
  SortSet operators;
  for (const std::string& pattern : example.operators) operators.set(dialect.find(pattern));
  return operators;
}

bool nearly_all_have(const Dialect& dialect, const Cluster& cluster, const SortSet& suspects) {
  const auto count = std::ranges::count_if(cluster.examples, [&](const Example& example) {
    return (operators_of(dialect, example) & suspects).any();
  });
  return 4 * count >= 3 * std::ssize(cluster.examples);
}

/// Whether an operator fails alone, or by a symptom.
bool has_sure_culprit(const Cluster& cluster) {
  const Example& first = cluster.examples.front();
  return first.operators.size() == 1 || first.symptom != Symptom::None;
}

/// The operators that a cluster points to: a sure culprit, or those that fail beside more others
/// than they are. Where two fail only together, either may be at fault.
SortSet suspects_of(const Dialect& dialect, const Cluster& cluster) {
  SortSet named;
  for (const Sort op : cluster.operators) named.set(op);
  SortSet beside;
  for (const Example& example : cluster.examples) beside |= operators_of(dialect, example) & ~named;
  const bool stand_out =
      has_sure_culprit(cluster) || beside.count() > named.count() || (named | beside).count() == 1;
  return stand_out && nearly_all_have(dialect, cluster, named) ? named : SortSet();
}

/// With the others of their level and form, which a parser mostly reads by one rule.
SortSet with_peers(const Dialect& dialect, const SortSet& operators) {
  SortSet all = operators;
  for (Sort op = 0; op < dialect.operator_count(); ++op) {
    const Operator& own = dialect.operators[op];
    for (Sort peer = 0; operators[op] && peer < dialect.operator_count(); ++peer) {
      const Operator& other = dialect.operators[peer];
      if (other.level == own.level && other.form == own.form) all.set(peer);
    }
  }
  return all;
}

/// As `! (! a)` and `- (- a)` are, if both are read as `a`; or two symptoms of one kind.
bool fail_alike(const Example& a, const Example& b) {
  return a.kind == b.kind && a.symptom == b.symptom &&
         (a.symptom != Symptom::None || (a.was_read && a.actual == b.actual));
}

bool may_merge(const Example& example) {
  return !example.minor() && !is_fatal(example.kind) && example.kind != Kind::AcceptsInvalid;
}

bool takes_in(const Dialect& dialect, const Cluster& host, SortSet suspects, const Cluster& part) {
  const Example& own = host.examples.front();
  const Example& other = part.examples.front();
  // A printer loses parentheses, and it is the parser before it that rejects.
  const auto [first, second] = std::minmax(own.kind, other.kind);
  if (!may_merge(own) || !may_merge(other) ||
      (first == Kind::RejectsValid && second == Kind::Parentheses)) {
    return false;
  }
  if (fail_alike(own, other)) suspects = with_peers(dialect, suspects);
  // A plain infix operator is in many a misreading only as the other party.
  for (Sort op = 0; op < dialect.operator_count(); ++op) {
    const bool is_sure = other.kind == Kind::RejectsValid || has_sure_culprit(host);
    if (!is_sure && is_plain_infix(dialect.operators[op])) suspects.reset(op);
  }
  return nearly_all_have(dialect, part, suspects);
}

void absorb(Cluster& host, const Cluster& part) {
  if (is_more_telling(part.examples.front(), host.examples.front())) host.name = part.name;
  std::ranges::copy(part.examples, std::back_inserter(host.examples));
  std::ranges::stable_sort(host.examples, is_more_telling);
}

}  // namespace

void merge_by_operator(const Dialect& dialect, std::vector<Cluster>& clusters) {
  // A small cluster may have the operators of two large ones, and must not join those.
  std::vector<Cluster> parts = std::exchange(clusters, {});
  std::ranges::stable_sort(parts, std::greater(), [](const Cluster& part) {
    return std::pair(has_sure_culprit(part), part.examples.size());
  });
  std::vector<std::pair<const Cluster*, SortSet>> hosts;
  for (const Cluster& part : parts) {
    // Of two that could take it, the parser is in the rule of the operator that comes first.
    const std::vector<std::string>& patterns = part.examples.front().operators;
    const Sort first = patterns.empty() ? kNoSort : dialect.find(patterns.front());
    const auto fitness = [&](const auto& candidate) {
      const auto& [cluster, suspects] = candidate;
      return takes_in(dialect, *cluster, suspects, part) ? 1 + (suspects[first] ? 1 : 0) : 0;
    };
    const auto host = std::ranges::max_element(hosts, {}, fitness);
    if (host != hosts.end() && fitness(*host) > 0) {
      absorb(clusters[static_cast<std::size_t>(host - hosts.begin())], part);
    } else {
      hosts.emplace_back(&part, suspects_of(dialect, part));
      clusters.push_back(part);
    }
  }
}

}  // namespace fixity
