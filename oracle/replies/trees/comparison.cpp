#include "oracle/replies/trees/comparison.h"

#include <algorithm>
#include <map>

#include "oracle/replies/trees/fit.h"
#include "oracle/trees/leaves.h"
#include "oracle/trees/rotations.h"

namespace fixity {
namespace {

using Result = Comparison::Result;

/// The tree with these leaves numbered, as `covers_of` wants them.
Tree numbered(const Tree& tree, const std::vector<std::size_t>& leaves) {
  Tree result;
  char next = 0;
  for (std::size_t node = 0; node < tree.size(); ++node) {
    if (is_operator(tree[node].sort)) {
      result.add_operator(tree[node].sort, tree[node].arity, tree[node].link);
    } else {
      const bool is_shown = std::ranges::binary_search(leaves, node);
      result.add_leaf(tree[node].sort, is_shown ? std::string(1, next++) : "");
    }
    result.set_parentheses(node, tree[node].parentheses);
  }
  return result;
}

/// The same tokens with one pair of operators grouped otherwise, or linked into a chain.
std::vector<Tree> regroupings(const Dialect& dialect, const Tree& tree) {
  std::vector<Tree> trees = rotations(dialect, tree);
  for (std::size_t node = 0; node < tree.size(); ++node) {
    if (tree[node].arity == 2 && dialect.operators[tree[node].sort].assoc == Assoc::Chain &&
        continues_run(dialect, tree, node, tree.first_child(node))) {
      trees.emplace_back(tree).set_link(node, Link::Chained);
    }
  }
  return trees;
}

/// The operator at `node` has its operands swapped, or is another that has a mark of its own.
std::vector<Tree> slips_at(const Calibration& calibration, const Tree& tree, std::size_t node) {
  const Dialect& dialect = *calibration.dialect;
  const Operator& op = dialect.operators[tree[node].sort];
  const std::vector<std::size_t> children = tree.children(node);
  std::vector<Tree> trees;
  if (calibration.operators[tree[node].sort].marks.empty()) return trees;
  if (children.size() == 2 && op.form == Form::Infix && op.list < 0 && op.slots.size() == 2) {
    Tree swapped = tree.subtree(children[1]);
    swapped.add_subtree(tree, children[0]);
    swapped.add_operator(tree[node].sort, 2);
    trees.push_back(tree.replaced(node, swapped));
  }
  // Replies that leave out the text of names may leave out that of operators too.
  if (calibration.notation.leaf && calibration.kind != SubjectKind::Grammar) return trees;
  const auto is_word = [](const Slot& slot) { return slot.kind == Slot::Kind::Word; };
  for (Sort sort = 0; sort < dialect.operator_count(); ++sort) {
    const Operator& other = dialect.operators[sort];
    if (other.list == op.list && other.is_operand == op.is_operand &&
        !calibration.operators[sort].lookalikes[tree[node].sort] &&
        calibration.operators[sort].is_known &&
        std::ranges::equal(other.slots, op.slots, {}, is_word, is_word)) {
      trees.emplace_back(tree).set_sort(node, sort);
    }
  }
  return trees;
}

/// Such as `NULL`, `1` or `[ ]`, which has no name to show where it went. An operator may even make
/// one node of another kind with it, as `a IS NULL` may be `a ISNULL`.
bool has_a_constant(const Tree& tree) {
  const std::vector<Cover> covers = covers_of(tree);
  for (std::size_t node = 0; node < tree.size(); ++node) {
    if (tree[node].sort != kWord && covers[node] == 0) return true;
  }
  return false;
}

/// A literal that calibration has not met is not known to be there.
bool shows_literals(const Calibration& calibration, const Tree& tree, const Reading& reading) {
  return std::ranges::all_of(leaves_of(tree), [&](std::size_t leaf) {
    if (!calibration.dialect->is_operand(tree[leaf].sort)) return true;
    const auto known = calibration.literals.find(tree.text(leaf));
    return known != calibration.literals.end() &&
           std::ranges::all_of(known->second, [&](Trait trait) {
             return std::ranges::binary_search(reading.sightings, trait, {}, &Sighting::trait);
           });
  });
}

/// The tree without those of these operators that have one operand, as `a` is `! ! a`.
Tree without_unary(const Calibration& calibration, Tree tree, std::vector<std::size_t> nodes) {
  std::ranges::sort(nodes, std::greater());
  for (const std::size_t node : nodes) {
    const Sort op = tree[node].sort;
    if (tree[node].arity == 1 && calibration.dialect->operators[op].list < 0 &&
        !calibration.operators[op].marks.empty()) {
      tree = tree.replaced(node, tree.subtree(node - 1));
    }
  }
  return tree;
}

/// Searches the groupings of the same tokens, always onwards from the one that has most marks in
/// their places. The one that it finds must have as many as the expected tree.
std::optional<Tree> find_regrouping(const Calibration& calibration, Tree tree,
                                    const Reading& reading, const Fit& own) {
  constexpr std::size_t kMostTried = 256;
  // A sound parser may have flat replies by the thousand, and no grouping is better for those.
  constexpr std::size_t kMostInVain = 32;
  std::size_t most = own.degree == Fit::Degree::Flat ? kMostInVain : kMostTried;
  tree.clear_parentheses();
  for (std::size_t node = 0; node < tree.size(); ++node) tree.set_link(node, Link::Nested);
  std::vector<Tree> tried;
  std::multimap<std::size_t, std::size_t, std::greater<>> best_first;
  for (std::vector<Tree> next = {tree}; tried.size() < most;) {
    for (Tree& other : next) {
      if (std::ranges::find(tried, other) != tried.end()) continue;
      const Fit regrouped = fit(calibration, other, reading);
      if (regrouped.degree == Fit::Degree::Whole &&
          regrouped.marks_in_place >= own.marks_in_place) {
        return std::move(other);
      }
      if (regrouped.marks_in_place > own.marks_in_place) most = kMostTried;
      best_first.emplace(regrouped.marks_in_place, tried.size());
      tried.push_back(std::move(other));
    }
    if (best_first.empty()) break;
    next =
        regroupings(*calibration.dialect, tried[best_first.extract(best_first.begin()).mapped()]);
  }
  return std::nullopt;
}

std::optional<Tree> find_other_tree(const Calibration& calibration, const Tree& tree,
                                    const Reading& reading, const Fit& own) {
  // If every operator has its marks in place, no other tree fits better. Only a cover that cuts
  // across can still make the reply wrong.
  if (own.degree == Fit::Degree::Whole) return std::nullopt;
  if (auto other = find_regrouping(calibration, tree, reading, own)) return other;
  // To claim that `*` has become `+`, the reply must fit `+` with no word left over. One that
  // calibration never saw may just be another name for `*` in this place.
  const auto fits_exactly = [&](const Tree& other, std::size_t changed) {
    const Fit slipped = fit(calibration, other, reading);
    return slipped.degree == Fit::Degree::Whole && !slipped.has_left_overs &&
           std::ranges::count(slipped.incomplete, changed) == 0;
  };
  for (const std::size_t node : own.misfits) {
    for (Tree& other : slips_at(calibration, tree, node)) {
      if (fits_exactly(other, node)) return std::move(other);
    }
  }
  Tree shorter = without_unary(calibration, tree, own.misfits);
  if (shorter.size() < tree.size() && fits_exactly(shorter, shorter.size())) return shorter;
  return std::nullopt;
}

/// One that cannot be the node of an operator of the input, kept in some other way. In a run or a
/// list anything can: `a ?. b . c` may be `?.` of `a` and the rest.
std::optional<Stray> find_stray(const Calibration& calibration, const Tree& tree, const Fit& own) {
  const Dialect& dialect = *calibration.dialect;
  const std::vector<Cover> covers = covers_of(tree);
  std::vector<std::size_t> in_runs;
  for (std::size_t node = 0; node < tree.size(); ++node) {
    for (const std::size_t child : tree.children(node)) {
      if (continues_run(dialect, tree, node, child)) in_runs.insert(in_runs.end(), {node, child});
      if (tree[node].arity > dialect.operators[tree[node].sort].slots.size()) {
        in_runs.push_back(node);
      }
    }
  }
  // Of operators that look alike, the one to name is spelled as one of the input's is.
  std::vector<Stray> strays = own.strays;
  std::ranges::stable_partition(strays, [&](const Stray& stray) {
    return std::ranges::any_of(tree.nodes(), [&](const Node& node) {
      return is_operator(node.sort) &&
             dialect.operators[node.sort].head == dialect.operators[stray.op].head;
    });
  });
  for (const Stray& stray : strays) {
    const SortSet& lookalikes = calibration.operators[stray.op].lookalikes;
    const auto may_keep_it = [&](std::size_t node) {
      const Portrait& other = calibration.operators[stray.op];
      const auto is_its_too = [&](const Mark& mark) {
        return mark.over != other.shown ||
               calibration.traits.at(mark.trait).owners[tree[node].sort];
      };
      return covers[node] == stray.cover || lookalikes[tree[node].sort] ||
             std::ranges::all_of(other.marks, is_its_too);
    };
    const auto may_own_it = [&](std::size_t node) {
      return is_within(covers[node], stray.cover) ||
             (tree[node].sort != stray.op && lookalikes[tree[node].sort]);
    };
    const bool is_of_the_input = std::ranges::count(tree.nodes(), stray.op, &Node::sort) > 0;
    if (std::ranges::none_of(in_runs, may_keep_it) &&
        (is_of_the_input ? std::ranges::none_of(own.misfits, may_own_it) : stray.is_foreign)) {
      return stray;
    }
  }
  return std::nullopt;
}

std::optional<Cover> find_crossing(const Dialect& dialect, const Tree& tree,
                                   const Reading& reading) {
  const std::vector<Cover> covers = covers_of(tree);
  for (std::size_t parent = 0; parent < tree.size(); ++parent) {
    for (const std::size_t child : tree.children(parent)) {
      const auto crossing = std::ranges::find_if(
          reading.covers, [&](Cover cover) { return cuts_across(cover, covers[child]); });
      if (crossing != reading.covers.end() && !continues_run(dialect, tree, parent, child)) {
        return *crossing;
      }
    }
  }
  return std::nullopt;
}

}  // namespace

bool continues_run(const Dialect& dialect, const Tree& tree, std::size_t parent,
                   std::size_t child) {
  if (!is_operator(tree[child].sort)) return false;
  const Operator& outer = dialect.operators[tree[parent].sort];
  const Operator& inner = dialect.operators[tree[child].sort];
  const bool is_left = outer.open_left() && child == tree.first_child(parent);
  if (is_left && outer.form == Form::Postfix && !inner.open_right()) return true;
  if (outer.associative && &outer == &inner) return true;
  return inner.level == outer.level &&
         (outer.assoc == Assoc::Right ? outer.open_right() && child == parent - 1 : is_left);
}

Comparison compare(const Calibration& calibration, const Tree& expected, const Reading& reading) {
  const Dialect& dialect = *calibration.dialect;
  const std::vector<std::size_t> leaves = shown_leaves(calibration, expected);
  if (leaves.size() > kMostOperands) return {.result = Result::OperandsUnread};
  const auto leaves_in = [&](Cover cover) {
    std::vector<std::size_t> some;
    for (std::size_t i = 0; i < leaves.size(); ++i) {
      if (((cover >> i) & 1U) != 0) some.push_back(leaves[i]);
    }
    return some;
  };
  // Other names than fixity's own may be spelled otherwise in a reply.
  std::vector<std::size_t> lost = leaves_in(~reading.mentioned);
  std::erase_if(lost, [&](std::size_t leaf) {
    return expected.text(leaf).size() > 1 + dialect.lexicon().sigil.size();
  });
  if (!lost.empty()) return {.result = Result::LostOperand, .leaves = {lost[0]}};
  if (!leaves_in(~reading.found).empty()) return {.result = Result::OperandsUnread};

  const Tree tree = numbered(expected, leaves);
  const Fit own = fit(calibration, tree, reading);
  const std::optional<Cover> crossing =
      reading.repeats ? std::nullopt : find_crossing(dialect, tree, reading);
  if (own.degree == Fit::Degree::Whole && !crossing &&
      shows_literals(calibration, expected, reading)) {
    return {};
  }
  const Result otherwise = own.degree == Fit::Degree::Flat ? Result::NotShown : Result::MarksUnread;
  if (!crossing && has_a_constant(tree)) return {.result = otherwise};
  if (const std::optional<Tree> other = find_other_tree(calibration, tree, reading, own)) {
    // The other tree has numbers for the leaves that the reply shows. This puts the input's own
    // leaves back, and leaves the others, such as the `b` of `a . b`, where they were.
    const std::vector<std::size_t> from = leaves_of(expected);
    const std::vector<std::size_t> to = leaves_of(*other);
    Tree actual = with_leaves(*other, [&](std::size_t leaf) {
      const std::string_view number = other->text(to[leaf]);
      return expected.subtree(number.empty() ? from[leaf]
                                             : leaves[static_cast<std::size_t>(number[0])]);
    });
    return {.result = Result::OtherTree, .actual = std::move(actual)};
  }
  if (crossing) return {.result = Result::CutsAcross, .leaves = leaves_in(*crossing)};
  if (const auto stray = reading.repeats ? std::nullopt : find_stray(calibration, tree, own)) {
    return {.result = Result::StrayOperator, .leaves = leaves_in(stray->cover), .stray = stray->op};
  }
  return {.result = otherwise};
}

}  // namespace fixity
