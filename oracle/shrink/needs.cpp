#include "oracle/shrink/needs.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "oracle/trees/rotations.h"
#include "parsers/text/characters.h"

namespace fixity {
namespace {

bool interchangeable(const Operator& a, const Operator& b) {
  return a.form == b.form && a.is_operand == b.is_operand && a.list == b.list &&
         std::ranges::equal(a.slots, b.slots, {}, &Slot::kind, &Slot::kind);
}

class NeedFinder {
 public:
  NeedFinder(const Fault& fault, const Tree& tree, Minimizer& minimizer, const SortSet& left_out)
      : fault_(fault),
        tree_(tree),
        minimizer_(minimizer),
        left_out_(left_out),
        dialect_(minimizer.lenient().dialect()),
        operands_(dialect_) {
    std::set<int> levels;
    for (Sort sort = 0; sort < dialect_.operator_count(); ++sort) {
      const Operator& op = dialect_.operators[sort];
      const bool is_binary =
          op.form == Form::Infix && op.slots.size() == 2 && op.parts.size() == 3 && !op.confined;
      if (is_binary && !left_out[sort] && levels.insert(op.level).second) fillers_.push_back(sort);
    }
  }

  Needs find() {
    Needs needs;
    std::multimap<std::size_t, std::string> by_place;
    const std::vector<Extent> extents = extents_of(dialect_, tree_);
    bool needs_a_pair = false;
    for (std::size_t node = 0; node < tree_.size(); ++node) {
      const Sort sort = tree_[node].sort;
      if (tree_[node].parentheses > 0 && needs_pair(node)) {
        needs.sorts.insert(needs.sorts.end(), tree_[node].parentheses, kPairOfParentheses);
        needs_a_pair = true;
      }
      if (is_operator(sort) ? needs_operator(node)
                            : sort != kWord && sort != operands_.plain_sort()) {
        needs.sorts.push_back(sort);
        by_place.emplace(extents[node].anchor,
                         is_operator(sort) ? name_at(node) : mention(dialect_, sort));
      }
    }
    std::ranges::sort(needs.sorts);
    std::vector<std::string> names;
    for (const auto& [place, name] : by_place) {
      if (std::ranges::count(names, name) == 0) names.push_back(name);
    }
    if (needs_a_pair) names.emplace_back("parentheses");
    // Shrinking has tried the usual spacing, so the failure needs any other.
    const std::optional<Tree> given = minimizer_.lenient().written(fault_.input);
    if (given && Layout(dialect_).print(*given) != fault_.input) names.emplace_back("its spacing");
    needs.name = "needs " + (names.empty() ? "no certain operator" : join(names, ", "));
    return needs;
  }

 private:
  FaultPtr first_failing(const std::vector<Tree>& trees) {
    std::vector<std::string> inputs;
    for (const Tree& tree : trees) minimizer_.add_prints(tree, inputs);
    return minimizer_.first_failing(inputs, fault_);
  }

  /// The input must still fail, and not just since the newcomer fails beside one other operator.
  bool will_do(Sort newcomer, const Tree& changed) {
    const FaultPtr fault = first_failing({changed});
    if (!fault) return false;
    std::vector<Tree> pairs;
    const auto add_pairs = [&](Sort outer, Sort inner) {
      const std::vector<Slot>& slots = dialect_.operators[outer].slots;
      for (std::size_t slot = 0; slot < slots.size(); ++slot) {
        if (slots[slot].kind == Slot::Kind::Word) continue;
        pairs.push_back(operands_.nest(outer, slot, operands_.alone(inner)));
      }
    };
    for (const Node& node : changed.nodes()) {
      if (!is_operator(node.sort)) continue;
      add_pairs(newcomer, node.sort);
      add_pairs(node.sort, newcomer);
    }
    // Asking the pairs is cheaper than shrinking, and mostly enough.
    if (!first_failing(pairs)) return true;
    const std::optional<Tree> shrunk = minimizer_.written_for(*minimizer_.minimize(fault));
    return shrunk && shrunk->operator_count() + shrunk->pair_count() > 2 &&
           shrunk->operator_count() >= std::min<std::size_t>(tree_.operator_count(), 3);
  }

  /// Whether a run of some infix operator over `items` will do in the place of `node`. The run has
  /// at least `tokens` more tokens than the items, since a fault may need just a long input.
  bool run_will_do(std::size_t node, std::vector<Tree> items, std::size_t tokens, int own_level) {
    if (items.empty()) items.push_back(operands_.leaf());
    for (std::size_t has = items.size() - 1; has < tokens; has += 2) {
      items.push_back(operands_.leaf());
    }
    return std::ranges::any_of(fillers_, [&](Sort filler) {
      if (dialect_.operators[filler].level == own_level) return false;
      Tree run;
      for (const Tree& item : items) {
        run.add_subtree(item, item.root());
        if (&item != &items.front()) run.add_operator(filler, 2);
      }
      if (own_level >= 0) run.set_parentheses(run.root(), tree_[node].parentheses);
      return will_do(filler, tree_.replaced(node, run));
    });
  }

  bool needs_pair(std::size_t node) {
    Tree inside = tree_.subtree(node);
    inside.set_parentheses(inside.root(), tree_[node].parentheses - 1);
    return !run_will_do(node, {std::move(inside)}, 2, -1);
  }

  bool needs_operator(std::size_t node) {
    std::vector<Tree> items;
    for (const std::size_t child : tree_.children(node)) {
      items.push_back(tree_[child].sort == kWord ? operands_.leaf() : tree_.subtree(child));
    }
    Layout layout(dialect_);
    const auto tokens = std::ranges::count_if(layout.pieces(tree_), [&](const Piece& piece) {
      return piece.node == node && !piece.grouping;
    });
    return !run_will_do(node, std::move(items),
                        std::max<std::size_t>(static_cast<std::size_t>(tokens), 1),
                        dialect_.operators[tree_[node].sort].level);
  }

  /// The tree with another operator at `node`, if that can stand there. Any postfix one can stand
  /// for another, as `a [ b ]` does for `a . b`.
  [[nodiscard]] std::optional<Tree> with_operator(std::size_t node, Sort sort) const {
    const Operator& op = dialect_.operators[tree_[node].sort];
    const Operator& other = dialect_.operators[sort];
    if (interchangeable(op, other)) {
      Tree changed = tree_;
      changed.set_sort(node, sort);
      return changed;
    }
    if (op.form != Form::Postfix || other.form != Form::Postfix) return std::nullopt;
    Tree part = operands_.nest(sort, 0, tree_.subtree(tree_.first_child(node)));
    part.set_parentheses(part.root(), tree_[node].parentheses);
    return tree_.replaced(node, part);
  }

  /// The first of the dialect's operators that will do there, so that variants get one name.
  std::string name_at(std::size_t node) {
    const Operator& op = dialect_.operators[tree_[node].sort];
    Sort first = 0;
    for (; first < tree_[node].sort; ++first) {
      const std::optional<Tree> changed =
          left_out_[first] ? std::nullopt : with_operator(node, first);
      if (changed && will_do(first, *changed)) break;
    }
    const Operator& named = dialect_.operators[first];
    return tree_[node].arity == op.slots.size() || !interchangeable(op, named)
               ? fmt::format("`{}`", named.pattern)
               : fmt::format("`{}` with {} operands", named.pattern, tree_[node].arity);
  }

  const Fault& fault_;
  const Tree& tree_;
  Minimizer& minimizer_;
  const SortSet& left_out_;
  const Dialect& dialect_;
  Operands operands_;
  std::vector<Sort> fillers_;  ///< One binary operator of each level.
};

}  // namespace

bool Needs::are_in(const Tree& tree) const {
  std::vector<Sort> held(tree.pair_count(), kPairOfParentheses);
  for (const Node& node : tree.nodes()) held.push_back(node.sort);
  std::ranges::sort(held);
  return std::ranges::includes(held, sorts);
}

bool needs_empty_list(const Fault& fault, const Tree& written, Minimizer& minimizer) {
  const Dialect& dialect = minimizer.lenient().dialect();
  const Operands operands(dialect);
  Tree filled = written;
  for (std::size_t node = written.size(); node-- > 0;) {
    const Node old = filled[node];
    if (!is_operator(old.sort) || old.arity >= dialect.operators[old.sort].slots.size()) continue;
    std::vector<Tree> children;
    for (const std::size_t child : filled.children(node)) children.push_back(filled.subtree(child));
    children.insert(children.begin() + dialect.operators[old.sort].list, operands.leaf());
    Tree whole;
    for (const Tree& child : children) whole.add_subtree(child, child.root());
    whole.add_operator(old.sort, children.size());
    whole.set_parentheses(whole.root(), old.parentheses);
    filled = filled.replaced(node, whole);
  }
  if (filled.size() == written.size()) return false;
  std::vector<std::string> inputs;
  minimizer.add_prints(filled, inputs);
  return !minimizer.first_failing(inputs, fault);
}

Needs find_needs(const Fault& fault, const Tree& written, Minimizer& minimizer,
                 const SortSet& left_out) {
  return NeedFinder(fault, written, minimizer, left_out).find();
}

}  // namespace fixity
