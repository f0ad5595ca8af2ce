#include "oracle/replies/trees/tree_examiner.h"

#include <fmt/format.h>

#include <algorithm>

#include "oracle/replies/examiners.h"
#include "oracle/trees/fragments.h"
#include "oracle/trees/rotations.h"
#include "parsers/print/formats.h"
#include "parsers/text/characters.h"

namespace fixity {

TreeExaminer::TreeExaminer(const DialectPtr& for_dialect, std::unique_ptr<Subject> subject)
    : SubjectExaminer(SubjectKind::Tree, for_dialect, std::move(subject)),
      table_(*for_dialect),
      warm_up_(warm_up(table_, board().subject())),
      shapes_(find_shapes(table_, warm_up_, board().subject())) {
  if (shapes_) synonyms_ = shapes_->synonyms();
  std::vector<Sort> accepted;
  for (const Tree& tree : warm_up_.accepted) {
    const Sort op = tree[tree.root()].sort;
    if (takes_a_bare_name(op)) {
      warm_up_.odd[op] = "the subject reads it as a mark on a name, not as an operator";
    } else {
      accepted.push_back(op);
    }
  }
  require_groupings(accepted);
  is_warming_up_ = false;
}

std::vector<Remark> TreeExaminer::remarks() const {
  std::vector<Remark> all;
  for (const auto& [op, why] : warm_up_.odd) {
    all.push_back(
        {.text = fmt::format("`{}` is left out: {}.", table_.operators[op].pattern, why)});
  }
  if (!shapes_) {
    all.push_back({.text = "The replies are no trees that fixity can read, so each input was only "
                           "compared with its twin. A fault that spoils both alike goes unseen."});
    return all;
  }
  std::vector<std::string> sets;
  for (const std::vector<Sort>& set : shapes_->synonyms()) {
    std::vector<std::string> patterns;
    for (const Sort op : set) patterns.push_back(op == kName ? "_" : table_.operators[op].pattern);
    sets.push_back("`" + join(patterns, "` = `") + "`");
  }
  if (!sets.empty()) {
    all.push_back({.text = "The replies do not tell these apart: " + join(sets, "; ") + "."});
  }
  return all;
}

bool TreeExaminer::takes_a_bare_name(Sort op) const {
  const Shape* shape = shapes_ ? shapes_->single(op) : nullptr;
  return shape != nullptr && warm_up_.minds_parentheses[op] &&
         table_.operators[op].form == Form::Prefix && !has_holes(shape->stencil);
}

Inquiry<Outcome> TreeExaminer::judge(Question question) {
  const Tree& tree = question.expected.tree;
  if (std::ranges::any_of(tree.nodes(),
                          [&](const Node& n) { return warm_up_.odd.contains(n.sort); })) {
    co_return Outcome{.verdict = Verdict::Skipped};
  }
  // The three ways to write a pair of operators are each other's twins, and the warm-up's pairs
  // will be asked again.
  const bool recurs = tree.operator_count() == 2 && (!shapes_ || is_warming_up_);
  const Reply reply = (co_await board().ask_one(
      question.input, recurs ? Switchboard::Recurs::Yes : Switchboard::Recurs::No))[0];
  if (auto outcome = judge_acceptance(question, reply)) {
    if (!shapes_ || !outcome->fault || !reply.accepted()) co_return *outcome;
    Fault accepted = *outcome->fault;
    const Value value = normalize(reply);
    const Shapes::Fit fit = shapes_->fit(value, tree);
    if (fit != Shapes::Fit::Flat) {
      accepted.actual = fit == Shapes::Fit::Yes ? tree : read_otherwise(value, tree);
    }
    co_return wrong(std::move(accepted));
  }
  if (tree.operator_count() == 1 && warm_up_.unknown_words[tree[tree.root()].sort]) {
    co_return wrong(fault_on(question.input, Kind::RejectsValid, reply));
  }
  const Value value = normalize(reply);
  if (!shapes_) co_return co_await compare_with_twin(question, value);
  if (auto outcome = judge_fit(question, value)) co_return *outcome;
  if (tree.pair_count() == 0 || read_otherwise(value, tree)) {
    co_return co_await look_closer(question, value);
  }
  co_await learn_wrappers(tree);
  const Value unwrapped = normalize(reply);
  if (auto outcome = judge_fit(question, unwrapped)) co_return *outcome;
  co_return co_await look_closer(question, unwrapped);
}

Value TreeExaminer::normalize(const Reply& reply) const {
  return warm_up_.normalizer.normalize(reply.text);
}

std::optional<Outcome> TreeExaminer::judge_fit(const Question& question, const Value& value) const {
  const Tree& tree = question.expected.tree;
  const Shapes::Fit fit = shapes_->fit(value, tree);
  if (fit == Shapes::Fit::No) return std::nullopt;
  const bool blind =
      fit == Shapes::Fit::Flat && tree.operator_count() == 2 && !alternatives(tree).empty();
  return Outcome{.verdict = blind ? Verdict::Untestable : Verdict::Right};
}

std::vector<Tree> TreeExaminer::alternatives(Tree tree) const {
  constexpr std::size_t kMostOperators = 6;
  constexpr std::size_t kMostAlternatives = 41;
  if (tree.operator_count() > kMostOperators) return {};
  if (tree.operator_count() == 2) tree.clear_parentheses();
  return other_groupings(table_, tree, kMostAlternatives);
}

std::optional<Tree> TreeExaminer::read_otherwise(const Value& value, const Tree& tree) const {
  // Operators with one shape can be told apart only by where the input has them.
  const bool named = shapes_->anatomy().shows_names();
  if (!named || tree.operator_count() == 2) {
    for (Tree& other : alternatives(tree)) {
      const Shapes::Fit fit = shapes_->fit(value, other);
      if (fit == Shapes::Fit::Flat && is_same_but_for_runs(table_, tree, other)) {
        return std::nullopt;
      }
      if (fit != Shapes::Fit::No) return std::move(other);
    }
  }
  std::optional<Tree> read = shapes_->read(value, tree);
  if (read && !named && leaves_of(*read).size() == leaves_of(tree).size()) {
    const std::vector<std::size_t> leaves = leaves_of(tree);
    read = with_leaves(*read, [&](std::size_t leaf) { return tree.subtree(leaves[leaf]); });
  }
  return read && is_a_reading(value, tree, *read) ? read : std::nullopt;
}

bool TreeExaminer::is_a_reading(const Value& value, const Tree& tree, const Tree& read) const {
  const auto count = [&](const Tree& in, auto test) {
    return std::ranges::count_if(in.nodes(), [&](const Node& node) {
      return is_operator(node.sort) && test(table_.operators[node.sort]);
    });
  };
  const auto is_closed = [](const Operator& op) { return op.form == Form::Closed; };
  const auto gained = std::ssize(read.nodes()) - std::ssize(tree.nodes());
  // In a flat run of postfix operators, the brackets of an index look like those of a list.
  if (read.operator_count() > tree.operator_count() &&
      (is_postfix_run(table_, tree) || count(read, is_closed) - count(tree, is_closed) == gained)) {
    return false;
  }
  // A confined operator has no shape until it is learned in its place, and may look like another
  // with an operand missing.
  if (gained > 0 && count(tree, [](const Operator& op) { return op.confined; }) > 0) return false;
  if (is_same_but_for_runs(table_, tree, read) && shapes_->fit(value, read) == Shapes::Fit::Flat) {
    return false;
  }
  if (to_parens(table_, tree) == to_parens(table_, read)) return false;
  if (gained != 0) return true;
  Tree respelled = read;
  for (std::size_t node = 0; node < tree.size(); ++node) {
    const Sort own = tree[node].sort;
    const Sort other = read[node].sort;
    if (own == other || !is_operator(own) || !is_operator(other)) continue;
    const auto has_both = [&](const std::vector<Sort>& set) {
      return std::ranges::count(set, own) + std::ranges::count(set, other) == 2;
    };
    const bool looks_alike =
        (table_.operators[other].confined && !shapes_->anatomy().shows_names()) ||
        is_spelled_as_a_call(table_, *shapes_, own, other);
    if (looks_alike || std::ranges::any_of(synonyms_, has_both)) respelled.set_sort(node, own);
  }
  return !is_same_but_for_spelling(table_, tree, respelled);
}

Inquiry<Outcome> TreeExaminer::look_closer(const Question& question, const Value& value) {
  constexpr std::size_t kMostNodes = 2000;
  const Tree& tree = question.expected.tree;
  if (tree.size() > kMostNodes) co_return co_await compare_with_twin(question, value);
  std::shared_ptr<const Fault> inner_fault;
  for (auto& [fragment, role] : first_fragments(tree)) {
    const Lesson lesson = co_await study(std::move(fragment), role);
    if (lesson.fault) inner_fault = lesson.fault;
  }
  if (auto outcome = judge_fit(question, value)) co_return *outcome;
  if (auto other = read_otherwise(value, tree)) co_return misread(question, std::move(*other));

  std::vector<bool> special(tree.size());
  for (std::size_t parent = 0; parent < tree.size(); ++parent) {
    for (const std::size_t child : tree.children(parent)) {
      if (!is_operator(tree[child].sort)) continue;
      special[child] = tree[parent].link == Link::Chained && child == tree.first_child(parent);
      if (special[child]) continue;
      const auto just_this = [&](std::size_t, std::size_t other) { return other == child; };
      const Tree pair = cut_fragment(operands(), tree, parent, just_this);
      for (const Role role : {Role::Twin, Role::AsWritten}) {
        const Lesson lesson = co_await study(pair, role);
        special[child] = special[child] || lesson.own_shape;
        if (lesson.fault) inner_fault = lesson.fault;
      }
    }
  }
  if (auto outcome = judge_fit(question, value)) co_return *outcome;
  const auto joins = [&](std::size_t, std::size_t child) { return special[child]; };
  for (Tree& stretch : cut_fragments(operands(), tree, joins)) {
    if (stretch.operator_count() < 3 || inner_fault) continue;
    inner_fault = (co_await study(std::move(stretch), Role::Stretch)).fault;
  }
  if (auto outcome = judge_fit(question, value)) co_return *outcome;
  if (auto other = read_otherwise(value, tree)) co_return misread(question, std::move(*other));
  if (inner_fault) co_return Outcome{.verdict = Verdict::Wrong, .fault = inner_fault};
  const Outcome outcome = co_await judge_unread(question, value);
  // Too long a stretch gets no shape, and its twin's reply is bound to differ.
  const bool explained =
      outcome.fault && !outcome.fault->detail.empty() && std::ranges::count(special, true) > 0;
  co_return explained ? Outcome{.verdict = Verdict::Untestable} : outcome;
}

Inquiry<Outcome> TreeExaminer::judge_unread(const Question& question, const Value& value) {
  const Tree& tree = question.expected.tree;
  if (operands().renamed(tree) == tree && layout().print(tree) == question.input) {
    const std::optional<Specimen> specimen = co_await take_specimen(tree);
    const std::optional<Stencil> stencil = specimen ? shapes_->cut(*specimen) : std::nullopt;
    if (const auto defect =
            stencil ? find_defect(table_, *shapes_, *specimen, *stencil) : std::nullopt) {
      co_return Outcome{.verdict = Verdict::Wrong, .fault = defective(*specimen, *defect).fault};
    }
  }
  co_return co_await compare_with_twin(question, value);
}

std::unique_ptr<Examiner> make_tree_examiner(const DialectPtr& dialect,
                                             std::unique_ptr<Subject> subject) {
  return std::make_unique<TreeExaminer>(dialect, std::move(subject));
}

}  // namespace fixity
