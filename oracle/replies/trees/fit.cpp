#include "oracle/replies/trees/fit.h"

#include <algorithm>
#include <bit>
#include <set>
#include <utility>

namespace fixity {
namespace {

constexpr std::size_t kNobody = SIZE_MAX;

/// Where an operator's marks may lie.
enum class Reach : std::uint8_t {
  OwnNode,
  Flattened,  ///< In a node that it shares, as `+` does in `(a + b - c)`.
};

/// A node of the tree, and what has been settled about it from above.
struct Placing {
  Cover cover = 0;
  Cover host = 0;         ///< Its cover, or if that is empty, the nearest above that is not.
  std::size_t floor = 0;  ///< The least rank of its marks.
  /// The top of its run, where one node stands for a chain or for an associative run.
  std::size_t top = 0;
  std::vector<Cover> run;             ///< At such a top: the operands of the whole run.
  const Sighting* told_by = nullptr;  ///< Of its marks, the one that fewest operators have.
  bool lacks_marks = false;
};

class Fitter {
 public:
  Fitter(const Calibration& calibration, const Tree& tree, const Reading& reading)
      : calibration_(calibration),
        dialect_(*calibration.dialect),
        tree_(tree),
        reading_(reading),
        nodes_(tree.size()),
        takers_(reading.sightings.size(), kNobody) {
    for (const Node& node : tree.nodes()) sorts_.set(node.sort);
    for (Sort op = dialect_.operator_count(); op > 0 && dialect_.is_operand(op - 1); --op) {
      operands_.set(op - 1);
    }
  }

  Fit run() {
    find_runs();
    // `[ ]` has no operand to go by, so it takes its marks after `[ a ]` has.
    for (const bool with_operands : {true, false}) {
      for (std::size_t node = tree_.size(); node-- > 0;) {
        if (is_operator(tree_[node].sort) && (nodes_[node].cover != 0) == with_operands) {
          note(node, place(node));
        }
      }
    }
    for (std::size_t node = 0; node < tree_.size(); ++node) {
      if (tree_[node].link == Link::Chained && !follows_its_link(node)) {
        note(node, Fit::Degree::None);
      }
    }
    for (std::size_t i = 0; i < takers_.size(); ++i) {
      if (is_left_over(i)) weigh_left_over(reading_.sightings[i]);
    }
    return std::move(fit_);
  }

 private:
  [[nodiscard]] const Portrait& portrait(std::size_t node) const {
    return calibration_.operators[tree_[node].sort];
  }

  [[nodiscard]] std::span<const Sighting> sightings_of(Trait trait) const {
    return std::ranges::equal_range(reading_.sightings, trait, {}, &Sighting::trait);
  }
  [[nodiscard]] std::size_t index_of(const Sighting& seen) const {
    return static_cast<std::size_t>(&seen - reading_.sightings.data());
  }

  void note(std::size_t node, Fit::Degree degree) {
    fit_.degree = std::max(fit_.degree, degree);
    if (degree != Fit::Degree::Whole && std::ranges::count(fit_.misfits, node) == 0) {
      fit_.misfits.push_back(node);
    }
  }

  void find_runs() {
    const std::vector<Cover> covers = covers_of(tree_);
    std::vector<std::size_t> parents(tree_.size());
    std::vector<bool> is_a_run(tree_.size());
    nodes_.back() = {.cover = covers.back(), .host = covers.back(), .top = tree_.root()};
    for (std::size_t node = tree_.size(); node-- > 0;) {
      const Sort sort = tree_[node].sort;
      for_each_child_reversed(tree_, node, [&](std::size_t child, std::size_t position) {
        const bool runs_on = (position == 0 && tree_[node].link == Link::Chained) ||
                             (tree_[child].sort == sort && dialect_.operators[sort].associative &&
                              (portrait(node).balances || !reading_.has_node(covers[child])));
        nodes_[child] = {.cover = covers[child],
                         .host = covers[child] == 0 ? nodes_[node].host : covers[child],
                         .top = runs_on ? nodes_[node].top : child};
        parents[child] = node;
        if (runs_on) is_a_run[nodes_[node].top] = true;
      });
    }
    for (std::size_t node = 0; node < tree_.root(); ++node) {
      const std::size_t top = nodes_[parents[node]].top;
      if (is_a_run[top] && nodes_[node].top != top) nodes_[top].run.push_back(covers[node]);
    }
  }

  /// The operands that each child of the node brings to these slots.
  [[nodiscard]] std::vector<Cover> fillings(std::size_t node, SlotSet slots) const {
    const Operator& op = dialect_.operators[tree_[node].sort];
    std::vector<Cover> covers;
    for_each_child_reversed(tree_, node, [&](std::size_t child, std::size_t position) {
      const auto slot = &op.slot(position, tree_[node].arity) - op.slots.data();
      if (((slots >> slot) & 1U) != 0 && nodes_[child].cover != 0) {
        covers.insert(covers.begin(), nodes_[child].cover);
      }
    });
    return covers;
  }

  static Cover union_of(const std::vector<Cover>& covers) {
    Cover all = 0;
    for (const Cover cover : covers) all |= cover;
    return all;
  }

  static bool is_made_of(Cover cover, const std::vector<Cover>& parts) {
    return is_within(cover, union_of(parts)) && std::ranges::all_of(parts, [&](Cover part) {
             return (part & cover) == 0 || is_within(part, cover);
           });
  }

  static bool joins_operands(Cover cover, const std::vector<Cover>& run) {
    return is_made_of(cover, run) &&
           (cover == union_of(run) || std::ranges::count(run, cover) == 0);
  }

  [[nodiscard]] bool lies_right(const Sighting& seen, const Mark& mark, std::size_t node,
                                Reach reach) const {
    const Placing& own = nodes_[nodes_[node].top];
    const std::size_t slack = reach == Reach::Flattened ? 1 : 0;
    if (seen.cover == own.host && seen.rank + slack < own.floor) return false;
    const bool is_over_all = mark.over == portrait(node).shown;
    if (reach == Reach::Flattened) {
      return own.cover == 0 ||
             (is_over_all ? is_within(own.cover, seen.cover) : (own.cover & seen.cover) != 0);
    }
    if (own.cover == 0) return is_within(seen.cover, own.host);
    if (is_over_all && (own.run.empty() || !portrait(node).balances)) {
      return seen.cover == own.cover;
    }
    if (!own.run.empty()) {
      return is_over_all ? joins_operands(seen.cover, own.run) : is_made_of(seen.cover, own.run);
    }
    const std::vector<Cover> items = fillings(node, mark.over);
    if (items.empty()) return seen.cover == own.cover;
    // A mark of a list may lie over the whole of it, or over each item.
    return std::has_single_bit(mark.over) ? is_made_of(seen.cover, items)
                                          : seen.cover == union_of(items);
  }

  /// The sighting of this mark that the node should take: the outermost that no other operator has
  /// taken. In one node for `a + b + c`, the two operators may share one.
  [[nodiscard]] std::size_t find(const Mark& mark, std::size_t node, Reach reach) const {
    std::size_t best = kNobody;
    const auto cost = [&](std::size_t i) {
      return std::pair(takers_[i] != kNobody, reading_.sightings[i].rank);
    };
    for (const Sighting& seen : sightings_of(mark.trait)) {
      const std::size_t i = index_of(seen);
      const bool may_take = takers_[i] == kNobody ||
                            (takers_[i] != node && (reach == Reach::Flattened ||
                                                    nodes_[takers_[i]].top == nodes_[node].top));
      if (may_take && lies_right(seen, mark, node, reach) &&
          (best == kNobody || cost(i) < cost(best))) {
        best = i;
      }
    }
    return best;
  }

  [[nodiscard]] bool come_in_order(const std::vector<Cover>& covers) const {
    std::size_t last = 0;
    for (const Cover cover : covers) {
      std::size_t first = SIZE_MAX;
      for (Cover rest = cover; rest != 0; rest &= rest - 1) {
        first = std::min(first, reading_.ranks[static_cast<std::size_t>(std::countr_zero(rest))]);
      }
      if (cover != 0 && first < std::exchange(last, first)) return false;
    }
    return true;
  }

  /// A slot is known by a mark that it alone has, such as `left`, or else by its turn.
  [[nodiscard]] bool has_operands_in_place(std::size_t node, std::span<const Mark> missing) const {
    const Portrait& op = portrait(node);
    const Placing& own = nodes_[nodes_[node].top];
    if (!own.run.empty()) return !std::ranges::is_sorted(op.order) || come_in_order(own.run);
    std::vector<Cover> unmarked;
    for (const std::size_t slot : op.order) {
      const SlotSet one = SlotSet{1} << slot;
      bool is_marked = false;
      for (const Mark& mark : op.marks) {
        if (mark.over != one || one == op.shown || mark.kind == TraitKind::Number ||
            std::ranges::count(op.marks, mark.trait, &Mark::trait) > 1) {
          continue;
        }
        const bool is_missing = std::ranges::count(missing, mark) > 0;
        is_marked = is_marked || !is_missing;
        for (const std::size_t other : op.order) {
          const Mark moved{mark.trait, SlotSet{1} << other, mark.kind};
          if (is_missing && !fillings(node, moved.over).empty() &&
              find(moved, node, Reach::OwnNode) != kNobody) {
            return false;
          }
        }
      }
      const std::vector<Cover> items = fillings(node, one);
      if (!come_in_order(items)) return false;
      if (!is_marked) unmarked.push_back(union_of(items));
    }
    return come_in_order(unmarked);
  }

  /// Takes the operator's marks, if there are enough of them.
  bool take_marks(std::size_t node, Reach reach) {
    const Portrait& op = portrait(node);
    std::vector<const Sighting*> found;
    std::vector<Mark> missing;
    SortSet lookalikes = ~SortSet();
    for (const Mark& mark : op.marks) {
      const std::size_t at = find(mark, node, reach);
      if (at != kNobody) {
        found.push_back(&reading_.sightings[at]);
        if (takers_[at] == kNobody) takers_[at] = node;
      }
      // `new a ( )` need not have the marks that lie over the items of its list.
      if (at == kNobody && mark.over != op.shown && fillings(node, mark.over).empty()) continue;
      lookalikes &= calibration_.traits.at(mark.trait).owners;
      if (at == kNobody && mark.kind != TraitKind::Number) missing.push_back(mark);
    }
    lookalikes |= op.lookalikes;
    if (!operands_[tree_[node].sort]) lookalikes |= operands_;
    std::ranges::stable_sort(found, {}, &Sighting::rank);
    SortSet rivals = ~SortSet();
    const auto telling = std::ranges::find_if(found, [&](const Sighting* seen) {
      return ((rivals &= seen->use->owners) & ~lookalikes).none();
    });
    if ((telling == found.end() && !op.marks.empty()) ||
        (reach == Reach::OwnNode && !has_operands_in_place(node, missing))) {
      std::ranges::replace(takers_, node, kNobody);
      return false;
    }
    if (!found.empty()) {
      nodes_[node].told_by = std::ranges::min(
          found, {}, [](const Sighting* seen) { return seen->use->owners.count(); });
    }
    if (reach == Reach::OwnNode) fit_.marks_in_place += found.size();
    nodes_[node].lacks_marks =
        reach == Reach::Flattened || found.size() < op.marks.size() || op.marks.empty();
    if (!missing.empty()) fit_.incomplete.push_back(node);
    for_each_child_reversed(tree_, node, [&](std::size_t child, std::size_t) {
      Placing& inner = nodes_[child];
      if (inner.host == nodes_[node].host) inner.floor = nodes_[node].floor;
      if (found.empty() || (inner.cover == 0 ? found[0] : *telling)->cover != inner.host) return;
      inner.floor = inner.cover == 0 ? found[0]->rank : (*telling)->rank + 1;
    });
    return true;
  }

  /// Whether another grouping would have just these covers and marks, as for `++ a ++` where the
  /// two operators look alike, for `- [ ] ++`, or for `- a b` where the inner one has no mark.
  [[nodiscard]] bool hides_its_place(std::size_t node) const {
    const Operator& op = dialect_.operators[tree_[node].sort];
    if (portrait(node).marks.empty() && fillings(node, portrait(node).shown).size() < 2) {
      return true;
    }
    return std::ranges::any_of(tree_.children(node), [&](std::size_t child) {
      if (tree_[child].arity == 0 || nodes_[child].cover != nodes_[node].cover) return false;
      const std::set forms = {op.form, dialect_.operators[tree_[child].sort].form};
      return nodes_[node].cover == 0 || portrait(child).marks.empty() ||
             (forms == std::set{Form::Prefix, Form::Postfix} &&
              portrait(child).lookalikes == portrait(node).lookalikes);
    });
  }

  Fit::Degree place(std::size_t node) {
    if (!portrait(node).is_known) return Fit::Degree::None;
    const Cover cover = nodes_[nodes_[node].top].cover;
    // A chain with a node for its first links has been nested.
    if (nodes_[node].cover != cover && !portrait(node).balances &&
        std::popcount(nodes_[node].cover) > 1 && reading_.has_node(nodes_[node].cover)) {
      return Fit::Degree::None;
    }
    if ((cover == 0 || reading_.has_node(cover)) && take_marks(node, Reach::OwnNode)) {
      return hides_its_place(node) ? Fit::Degree::Flat : Fit::Degree::Whole;
    }
    return take_marks(node, Reach::Flattened) ? Fit::Degree::Flat : Fit::Degree::None;
  }

  /// In one node for `a < b <= c`, the `<` must come before the `<=`.
  [[nodiscard]] bool follows_its_link(std::size_t node) const {
    const Sighting* own = nodes_[node].told_by;
    const Sighting* before = nodes_[tree_.first_child(node)].told_by;
    return own == nullptr || before == nullptr ||
           std::ranges::min(sightings_of(before->trait), {}, &Sighting::at).at <=
               std::ranges::max(sightings_of(own->trait), {}, &Sighting::at).at;
  }

  [[nodiscard]] bool is_left_over(std::size_t i) const {
    const Sighting& seen = reading_.sightings[i];
    return takers_[i] == kNobody && seen.rank >= reading_.top_rank &&
           (seen.use == nullptr || !seen.use->is_plain);
  }

  /// Whether all marks of `op` are in a node with this cover, and no other operator that has all of
  /// its own has taken one. The node need not have operands in all slots, so sides and bare words
  /// do not count.
  [[nodiscard]] bool is_left_whole(Sort op, Cover cover) const {
    const Portrait& other = calibration_.operators[op];
    return std::ranges::all_of(other.marks, [&](const Mark& mark) {
      const bool is_over_all = mark.over == other.shown;
      const auto is_free = [&](const Sighting& seen) {
        const std::size_t taker = takers_[index_of(seen)];
        return (taker == kNobody ||
                (tree_[taker].sort != op && std::ranges::count(fit_.incomplete, taker) > 0)) &&
               (is_over_all ? seen.cover == cover : is_within(seen.cover, cover));
      };
      const auto slot = static_cast<std::size_t>(std::countr_zero(mark.over));
      return mark.kind == TraitKind::Side ||
             (!is_over_all && mark.over != 0 &&
              dialect_.operators[op].slots[slot].kind == Slot::Kind::Word) ||
             std::ranges::count_if(sightings_of(mark.trait), is_free) >=
                 std::ranges::count(other.marks, mark);
    });
  }

  void weigh_left_over(const Sighting& seen) {
    fit_.has_left_overs = true;
    const bool is_of_the_tree = seen.use != nullptr && (seen.use->owners & sorts_).any();
    const SortSet owners = seen.use == nullptr ? SortSet() : seen.use->owners & ~operands_;
    if (owners.any() && !is_of_the_tree && seen.kind == TraitKind::Word) {
      fit_.degree = Fit::Degree::None;
    }
    for (std::size_t node = 0; node < tree_.size() && seen.kind == TraitKind::Word; ++node) {
      if (!is_operator(tree_[node].sort)) continue;
      const Placing& top = nodes_[nodes_[node].top];
      // A reply may lack one of the marks of `*`, but not have an unknown word there in its place,
      // as in `Odd(b, c)`. And where `a || b || c` counts as one node, no word may lie over just
      // `a` and `b`.
      const bool is_in_its_place =
          nodes_[node].lacks_marks && seen.cover == top.host && !is_of_the_tree;
      if (top.run.empty() ? is_in_its_place : joins_operands(seen.cover, top.run)) {
        note(node, Fit::Degree::None);
      }
    }
    const auto is_foreign = [&](const Mark& mark) {
      const TraitUse& use = calibration_.traits.at(mark.trait);
      return mark.kind != TraitKind::Side && !use.is_plain && (use.owners & sorts_).none() &&
             !sightings_of(mark.trait).empty();
    };
    for (Sort op = 0; op < dialect_.operator_count() && seen.kind != TraitKind::Side; ++op) {
      const Portrait& other = calibration_.operators[op];
      const Mark over_all{seen.trait, other.shown, seen.kind};
      if (owners[op] && other.shown != 0 && std::ranges::count(other.marks, over_all) > 0 &&
          is_left_whole(op, seen.cover)) {
        fit_.degree = Fit::Degree::None;
        fit_.strays.push_back({op, seen.cover, std::ranges::any_of(other.marks, is_foreign)});
      }
    }
  }

  const Calibration& calibration_;
  const Dialect& dialect_;
  const Tree& tree_;
  const Reading& reading_;
  SortSet sorts_;  ///< Those in the tree.
  /// The dialect's `operands` are rare forms of what its operators make, as `( a , )` is of a
  /// tuple. So an operator need not be told from one, and the marks of one prove nothing.
  SortSet operands_;
  std::vector<Placing> nodes_;
  std::vector<std::size_t> takers_;  ///< For each sighting, the node that has it as a mark.
  Fit fit_;
};

}  // namespace

std::vector<Cover> covers_of(const Tree& numbered) {
  std::vector<Cover> covers(numbered.size());
  for (std::size_t node = 0; node < numbered.size(); ++node) {
    const std::string_view number = numbered.text(node);
    if (!number.empty()) covers[node] = Cover{1} << static_cast<unsigned char>(number[0]);
    for_each_child_reversed(numbered, node,
                            [&](std::size_t child, std::size_t) { covers[node] |= covers[child]; });
  }
  return covers;
}

Fit fit(const Calibration& calibration, const Tree& numbered, const Reading& reading) {
  return Fitter(calibration, numbered, reading).run();
}

}  // namespace fixity
