#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "oracle/replies/examiners.h"
#include "oracle/replies/subject_examiner.h"
#include "oracle/replies/trees/warm_up.h"
#include "oracle/trees/rotations.h"

namespace fixity {
namespace {

/// An operator, and one that stands bare at its left or right edge.
struct Edge {
  Sort parent = kNoSort;
  Sort child = kNoSort;
  Slot::Kind side = Slot::Kind::Left;

  auto operator<=>(const Edge&) const = default;
};

class TreeExaminer final : public SubjectExaminer {
 public:
  TreeExaminer(const DialectPtr& for_dialect, std::unique_ptr<Subject> to_examine)
      : SubjectExaminer(for_dialect, std::move(to_examine)),
        warm_up_(warm_up(*dialect(), subject())) {
    require_discrimination(warm_up_.accepted);
  }

  [[nodiscard]] Profile profile() const override {
    return {.kind = SubjectKind::Tree, .slow = is_slow()};
  }

 private:
  // The rounds. Most inputs need only the first.
  static constexpr int kCompare = 0;  ///< The input, its twin, and for a pair the other groupings.
  static constexpr int kFlatten = 1;  ///< Three lines for each edge that the subject may flatten.
  static constexpr int kIdentify =
      2;  ///< Both of the first, respaced too, and the other groupings.

  bool prepare(Question& question) override {
    question.lines = {question.input};
    if (question.error) return true;
    std::string twin = twin_of(question.tree);
    if (twin != question.input) question.lines.push_back(std::move(twin));
    if (question.tree.operator_count() == 2) add_alternatives(question);
    return true;
  }

  std::optional<Outcome> judge(Question& question, std::span<const Reply> replies) override {
    if (question.round == kFlatten) {
      learn_flattening(question, replies);
      prepare_to_identify(question);
      return std::nullopt;
    }
    if (auto outcome = judge_acceptance(question, replies[0])) return outcome;
    if (question.tree.operator_count() == 1 &&
        warm_up_.unknown_words[question.tree[question.tree.root()].sort]) {
      return wrong(fault_on(question.input, Kind::RejectsValid, replies[0]));
    }
    const std::span<const Reply> others = replies.last(question.alternatives.size());
    const std::size_t twin = question.round == kCompare ? replies.size() - others.size() - 1 : 1;
    if (!replies[twin].accepted()) {
      return wrong(fault_on(question.lines[twin], Kind::RejectsValid, replies[twin]));
    }
    if (question.round == kIdentify) learn_positions(replies);
    const std::uint64_t given = hash(replies[0]);
    if (twin == 0 || given == hash(replies[twin])) return judge_agreement(question, given, others);
    if (question.round == kCompare) {
      prepare_to_flatten(question);
      return std::nullopt;
    }
    return judge_difference(question, replies[0], others);
  }

  /// Agreeing with the twin shows nothing if another grouping gets that reply too.
  Outcome judge_agreement(const Question& question, std::uint64_t given,
                          std::span<const Reply> others) {
    if (question.tree.operator_count() != 2) return {};
    const std::vector<std::size_t> alike = matching(given, others);
    if (alike.empty()) return {};
    // A chain is its own twin. It was nested if it equals just one of the two nestings.
    const bool is_chain = question.tree[question.tree.root()].link == Link::Chained;
    if (is_chain && alike.size() < others.size()) return regrouped(question, alike[0]);
    return {.verdict = Verdict::Untestable};
  }

  Outcome judge_difference(const Question& question, const Reply& reply,
                           std::span<const Reply> others) {
    const std::vector<std::size_t> alike = matching(hash(reply), others);
    if (!alike.empty()) return regrouped(question, alike[0]);
    const auto is_unsettled = [&](const Node& node) { return warm_up_.unsettled[node.sort]; };
    if (std::ranges::any_of(question.tree.nodes(), is_unsettled)) {
      return {.verdict = Verdict::Untestable};
    }
    Fault fault = fault_on(question.input, Kind::Mismatch, reply);
    fault.detail = "The reply differs from the reply to `" + question.lines[1] + "`.";
    return wrong(std::move(fault));
  }

  static Outcome regrouped(const Question& question, std::size_t alternative) {
    return wrong({.kind = Kind::Precedence,
                  .input = question.input,
                  .expected = question.tree,
                  .actual = question.alternatives[alternative]});
  }

  /// Reading a reply is most of the work, and the same ones come up close together.
  std::uint64_t hash(const Reply& reply) {
    constexpr std::size_t kMostKept = 50000;
    if (hashes_.size() > kMostKept) hashes_.clear();
    const auto [entry, added] = hashes_.try_emplace(std::hash<std::string>()(reply.text));
    if (added) entry->second = warm_up_.normalizer.hash(reply.text);
    return entry->second;
  }

  std::vector<std::size_t> matching(std::uint64_t given, std::span<const Reply> others) {
    std::vector<std::size_t> alike;
    for (std::size_t i = 0; i < others.size(); ++i) {
      if (others[i].accepted() && hash(others[i]) == given) alike.push_back(i);
    }
    return alike;
  }

  void add_alternatives(Question& question) {
    constexpr std::size_t kMostOperators = 6;
    constexpr std::size_t kMostAlternatives = 41;
    question.alternatives.clear();
    if (question.tree.operator_count() > kMostOperators) return;
    Tree loose = question.tree;
    // For a pair, the question is also whether parentheses make any difference.
    if (loose.operator_count() == 2) loose.clear_parentheses();
    for (Tree& other : other_groupings(*dialect(), loose, kMostAlternatives)) {
      if (std::optional<std::string> twin = twin_of_alternative(other)) {
        question.lines.push_back(std::move(*twin));
        question.alternatives.push_back(std::move(other));
      }
    }
  }

  /// Calls `visit(edge, child)` where a subject may merge two nodes: within one level, and in a
  /// run of postfix operators.
  template <typename Visit>
  void for_each_mergeable_edge(const Tree& tree, Visit visit) const {
    for (std::size_t node = 0; node < tree.size(); ++node) {
      for_each_child_reversed(tree, node, [&](std::size_t child, std::size_t position) {
        if (!is_operator(tree[child].sort) || tree[child].parentheses > 0) return;
        const Operator& outer = dialect()->operators[tree[node].sort];
        const Operator& inner = dialect()->operators[tree[child].sort];
        const Slot::Kind side = outer.slot(position, tree[node].arity).kind;
        const bool same_level =
            outer.level == inner.level && outer.form == inner.form && outer.assoc != Assoc::Chain;
        const bool in_run = outer.form == Form::Postfix && !inner.open_right();
        if ((side == Slot::Kind::Left && (same_level || in_run)) ||
            (side == Slot::Kind::Right && same_level)) {
          visit(Edge{.parent = tree[node].sort, .child = tree[child].sort, .side = side}, child);
        }
      });
    }
  }

  /// The twin, less the pairs that would keep the subject from flattening as it does in the input.
  std::string twin_of(const Tree& tree) {
    twin_ = tree;
    if (!parenthesizer().make_twin(twin_)) return layout().print(tree);
    if (any_flat_) {
      for_each_mergeable_edge(tree, [&](const Edge& edge, std::size_t child) {
        const auto known = flat_.find(edge);
        if (known != flat_.end() && known->second) twin_.set_parentheses(child, 0);
      });
      if (!parenthesizer().add_needed(twin_)) twin_ = tree;
    }
    return layout().print(twin_);
  }

  std::set<Edge> mergeable_edges(const Tree& tree) const {
    std::set<Edge> edges;
    for_each_mergeable_edge(tree, [&](const Edge& edge, std::size_t) { edges.insert(edge); });
    return edges;
  }

  void prepare_to_flatten(Question& question) {
    question.lines.clear();
    question.alternatives.clear();
    for (const Edge& edge : mergeable_edges(question.tree)) {
      if (flat_.contains(edge)) continue;
      const std::size_t last = dialect()->operators[edge.parent].slots.size() - 1;
      Tree pair = operands().nest(edge.parent, edge.side == Slot::Kind::Left ? 0 : last,
                                  operands().alone(edge.child));
      const std::vector<Tree> others = other_groupings(*dialect(), pair, 1);
      Tree bare = pair;
      const auto twin = twin_of_alternative(pair);
      if (!twin || !parenthesizer().add_needed(bare)) continue;
      question.lines.push_back(layout().print(bare));
      question.lines.push_back(*twin);
      question.lines.push_back(others.empty() ? *twin
                                              : twin_of_alternative(others[0]).value_or(*twin));
      question.alternatives.push_back(std::move(pair));
    }
    if (!question.lines.empty()) return;
    ++question.round;
    prepare_to_identify(question);
  }

  /// A flattened pair matches neither grouping and, if it is infix, has fewer nodes than they do.
  void learn_flattening(const Question& question, std::span<const Reply> replies) {
    for (std::size_t i = 0; i < question.alternatives.size(); ++i) {
      const std::span<const Reply> three = replies.subspan(3 * i, 3);
      const Edge edge = *mergeable_edges(question.alternatives[i]).begin();
      const auto nodes = [&](const Reply& reply) {
        return count_nodes(warm_up_.normalizer.normalize(reply.text));
      };
      const bool flat = three[0].accepted() && three[1].accepted() &&
                        matching(hash(three[0]), three.last(2)).empty() &&
                        (dialect()->operators[edge.parent].form != Form::Infix ||
                         nodes(three[0]) < nodes(three[1]));
      flat_[edge] = flat;
      any_flat_ = any_flat_ || flat;
    }
  }

  void prepare_to_identify(Question& question) {
    const std::string twin = twin_of(question.tree);
    question.lines = {question.input, twin, widely_spaced(layout(), question.tree),
                      widely_spaced(layout(), twin_)};
    add_alternatives(question);
  }

  /// A kind of node that calibration never met may keep its position in a field of its own.
  void learn_positions(std::span<const Reply> replies) {
    if (!replies[2].accepted() || !replies[3].accepted()) return;
    const std::array<Normalizer::Pair, 2> pairs = {
        {{replies[0].text, replies[2].text}, {replies[1].text, replies[3].text}}};
    if (warm_up_.normalizer.equates(pairs[0]) && warm_up_.normalizer.equates(pairs[1])) {
      return;
    }
    if (warm_up_.try_to_learn(pairs)) hashes_.clear();
  }

  WarmUp warm_up_;
  std::unordered_map<std::size_t, std::uint64_t> hashes_;
  std::map<Edge, bool> flat_;
  bool any_flat_ = false;
  Tree twin_;
};

}  // namespace

std::unique_ptr<Examiner> make_tree_examiner(const DialectPtr& dialect,
                                             std::unique_ptr<Subject> subject) {
  return std::make_unique<TreeExaminer>(dialect, std::move(subject));
}

}  // namespace fixity
