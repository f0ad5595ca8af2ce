#include "oracle/findings/clusters.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "oracle/findings/explain.h"
#include "oracle/tables/pairs.h"

namespace fixity {
namespace {

/// A child in a slot. The whole input is a parent, `kNoSort`, where it has needless parentheses. A
/// leaf in parentheses is the child `kName`, and a list of an odd length the child `kWord`.
struct Edge {
  Sort parent = kNoSort;
  Slot::Kind slot = Slot::Kind::Inner;
  bool parenthesized = false;
  Sort child = kNoSort;

  auto operator<=>(const Edge&) const = default;
};

std::vector<Edge> edges_of(const Dialect& dialect, const Tree& tree) {
  std::vector<Edge> edges;
  const Node& top = tree[tree.root()];
  const auto is_barred = [&](const Node& node) { return !dialect.top.exposed[node.sort]; };
  if (top.parentheses > (std::ranges::any_of(tree.nodes(), is_barred) ? 1 : 0)) {
    edges.push_back({.parenthesized = true, .child = is_operator(top.sort) ? top.sort : kName});
  }
  for (std::size_t node = 0; node < tree.size(); ++node) {
    for_each_child_reversed(tree, node, [&](std::size_t child, std::size_t position) {
      const Node& inner = tree[child];
      if (!is_operator(inner.sort) && inner.parentheses == 0) return;
      edges.push_back({tree[node].sort,
                       dialect.operators[tree[node].sort].slot(position, tree[node].arity).kind,
                       inner.parentheses > 0, is_operator(inner.sort) ? inner.sort : kName});
    });
  }
  if (edges.empty() && is_operator(top.sort) &&
      top.arity != dialect.operators[top.sort].slots.size()) {
    edges.push_back({.parent = top.sort, .slot = Slot::Kind::List, .child = kWord});
  }
  return edges;
}

template <typename Item>
std::size_t count_shared(const std::set<Item>& a, const std::set<Item>& b) {
  return static_cast<std::size_t>(
      std::ranges::count_if(a, [&](const Item& item) { return b.contains(item); }));
}

/// For examples of one class of failure.
class Clusterer {
 public:
  Clusterer(const Dialect& dialect, LenientOracle& lenient, const std::vector<Example>& examples)
      : dialect_(dialect), examples_(examples), edges_(examples.size()) {
    for (std::size_t i = 0; i < examples.size(); ++i) {
      const Example& example = examples[i];
      // A reference that crashes on an input would crash here too.
      const bool has_own_cause = !example.blamed.empty() || example.symptom != Symptom::None;
      const std::optional<Tree> tree =
          has_own_cause ? std::nullopt : lenient.written(example.input);
      if (tree) edges_[i] = edges_of(dialect, *tree);
      if (edges_[i].size() == 1) {
        cells_.insert(i);
      } else {
        by_cause_[example.cause.empty() ? example.input : example.cause].push_back(i);
      }
    }
  }

  void add_clusters(std::vector<Cluster>& clusters) {
    for (const std::size_t cell : cells_) {
      crossings_[row_of(cell)].insert(column_of(cell));
      crossings_[column_of(cell)].insert(row_of(cell));
    }
    while (!cells_.empty()) take_block();
    std::erase_if(by_cause_, [&](const auto& cause) { return join_a_block(cause.second); });
    while (!by_cause_.empty()) take_longer_ones();
    merge_kin();
    for (Group& group : groups_) {
      std::ranges::sort(group.members);
      Cluster& cluster =
          clusters.emplace_back(Cluster{.name = group.name, .operators = group.operators});
      for (const std::size_t member : group.members) cluster.examples.push_back(examples_[member]);
    }
  }

 private:
  /// An edge with its child left open, or with its parent and slot.
  struct Line {
    bool is_row = false;
    Edge edge;

    auto operator<=>(const Line&) const = default;
  };

  struct Group {
    std::string name;
    std::vector<Sort> operators;
    std::vector<std::size_t> members;
    SortSet parents;
    SortSet children;  ///< Like `parents`, empty but for a block of cells.
  };

  [[nodiscard]] Line row_of(std::size_t cell) const {
    Edge edge = edges_[cell][0];
    edge.child = kNoSort;
    return {true, edge};
  }

  [[nodiscard]] Line column_of(std::size_t cell) const {
    return {false,
            {.parenthesized = edges_[cell][0].parenthesized, .child = edges_[cell][0].child}};
  }

  [[nodiscard]] std::string name_of(Sort sort) const {
    return is_operator(sort) ? dialect_.operators[sort].pattern : std::to_string(sort);
  }

  /// A lenient parser accepts a staircase of cells for one reason, so a part of a line is enough
  /// there. Anything worse must not hide under the headline of another.
  [[nodiscard]] bool resembles(const Line& line, const Line& fullest) const {
    if (line.is_row != fullest.is_row) return false;
    const std::set<Line>& own = crossings_.at(line);
    const std::set<Line>& other = crossings_.at(fullest);
    const bool is_leniency = examples_[0].kind == Kind::AcceptsInvalid;
    return 3 * count_shared(own, other) >=
           2 * (is_leniency ? own.size() : std::max(own.size(), other.size()));
  }

  void take_block() {
    std::map<Line, std::size_t> counts;
    for (const std::size_t cell : cells_) {
      ++counts[row_of(cell)];
      ++counts[column_of(cell)];
    }
    const Line fullest =
        std::ranges::max_element(counts, {}, [](const auto& entry) { return entry.second; })->first;
    std::erase_if(counts, [&](const auto& entry) { return !resembles(entry.first, fullest); });
    Group& group = groups_.emplace_back();
    std::erase_if(cells_, [&](std::size_t cell) {
      if (!counts.contains(fullest.is_row ? row_of(cell) : column_of(cell))) return false;
      group.members.push_back(cell);
      group.parents.set(edges_[cell][0].parent);
      group.children.set(edges_[cell][0].child);
      return true;
    });
    const Edge& first = edges_[group.members[0]][0];
    group.name = fmt::format("{} in {} of {}{}", name_of(first.child), static_cast<int>(first.slot),
                             name_of(first.parent), first.parenthesized ? " in parentheses" : "");
    const std::vector<Sort> parents = operators_in(group.parents);
    const std::vector<Sort> children = operators_in(group.children);
    group.operators = parents.empty() || (!children.empty() && children.size() < parents.size())
                          ? children
                          : parents;
    if (parents.size() == 1 && children.size() == 1 && parents != children) {
      group.operators.push_back(children[0]);
    }
  }

  [[nodiscard]] std::vector<Sort> operators_in(const SortSet& sorts) const {
    std::vector<Sort> operators;
    for (Sort op = 0; op < dialect_.operator_count(); ++op) {
      if (sorts[op]) operators.push_back(op);
    }
    return operators;
  }

  /// Whether the two ends of one of the block's cells are both in the example, if not side by side.
  [[nodiscard]] bool holds_a_cell(std::size_t example, const Group& block) const {
    const std::vector<Edge>& edges = edges_[example];
    const Edge& model = edges_[block.members[0]][0];
    if (model.parent == kNoSort) {
      return std::ranges::any_of(edges, [&](const Edge& edge) { return edge.parent == kNoSort; });
    }
    const auto is_parent = [&](const Edge& edge) {
      return block.parents[edge.parent] && edge.slot == model.slot;
    };
    const auto is_child = [&](const Edge& edge) {
      return block.children[edge.child] && edge.parenthesized == model.parenthesized;
    };
    return std::ranges::any_of(edges, is_parent) && std::ranges::any_of(edges, is_child);
  }

  bool join_a_block(const std::vector<std::size_t>& members) {
    const auto block = std::ranges::find_if(groups_, [&](const Group& group) {
      return std::ranges::all_of(members,
                                 [&](std::size_t member) { return holds_a_cell(member, group); });
    });
    if (block != groups_.end()) {
      block->members.insert(block->members.end(), members.begin(), members.end());
    }
    return block != groups_.end();
  }

  /// The first operator of its level and form.
  [[nodiscard]] Sort kind_of(Sort sort) const {
    if (!is_operator(sort)) return sort;
    const Operator& op = dialect_.operators[sort];
    const auto first = std::ranges::find_if(dialect_.operators, [&](const Operator& peer) {
      return peer.level == op.level && peer.form == op.form;
    });
    return static_cast<Sort>(first - dialect_.operators.begin());
  }

  /// The edges that all of these examples have, with each operator as its kind.
  [[nodiscard]] std::set<Edge> common_edges(const std::vector<std::size_t>& members) const {
    std::set<Edge> common;
    for (const std::size_t member : members) {
      std::set<Edge> own;
      for (const Edge& edge : edges_[member]) {
        own.insert({kind_of(edge.parent), edge.slot, edge.parenthesized, kind_of(edge.child)});
      }
      std::erase_if(common, [&](const Edge& edge) { return !own.contains(edge); });
      if (member == members[0]) common = std::move(own);
    }
    return common;
  }

  void take_longer_ones() {
    std::map<Edge, std::vector<std::string>> sharers;
    for (const auto& [cause, members] : by_cause_) {
      for (const Edge& edge : common_edges(members)) sharers[edge].push_back(cause);
    }
    const auto most = std::ranges::max_element(
        sharers, {}, [](const auto& entry) { return entry.second.size(); });
    Group& group = groups_.emplace_back();
    std::size_t smallest = SIZE_MAX;
    for (const std::string& cause :
         most == sharers.end() ? std::vector{by_cause_.begin()->first} : most->second) {
      const std::vector<std::size_t> members = std::move(by_cause_.extract(cause).mapped());
      group.members.insert(group.members.end(), members.begin(), members.end());
      if (members[0] < smallest) group.name = cause;
      smallest = std::min(smallest, members[0]);
    }
    const Example& first = examples_[smallest];
    const bool has_culprit = first.symptom != Symptom::None && !first.winner.empty();
    SortSet shared;
    for (const std::size_t member : group.members) {
      SortSet own;
      for (const std::string& pattern :
           has_culprit ? std::vector{examples_[member].winner} : examples_[member].operators) {
        own.set(dialect_.find(pattern));
      }
      shared = has_culprit || member == group.members[0] ? shared | own : shared & own;
    }
    group.operators = operators_in(shared);
  }

  /// The kinds of operator that most examples have. Plain infix ones are in too many to mean
  /// anything.
  [[nodiscard]] SortSet culprits_of(const Group& group) const {
    std::map<Sort, std::set<std::size_t>> holders;
    for (const std::size_t member : group.members) {
      for (const Edge& edge : edges_[member]) {
        for (const Sort sort : {edge.parent, edge.child}) {
          if (is_operator(sort) && !is_plain_infix(dialect_.operators[sort])) {
            holders[kind_of(sort)].insert(member);
          }
        }
      }
    }
    SortSet culprits;
    for (const auto& [kind, members] : holders) {
      culprits[kind] = 2 * members.size() >= group.members.size();
    }
    return culprits;
  }

  [[nodiscard]] SortSet kinds_in(const SortSet& sorts) const {
    SortSet kinds;
    for (const Sort op : operators_in(sorts)) kinds.set(kind_of(op));
    return kinds;
  }

  [[nodiscard]] std::set<int> levels_of(const Group& group) const {
    std::set<int> levels;
    for (const Sort op : operators_in(group.parents | group.children)) {
      levels.insert(dialect_.operators[op].level);
    }
    return levels;
  }

  /// A parser with a rule for each level rejects what its ladder has no step for: any looser
  /// postfix operator before a tighter one, or any two operators of a rule that does not repeat.
  [[nodiscard]] bool break_one_ladder(const Group& earlier, const Group& later) const {
    constexpr std::size_t kMostLevelsOfARule = 3;
    const auto is_outer = [&](const Edge& edge) {
      return is_operator(edge.parent) && is_operator(edge.child) && !edge.parenthesized &&
             (edge.slot == Slot::Kind::Left || edge.slot == Slot::Kind::Right);
    };
    const auto steps_down = [&](const Edge& edge) {
      const Operator& child = dialect_.operators[edge.child];
      return edge.slot == Slot::Kind::Left && child.form == Form::Postfix &&
             child.level < dialect_.operators[edge.parent].level;
    };
    const Edge& first = edges_[earlier.members[0]][0];
    const Edge& second = edges_[later.members[0]][0];
    if (!is_outer(first) || !is_outer(second)) return false;
    if (steps_down(first) && steps_down(second)) return true;
    const std::set<int> own = levels_of(earlier);
    std::set<int> both = levels_of(later);
    const bool overlap = count_shared(own, both) > 0;
    both.insert(own.begin(), own.end());
    return overlap && both.size() <= kMostLevelsOfARule &&
           *both.rbegin() - *both.begin() <= static_cast<int>(kMostLevelsOfARule);
  }

  [[nodiscard]] bool have_one_cause(const Group& earlier, const Group& later) const {
    const Kind kind = examples_[earlier.members[0]].kind;
    if (later.parents.none()) {
      // A parser that is exponential in its nesting hangs on all sorts of long inputs.
      const bool both_hang = kind == Kind::Timeout && earlier.parents.none() &&
                             examples_[earlier.members[0]].blamed.empty();
      return both_hang || (culprits_of(earlier) & culprits_of(later)).any();
    }
    if (earlier.parents.none()) return false;
    // Two operators that may not mix are one rule, whichever comes first.
    if (kind == Kind::AcceptsInvalid && (earlier.parents & later.children).any() &&
        (earlier.children & later.parents).any()) {
      return true;
    }
    const Edge& first = edges_[earlier.members[0]][0];
    const Edge& second = edges_[later.members[0]][0];
    if (kind == Kind::RejectsValid && break_one_ladder(earlier, later)) return true;
    const bool one_place = first.slot == second.slot &&
                           first.parenthesized == second.parenthesized &&
                           2 * (earlier.parents & later.parents).count() >=
                               std::max(earlier.parents.count(), later.parents.count());
    return one_place &&
           (kind == Kind::RejectsValid || kinds_in(earlier.children) == kinds_in(later.children));
  }

  /// One fault shows in many contexts, and shrinks in each to another input.
  void merge_kin() {
    std::vector<Group> merged;
    for (Group& group : groups_) {
      const auto kin = std::ranges::find_if(
          merged, [&](const Group& earlier) { return have_one_cause(earlier, group); });
      if (kin == merged.end()) {
        merged.push_back(std::move(group));
        continue;
      }
      kin->members.insert(kin->members.end(), group.members.begin(), group.members.end());
    }
    groups_ = std::move(merged);
  }

  const Dialect& dialect_;
  const std::vector<Example>& examples_;
  std::vector<std::vector<Edge>> edges_;
  std::set<std::size_t> cells_;  ///< The examples with one edge that are in no group yet.
  std::map<Line, std::set<Line>> crossings_;
  std::map<std::string, std::vector<std::size_t>> by_cause_;
  std::vector<Group> groups_;
};

}  // namespace

std::vector<Cluster> find_clusters(const DialectPtr& dialect, std::vector<Example> examples) {
  std::map<std::string, std::vector<Example>> classes;
  for (Example& example : examples) {
    // One symptom is one cause, whatever harm it does.
    const bool has_symptom = example.symptom != Symptom::None;
    const Kind kind =
        harm_of(example.kind) == Harm::Misread || has_symptom ? Kind::Mismatch : example.kind;
    classes[name_of(example.blamed.empty() ? kind : example.kind) + (example.minor() ? "?" : "")]
        .push_back(std::move(example));
  }
  std::vector<Cluster> clusters;
  LenientOracle lenient(dialect);
  for (const auto& [name, members] : classes) {
    const std::size_t before = clusters.size();
    Clusterer(*dialect, lenient, members).add_clusters(clusters);
    for (std::size_t i = before; i < clusters.size(); ++i) {
      clusters[i].name = name + "\n" + clusters[i].name;
    }
  }
  return clusters;
}

}  // namespace fixity
