// Inputs in which something deep inside matters to an operator or a context far above it.
//
// `new (a().b)()` needs its parentheses for the call two steps down, and `for (x = (a in b);;);`
// for the `in` under the `=`. A printer that looks only at a node and its parent gets these wrong.
#include <algorithm>

#include "fuzz/generate/enumerator.h"

namespace fixity {
namespace {

/// The way down from a slot to what it refuses.
enum class Way : std::uint8_t {
  First,
  Last,
  Outside,  ///< Through any slot that has no brackets.
  Any,      ///< Through brackets too, where the limit must end.
};

/// An operator that is wanted only for one of its slots.
using Step = std::pair<Sort, std::size_t>;

bool lies_along(const Slot& slot, Way way) {
  if (way == Way::Any) return slot.kind != Slot::Kind::Word;
  if (slot.kind == Slot::Kind::Left) return way != Way::Last;
  return slot.kind == Slot::Kind::Right ? way != Way::First
                                        : way == Way::Outside && slot.read_as != kNoSort;
}

std::vector<Step> steps_along(const Dialect& dialect, const std::vector<Sort>& operators, Way way) {
  std::vector<Step> steps;
  for (const Sort sort : operators) {
    const std::vector<Slot>& slots = dialect.operators[sort].slots;
    for (std::size_t i = 0; i < slots.size(); ++i) {
      if (lies_along(slots[i], way)) steps.emplace_back(sort, i);
    }
  }
  return steps;
}

bool is_refused(const Dialect& dialect, const Slot& slot, Sort sort, Way way) {
  const Operator& op = dialect.operators[sort];
  if (way == Way::Last) return refuses_last(slot, op);
  if (way == Way::Any) return slot.barred[sort];
  if (way == Way::Outside) return !slot.exposed[sort] && !slot.barred[sort];
  return refuses_first(slot, op);
}

bool has_same_limits(const Slot& a, const Slot& b) {
  return a.barred == b.barred && a.exposed == b.exposed && a.not_first == b.not_first &&
         a.not_last == b.not_last;
}

}  // namespace

struct Enumerator::Reach {
  Step place;  ///< With no operator, it is the context.
  Sort refused = kNoSort;
  std::vector<Step> steps;  ///< From the inside.
  Sort before = kNoSort;    ///< The left operand of the first step, if that is not a plain one.
};

std::vector<Sort> Enumerator::links() const {
  std::vector<Sort> links = usable_;
  std::erase_if(links, [&](Sort sort) {
    const Operator& op = dialect_->operators[sort];
    const bool awaits_link = std::ranges::any_of(dialect_->operators, [&](const Operator& other) {
      const Sort host = op.open_right() || op.slots.empty() ? sort : op.slots[0].read_as;
      return host != kNoSort && other.form == Form::Postfix &&
             other.parts[1].spelling == dialect_->operators[host].tail &&
             other.parts[1].spelling != kNoSpelling;
    });
    return op.form != Form::Postfix && (op.open_left() || !awaits_link);
  });
  return links;
}

void Enumerator::chains(const std::vector<Sort>& links, const ProbeSink& sink) {
  for (const Sort inner : links) {
    for (const Sort middle : links) {
      for (const Sort outer : links) {
        const Tree tree =
            operands_.nest(outer, 0, operands_.nest(middle, 0, operands_.alone(inner)));
        write(tree, Writing::Bare, sink);
        // One pair after the first link, or after the second, where that pair is not needless.
        const std::size_t second = tree.first_child(tree.root());
        for (const std::size_t node : {tree.first_child(second), second}) {
          Tree needed = tree;
          Tree paired = tree;
          paired.parenthesize(node);
          const bool may_end_chain = dialect_->operators[inner].optional_chain ||
                                     dialect_->operators[middle].optional_chain;
          if (parenthesizer_.add_needed(needed) && (needed.pair_count() > 0 || may_end_chain) &&
              parenthesizer_.add_needed(paired)) {
            emit(paired, sink);
          }
        }
      }
    }
  }
}

/// Bare, with a pair round what is refused, and with one round the whole slot.
void Enumerator::write_reach(const Reach& reach, const ProbeSink& sink) {
  const auto carried = [&](std::uint8_t inner_pairs, std::uint8_t outer_pairs) {
    Tree tree = operands_.alone(reach.refused);
    tree.set_parentheses(tree.root(), inner_pairs);
    for (const Step& step : reach.steps) {
      tree = operands_.nest(step.first, step.second, tree);
      if (reach.before != kNoSort) {
        tree = tree.replaced(0, operands_.housed(operands_.alone(reach.before)));
      }
    }
    tree.set_parentheses(tree.root(), outer_pairs);
    return tree;
  };
  // The limit does not reach through parentheses that are needed anyway.
  Tree alone = carried(0, 1);
  if (!parenthesizer_.add_needed(alone) || alone.pair_count() > 1) return;
  for (Tree tree : {carried(0, 0), carried(1, 0), carried(0, 1)}) {
    if (reach.place.first != kNoSort) {
      tree = operands_.nest(reach.place.first, reach.place.second, tree);
    }
    if (tree.pair_count() > 0) {
      if (parenthesizer_.add_needed(tree)) emit(tree, sink);
    } else if (!parenthesizer_.has_bad_edge(tree)) {
      write(tree, Writing::Bare, sink);
    }
  }
}

void Enumerator::reach_into(Sort outer, std::size_t slot, const std::vector<Sort>& carriers,
                            const std::vector<Sort>& kinds, const ProbeSink& sink) {
  const Slot& limits = outer == kNoSort ? dialect_->top : dialect_->operators[outer].slots[slot];
  for (const Way way : {Way::First, Way::Last, Way::Outside, Way::Any}) {
    // Under an operator that is refused itself, nothing more can be seen.
    const auto steps_through = [&](std::vector<Sort> operators) {
      std::erase_if(operators,
                    [&](Sort sort) { return !limits.exposed[sort] || limits.barred[sort]; });
      return steps_along(*dialect_, operators, way);
    };
    std::vector<Spelling> tokens_met;
    for (const Sort refused : usable_) {
      if (!is_refused(*dialect_, limits, refused, way)) continue;
      for (const Step& step : steps_through(carriers)) {
        write_reach({{outer, slot}, refused, {step}}, sink);
      }
      // A printer may forget the limit once it has left the brackets of an earlier operand.
      const auto loosest = std::ranges::find_if(carriers, [&](Sort sort) {
        return is_plain_infix(dialect_->operators[sort]) && limits.bare[sort];
      });
      for (const Sort before : carriers) {
        if (way == Way::Any && loosest != carriers.end()) {
          write_reach({{outer, slot}, refused, {{*loosest, 1}}, before}, sink);
        }
      }
      // Two steps are many, so one operand stands for all that the same token makes wrong.
      const std::vector<Part>& parts = dialect_->operators[refused].parts;
      const Spelling token = way == Way::Last
                                 ? parts.back().spelling
                                 : parts[way == Way::First ? 0 : 1 % parts.size()].spelling;
      if (std::ranges::count(tokens_met, token) > 0) continue;
      tokens_met.push_back(token);
      // A printer may walk a run of one operator in a loop of its own.
      for (const Step& step : steps_through(kinds.empty() ? kinds : carriers)) {
        if (std::ranges::count(kinds, step.first) == 0) {
          write_reach({{outer, slot}, refused, {step, step}}, sink);
        }
      }
      const std::vector<Step> steps = steps_through(kinds);
      for (const Step& inner : steps) {
        for (const Step& above : steps) write_reach({{outer, slot}, refused, {inner, above}}, sink);
      }
    }
  }
}

void Enumerator::reaches(const std::vector<Sort>& carriers, const std::vector<Sort>& kinds,
                         const ProbeSink& sink) {
  if (dialect_->context() != nullptr) {
    reach_into(kNoSort, 0, carriers, kinds, sink);
    return;
  }
  std::vector<const Slot*> met;
  for (const Sort outer : usable_) {
    const std::vector<Slot>& slots = dialect_->operators[outer].slots;
    for (std::size_t i = 0; i < slots.size(); ++i) {
      const bool is_first = std::ranges::none_of(
          met, [&](const Slot* other) { return has_same_limits(*other, slots[i]); });
      if (is_first) met.push_back(&slots[i]);
      if (is_first) {
        reach_into(outer, i, carriers, kinds, sink);
      } else if (slots[i].looks_inside) {
        reach_into(outer, i, kinds, {}, sink);
      }
    }
  }
}

}  // namespace fixity
