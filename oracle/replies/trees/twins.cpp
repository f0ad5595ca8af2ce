// How the tree examiner judges a reply that it cannot read: by the reply to its twin.
#include <fmt/format.h>

#include <algorithm>

#include "oracle/replies/trees/difference.h"
#include "oracle/replies/trees/tree_examiner.h"

namespace fixity {

void TreeExaminer::ignore_differences(const Value& plain, const Value& spaced) {
  Fields differences;
  const std::function<bool(const Value&)> is_node = [](const Value& value) {
    return !value.is_atom();
  };
  std::vector<Binding> none;
  if (plain.hash != spaced.hash && !plain.is_atom() &&
      matches(make_stencil(plain), spaced, {ignored(), &differences, &is_node}, none)) {
    shapes_ ? static_cast<void>(shapes_->ignore(differences)) : positions_.merge(differences);
  }
}

bool TreeExaminer::alike(const Value& a, const Value& b) const {
  std::vector<Binding> none;
  return a.hash == b.hash || (!ignored().empty() && matches(make_stencil(a), b, {ignored()}, none));
}

Inquiry<Outcome> TreeExaminer::compare_with_twin(const Question& question, const Value& value) {
  const Tree& tree = question.expected.tree;
  Tree twin = tree;
  if (!parenthesizer().make_twin(twin)) twin = tree;
  if (!parenthesizer().is_specified(twin)) co_return Outcome{.verdict = Verdict::Untestable};
  const std::string twin_text = layout().print(twin);
  const bool is_pair = tree.operator_count() == 2;
  Value twins = value;
  if (twin_text != question.input) {
    const Reply reply = (co_await board().ask_one(
        twin_text, is_pair ? Switchboard::Recurs::Yes : Switchboard::Recurs::No))[0];
    if (!reply.accepted()) co_return wrong(fault_on(twin_text, Kind::RejectsValid, reply));
    twins = normalize(reply);
  }
  if (!alike(value, twins) && !value.is_atom()) {
    std::vector<std::string> lines = {widely_spaced(layout(), tree), widely_spaced(layout(), twin)};
    const std::vector<Reply> spaced =
        co_await board().ask(std::move(lines), Switchboard::Recurs::No);
    // Odd spacing may be the very thing that the subject gets wrong.
    if (layout().print(tree) == question.input) ignore_differences(value, normalize(spaced[0]));
    ignore_differences(twins, normalize(spaced[1]));
  }
  const bool agrees = alike(value, twins) || warm_up_.normalizer.learn_more_wrappers(twins, value);
  if (agrees && !is_pair) co_return Outcome{.verdict = Verdict::LikeTwin};

  std::vector<Tree> others;
  std::vector<std::string> lines;
  for (Tree& other : alternatives(tree)) {
    if (std::optional<std::string> text = twin_of_alternative(other)) {
      lines.push_back(std::move(*text));
      others.push_back(std::move(other));
    }
  }
  const std::vector<Reply> replies = co_await board().ask(std::move(lines));
  std::vector<std::size_t> same;
  for (std::size_t i = 0; i < replies.size(); ++i) {
    if (replies[i].accepted() && alike(value, normalize(replies[i]))) same.push_back(i);
  }
  if (agrees && same.empty()) co_return Outcome{.verdict = Verdict::LikeTwin};
  // A chain is its own twin. It was nested if it equals just one of the two nestings.
  const bool nested_chain = tree[tree.root()].link == Link::Chained && same.size() < others.size();
  if (agrees && !nested_chain) co_return Outcome{.verdict = Verdict::Untestable};
  if (!same.empty()) co_return misread(question, std::move(others[same[0]]));
  co_return judge_difference(question, value, twin_text, twins);
}

Outcome TreeExaminer::judge_difference(const Question& question, const Value& value,
                                       const std::string& twin_text, const Value& twins) {
  const Tree& tree = question.expected.tree;
  const auto is_unsettled = [&](const Node& node) {
    return warm_up_.unsettled[node.sort] && (node.parentheses > 0 || &node != &tree[tree.root()]);
  };
  const bool twin_is_read = shapes_ && shapes_->fit(twins, tree) != Shapes::Fit::No;
  if (std::ranges::any_of(tree.nodes(), is_unsettled) ||
      (!value.is_atom() && (!twin_is_read || is_postfix_run(table_, tree)) &&
       is_merged(table_, tree, value, twins))) {
    return {.verdict = Verdict::Untestable};
  }
  if (const auto other = shapes_ && !twin_is_read ? read_otherwise(twins, tree) : std::nullopt) {
    return misread({twin_text, {.tree = oracle().agreed(twin_text).tree}}, *other);
  }
  const Difference difference = find_difference(value, twins);
  return wrong({.kind = Kind::Mismatch,
                .input = question.input,
                .expected = tree,
                .reply = difference.first,
                .detail = fmt::format("That is the reply{}{}. For `{}` it is {}",
                                      difference.where.empty() ? "" : " at ", difference.where,
                                      twin_text, difference.second)});
}

}  // namespace fixity
