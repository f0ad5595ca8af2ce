// How the tree examiner learns a shape from a fragment, or finds a defect in its reply.
#include <fmt/format.h>

#include <algorithm>

#include "oracle/replies/trees/tree_examiner.h"
#include "oracle/trees/fragments.h"

namespace fixity {
namespace {

/// Whether the inner operator of a pair has tokens of the outer one on both sides.
bool is_between_brackets(const Dialect& dialect, const Tree& pair) {
  const Node& top = pair[pair.root()];
  bool between = false;
  for_each_child_reversed(pair, pair.root(), [&](std::size_t child, std::size_t position) {
    const Slot::Kind kind = dialect.operators[top.sort].slot(position, top.arity).kind;
    if (is_operator(pair[child].sort)) {
      between = kind == Slot::Kind::Inner || kind == Slot::Kind::List;
    }
  });
  return between;
}

}  // namespace

Inquiry<bool> TreeExaminer::learn_wrappers(const Tree& tree) {
  Tree doubled = tree;
  for (std::size_t node = 0; node < tree.size(); ++node) {
    if (tree[node].parentheses > 0) doubled.parenthesize(node);
  }
  std::vector<std::string> lines = {layout().print(tree), layout().print(doubled)};
  const std::vector<Reply> replies =
      co_await board().ask(std::move(lines), Switchboard::Recurs::No);
  const bool learned =
      replies[1].accepted() && !shapes_->read(normalize(replies[1]), tree) &&
      warm_up_.normalizer.learn_wrappers(normalize(replies[0]), normalize(replies[1]));
  co_return learned;
}

std::vector<std::pair<Tree, TreeExaminer::Role>> TreeExaminer::first_fragments(
    const Tree& tree) const {
  std::vector<std::pair<Tree, Role>> fragments;
  for (std::size_t node = 0; node < tree.size(); ++node) {
    if (!is_operator(tree[node].sort)) continue;
    const auto constant = [&](std::size_t, std::size_t child) {
      return is_constant(table_, tree[child].sort);
    };
    fragments.emplace_back(cut_fragment(operands(), tree, node, constant), Role::Alone);
    fragments.emplace_back(cut_fragment(operands(), tree, node, [](auto...) { return false; }),
                           Role::Alone);
    if (tree[node].parentheses == 0) continue;
    Tree dressed = fragments.back().first;
    dressed.parenthesize(dressed.root());
    fragments.emplace_back(std::move(dressed), Role::InParentheses);
  }
  const auto chained = [&](std::size_t parent, std::size_t child) {
    return tree[parent].link == Link::Chained && child == tree.first_child(parent);
  };
  for (Tree& chain : cut_fragments(operands(), tree, chained)) {
    fragments.emplace_back(std::move(chain), Role::Chain);
  }
  const auto runs_on = [&](std::size_t parent, std::size_t child) {
    return tree[child].sort == tree[parent].sort && tree[child].parentheses == 0 &&
           is_associative(table_, tree[child].sort);
  };
  for (Tree& run : cut_fragments(operands(), tree, runs_on)) {
    fragments.emplace_back(std::move(run), Role::Run);
  }
  return fragments;
}

Inquiry<std::optional<Specimen>> TreeExaminer::take_specimen(Tree fragment) {
  std::vector<std::string> lines = {layout().print(fragment),
                                    layout().print(operands().renamed(fragment, 1)),
                                    widely_spaced(layout(), fragment)};
  const std::vector<Reply> replies = co_await board().ask(std::move(lines));
  if (!replies[0].accepted() || !replies[1].accepted()) co_return std::nullopt;
  Specimen specimen{std::move(fragment), normalize(replies[0]), normalize(replies[1])};
  if (replies[2].accepted()) ignore_differences(specimen.first, normalize(replies[2]));
  co_return specimen;
}

Inquiry<TreeExaminer::Lesson> TreeExaminer::study(Tree fragment, Role role) {
  if ((role == Role::Twin && !parenthesizer().make_twin(fragment)) || !make_askable(fragment)) {
    co_return Lesson{};
  }
  const std::string key = layout().print(fragment) + static_cast<char>(role);
  if (const auto known = lessons_.find(key); known != lessons_.end()) co_return known->second;
  const std::optional<Specimen> specimen = co_await take_specimen(std::move(fragment));
  const Lesson lesson = specimen ? co_await learn(*specimen, role) : Lesson{};
  constexpr std::size_t kMostLessons = 200'000;
  if (lessons_.size() > kMostLessons) lessons_.clear();
  co_return lessons_.try_emplace(key, lesson).first->second;
}

TreeExaminer::Lesson TreeExaminer::defective(const Specimen& specimen, const std::string& defect) {
  return {.fault = std::make_shared<const Fault>(Fault{.kind = Kind::Mismatch,
                                                       .input = layout().print(specimen.fragment),
                                                       .expected = specimen.fragment,
                                                       .reply = "a tree that " + defect})};
}

Inquiry<bool> TreeExaminer::balances(Sort op) {
  constexpr int kOperators = 7;
  Tree run = operands().alone(op);
  const std::size_t side = table_.operators[op].assoc == Assoc::Right ? 1 : 0;
  for (int i = 1; i < kOperators; ++i) run = operands().nest(op, side, run);
  const Reply reply = (co_await board().ask_one(layout().print(run)))[0];
  const std::optional<Tree> read =
      reply.accepted() ? read_otherwise(normalize(reply), run) : std::nullopt;
  co_return read&& is_balanced_run(table_, run, *read);
}

Inquiry<bool> TreeExaminer::is_harmless(const Tree& tree, const Tree& read, Role role) {
  if (role == Role::Chain) co_return spells_out_chain(table_, tree, read);
  if (role != Role::Run || !is_balanced_run(table_, tree, read)) co_return false;
  co_return co_await balances(tree[tree.root()].sort);
}

Inquiry<TreeExaminer::Lesson> TreeExaminer::learn(const Specimen& specimen, Role role) {
  const Tree& tree = specimen.fragment;
  const auto fits = [&] { return shapes_->fit(specimen.first, tree) != Shapes::Fit::No; };
  // Another inquiry may have learned it meanwhile.
  if (fits()) co_return Lesson{.own_shape = own_shapes_.contains(layout().print(tree))};
  std::optional<Stencil> stencil = shapes_->cut(specimen);
  if (!stencil) co_return Lesson{};
  const auto accept = [&](bool hides_grouping) {
    if (!fits()) shapes_->add({tree, std::move(*stencil), hides_grouping});
    own_shapes_.insert(layout().print(tree));
    return Lesson{.own_shape = true};
  };
  if (const auto read = role == Role::Alone ? std::nullopt : read_otherwise(specimen.first, tree)) {
    if (co_await is_harmless(tree, *read, role)) co_return accept(false);
    co_return Lesson{.fault = misread({layout().print(tree), {.tree = tree}}, *read).fault};
  }
  if (role == Role::Run) co_return Lesson{};
  const std::optional<Fields> differences = shapes_->near_fit(specimen.first, tree);
  if (differences && role != Role::Alone && shapes_->ignore(*differences)) co_return Lesson{};
  if (const auto defect = find_defect(table_, *shapes_, specimen, *stencil)) {
    co_return defective(specimen, *defect);
  }
  if (role != Role::Twin && role != Role::AsWritten) {
    co_return accept(role == Role::Stretch && has_run(table_, tree));
  }

  // A pair is held against the other ways to write its two operators.
  const std::vector<Tree> others = alternatives(tree);
  std::vector<std::string> lines = {twin_of_alternative(tree).value_or(layout().print(tree))};
  for (const Tree& other : others) lines.push_back(twin_of_alternative(other).value_or(lines[0]));
  const std::vector<Reply> replies = co_await board().ask(lines);
  if (role == Role::AsWritten) {
    // Between brackets, there is no other grouping that the reply could stand for.
    if (is_between_brackets(table_, tree) && tree.pair_count() == 0) co_return accept(false);
    const bool merged =
        replies[0].accepted() && is_merged(table_, tree, specimen.first, normalize(replies[0]));
    co_return merged&& tree.pair_count() == 0 ? accept(!is_one_level(table_, tree)) : Lesson{};
  }
  for (std::size_t i = 0; i < others.size(); ++i) {
    if (lines[i + 1] == lines[0] || !alike(specimen.first, normalize(replies[i + 1]))) continue;
    Tree minimal = tree;
    minimal.clear_parentheses();
    const Sort top = tree[tree.root()].sort;
    const bool needs_pair = parenthesizer().add_needed(minimal) && minimal.pair_count() > 0;
    const bool one_run =
        std::ranges::count(tree.nodes(), top, &Node::sort) == 2 && is_associative(table_, top);
    if (!needs_pair || one_run) co_return accept(true);
    co_return defective(specimen, fmt::format("is also the reply to `{}`", lines[i + 1]));
  }
  co_return accept(false);
}

}  // namespace fixity
