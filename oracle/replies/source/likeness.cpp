#include "oracle/replies/source/likeness.h"

#include <algorithm>
#include <map>
#include <set>

#include "oracle/trees/leaves.h"
#include "parsers/print/parentheses.h"
#include "parsers/text/characters.h"

namespace fixity {
namespace {

/// A printer may choose other quotes, and write `1` as `1.0`.
std::string value_of(const Tree& tree, std::size_t leaf) {
  std::string text(tree.text(leaf));
  if (tree[leaf].sort == kString) text.front() = text.back() = '"';
  if (tree[leaf].sort == kNumber && text.find('.') != std::string::npos &&
      text.find_first_of("eE") == std::string::npos) {
    text.erase(text.find_last_not_of('0') + 1);
    if (text.ends_with('.')) text.pop_back();
  }
  return text;
}

/// For each operator, whether it is skipped when a `?.` before it finds nothing. One that takes no
/// more than its left operand, as TypeScript's `!`, does nothing that could be skipped.
std::vector<std::pair<Sort, bool>> links_of_chains(const Dialect& dialect, const Tree& tree) {
  std::vector<std::pair<Sort, bool>> links;
  std::vector<Sort> counts_as(tree.size());
  for (std::size_t node = 0; node < tree.size(); ++node) {
    const Sort sort = counts_as[node] = tree[node].sort;
    if (!is_operator(sort)) continue;
    const Operator& op = dialect.operators[sort];
    if (op.form != Form::Postfix) continue;
    const std::size_t left = tree.first_child(node);
    const bool goes_on = !op.optional_chain && tree[left].parentheses == 0 &&
                         would_end_chain(dialect, op.slots[0], counts_as[left]);
    if (goes_on) counts_as[node] = counts_as[left];
    links.emplace_back(sort, goes_on && op.slots.size() > 1);
  }
  return links;
}

/// The tree with each run of a regroupable operator as one node, and its names in lower case where
/// the language ignores that. Those that may get new names are marked as `kNoSort`.
Tree essence(const Dialect& dialect, const Tree& nested, const MayRename& may_rename) {
  const Tree tree =
      with_runs_merged(nested, [&](Sort sort) { return dialect.operators[sort].regroupable; });
  Tree result;
  std::vector<Sort> parents(tree.size(), kNoSort);
  for (std::size_t node = 0; node < tree.size(); ++node) {
    for_each_child_reversed(
        tree, node, [&](std::size_t child, std::size_t) { parents[child] = tree[node].sort; });
  }
  for (std::size_t node = 0; node < tree.size(); ++node) {
    if (!is_operator(tree[node].sort)) {
      std::string text = value_of(tree, node);
      if (dialect.lexicon().any_case) std::ranges::transform(text, text.begin(), to_lower);
      result.add_leaf(may_rename(parents[node], tree[node].sort) ? kNoSort : kName, text);
    } else {
      result.add_operator(tree[node].sort, tree[node].arity, tree[node].link);
    }
  }
  return result;
}

bool same_but_for_names(const Tree& expected, const Tree& printed) {
  if (expected.size() != printed.size()) return false;
  std::map<std::string_view, std::string_view> new_names;
  std::map<std::string_view, std::string_view> old_names;
  for (std::size_t node = 0; node < expected.size(); ++node) {
    const Node& a = expected[node];
    const Node& b = printed[node];
    if (a.sort != b.sort || a.arity != b.arity || a.link != b.link) return false;
    const std::string_view old_name = expected.text(node);
    const std::string_view new_name = printed.text(node);
    if (a.sort == kName && old_name != new_name) return false;
    if (is_operator(a.sort)) continue;
    if (new_names.try_emplace(old_name, new_name).first->second != new_name) return false;
    // A parameter may shadow another. Operands that differ must stay different.
    const bool is_parameter =
        a.sort == kNoSort && std::ranges::count(expected.nodes(), kName, &Node::sort) > 0;
    if (!is_parameter && old_names.try_emplace(new_name, old_name).first->second != old_name) {
      return false;
    }
  }
  return true;
}

std::string label_of(const Tree& tree, std::size_t node) {
  const Sort sort = tree[node].sort;
  if (!is_operator(sort)) return sort == kName ? std::string(tree.text(node)) : "?";
  return "#" + std::to_string(sort);
}

std::string with_sorted_operands(const Dialect& dialect, const Tree& tree) {
  std::vector<std::string> done;
  for (std::size_t node = 0; node < tree.size(); ++node) {
    const auto first = done.end() - tree[node].arity;
    if (is_commutative(dialect, tree[node].sort)) std::sort(first, done.end());
    std::string text = label_of(tree, node) + (tree[node].link == Link::Chained ? "[" : "(") +
                       join(std::vector(first, done.end()), " ") + ")";
    done.erase(first, done.end());
    done.push_back(std::move(text));
  }
  return done.back();
}

/// A merged run counts as all of its operators.
std::multiset<std::string> labels_of(const Dialect& dialect, const Tree& tree) {
  std::multiset<std::string> labels;
  for (std::size_t node = 0; node < tree.size(); ++node) {
    const bool is_run =
        is_operator(tree[node].sort) && dialect.operators[tree[node].sort].regroupable;
    for (std::size_t i = is_run ? tree[node].arity : 2; i > 1; --i) {
      labels.insert(label_of(tree, node));
    }
  }
  return labels;
}

}  // namespace

bool has_same_chains(const Dialect& dialect, const Tree& input, const Tree& printed) {
  const auto before = links_of_chains(dialect, input);
  const auto after = links_of_chains(dialect, printed);
  const auto same_sort = [](const auto& a, const auto& b) { return a.first == b.first; };
  return before == after || !std::ranges::equal(before, after, same_sort);
}

Likeness likeness(const Dialect& dialect, const Tree& expected, const Tree& printed,
                  const MayRename& may_rename) {
  if (expected == printed) return Likeness::Same;
  const Tree should = essence(dialect, expected, may_rename);
  const Tree does = essence(dialect, printed, may_rename);
  if (same_but_for_names(should, does)) return Likeness::Same;
  if (labels_of(dialect, should) != labels_of(dialect, does)) return Likeness::Changed;
  constexpr std::size_t kMostNodes = 1000;
  return should.size() <= kMostNodes &&
                 with_sorted_operands(dialect, should) == with_sorted_operands(dialect, does)
             ? Likeness::Commuted
             : Likeness::Regrouped;
}

}  // namespace fixity
