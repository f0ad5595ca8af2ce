#include "conformance/infer/observe.h"

#include <algorithm>
#include <iterator>

#include "conformance/infer/discover.h"
#include "conformance/infer/value_chains.h"
#include "oracle/replies/examiners.h"
#include "oracle/trees/operands.h"
#include "parsers/print/layout.h"

namespace fixity {
namespace {

/// The input itself was rejected, and not only its twin.
bool is_rejection(const Outcome& outcome, const std::string& input) {
  return outcome.fault &&
         (outcome.fault->kind == Kind::RejectsValid || is_fatal(outcome.fault->kind)) &&
         std::ranges::count(outcome.fault->input, '(') == std::ranges::count(input, '(');
}

class Observer {
 public:
  Observer(Prober& prober, const Table& operators)
      : prober_(prober),
        result_{.dialect = uniform_dialect(operators, Assoc::Left),
                .by_values = prober.is_evaluator()},
        dialect_(*result_.dialect),
        operands_(dialect_),
        layout_(dialect_) {
    result_.pairs.assign(dialect_.operators.size(),
                         std::vector<PairSeen>(dialect_.operators.size()));
    for (const Operator& op : dialect_.operators) result_.slots.emplace_back(op.slots.size());
  }

  Observations run(const SubjectSpec& spec) {
    try {
      left_ = make_examiner(result_.dialect, spec);
      right_ = make_examiner(uniform_dialect(dialect_.table, Assoc::Right), spec);
      observe_all();
    } catch (const Stopped&) {
      result_.was_stopped = true;
    }
    return std::move(result_);
  }

 private:
  static constexpr std::size_t kBatch = 256;

  void observe_all() {
    observe_pairs();
    require_a_grouping();
    prober_.is_evaluator() ? find_value_chains(dialect_, prober_, result_.pairs)
                           : tell_chains_from_runs();
    observe_slots();
    for (Sort a = 0; a < dialect_.operator_count(); ++a) {
      for (Sort b = 0; b < dialect_.operator_count(); ++b) {
        if (result_.pairs[a][b].seen == Seen::Rejected) look_underneath(a, b);
      }
    }
  }

  [[nodiscard]] bool may_meet(Sort a, Sort b) const {
    return dialect_.operators[a].open_right() && dialect_.operators[b].open_left();
  }

  std::vector<Outcome> examine(Examiner& examiner, std::span<const std::string> inputs) {
    std::vector<Outcome> outcomes;
    for (std::size_t at = 0; at < inputs.size(); at += kBatch) {
      const auto batch = inputs.subspan(at, std::min(kBatch, inputs.size() - at));
      std::ranges::move(examiner.examine_all(batch), std::back_inserter(outcomes));
      prober_.on_asked()(batch.size());
    }
    return outcomes;
  }

  [[nodiscard]] std::size_t last_slot(Sort op) const {
    return dialect_.operators[op].slots.size() - 1;
  }

  /// As `is` before `not` does. Then the one cannot be written as the other's bare operand.
  [[nodiscard]] bool spell_another(Sort outer, Sort prefix) const {
    const std::string& pattern = dialect_.operators[outer].pattern;
    return dialect_.operators[outer].open_right() &&
           dialect_.operators[prefix].form == Form::Prefix &&
           dialect_.find(pattern.substr(0, pattern.size() - 1) +
                         dialect_.operators[prefix].pattern) != kNoSort;
  }

  void observe_pairs() {
    std::vector<std::pair<Sort, Sort>> pairs;
    std::vector<std::string> inputs;
    for (Sort a = 0; a < dialect_.operator_count(); ++a) {
      for (Sort b = 0; b < dialect_.operator_count(); ++b) {
        if (!may_meet(a, b)) continue;
        pairs.emplace_back(a, b);
        inputs.push_back(write_pair(dialect_, a, b));
      }
    }
    for (std::size_t at = 0; at < inputs.size(); at += kBatch) {
      const auto batch = std::span(inputs).subspan(at, std::min(kBatch, inputs.size() - at));
      const std::vector<Outcome> as_left = examine(*left_, batch);
      const std::vector<Outcome> as_right = examine(*right_, batch);
      for (std::size_t i = 0; i < batch.size(); ++i) {
        const auto [a, b] = pairs[at + i];
        const Seen seen = decide(as_left[i], as_right[i], batch[i]);
        // A prefix `+` that leaves no node fits every grouping, and is on no level with the others.
        const bool may_be_run =
            dialect_.operators[a].form == Form::Infix && dialect_.operators[b].form == Form::Infix;
        result_.pairs[a][b].seen = seen == Seen::Run && !may_be_run ? Seen::Nothing : seen;
      }
    }
  }

  /// A table of one level would fit replies that show nothing, such as source with few parentheses.
  void require_a_grouping() {
    std::string flat;
    for (Sort a = 0; a < dialect_.operator_count(); ++a) {
      for (Sort b = 0; b < dialect_.operator_count(); ++b) {
        const Seen seen = result_.pairs[a][b].seen;
        if (seen != Seen::Nothing && seen != Seen::Run) return;
        if (seen == Seen::Run && a != b && flat.empty()) flat = write_pair(dialect_, a, b);
      }
    }
    if (flat.empty()) return;
    throw Unjudgeable("its replies show no grouping for any pair of operators\n" +
                      prober_.exchange(flat));
  }

  [[nodiscard]] Seen decide(const Outcome& left, const Outcome& right,
                            const std::string& input) const {
    if (is_rejection(left, input) && is_rejection(right, input)) return Seen::Rejected;
    // An evaluator that fails on the input and on one twin alike has read it as that twin. A
    // parser's reply that shows neither grouping is a run.
    const auto fits = [&](const Outcome& own, const Outcome& other) {
      return own.passed() ||
             (own.verdict == Verdict::Untestable && (other.fault || !prober_.is_evaluator()));
    };
    if (fits(left, right) != fits(right, left)) return fits(left, right) ? Seen::Left : Seen::Right;
    return fits(left, right) && !prober_.is_evaluator() ? Seen::Run : Seen::Nothing;
  }

  /// Without a tree to look at, only a node that mixes operators must be a chain.
  void tell_chains_from_runs() {
    const Sort count = dialect_.operator_count();
    std::vector<bool> chains(count);
    for (Sort a = 0; a < count; ++a) {
      const Operator& op = dialect_.operators[a];
      if (result_.pairs[a][a].seen != Seen::Run || op.slots.size() != 2 || op.pattern == "_ _") {
        continue;
      }
      const bool mixes = std::ranges::count(result_.pairs[a], Seen::Run, &PairSeen::seen) > 1;
      chains[a] = prober_.repeats_operator(op.pattern).value_or(mixes);
    }
    for (Sort a = 0; a < count; ++a) {
      for (Sort b = 0; b < count; ++b) {
        if (result_.pairs[a][b].seen == Seen::Run && chains[a] && chains[b]) {
          result_.pairs[a][b].seen = Seen::Chain;
        }
      }
    }
  }

  void observe_slots() {
    std::vector<std::pair<SortSet*, Sort>> questions;
    std::vector<std::string> inputs;
    const auto ask = [&](Sort outer, std::size_t slot, Tree child) {
      const Sort sort = child[child.root()].sort;
      SlotSeen& seen = result_.slots[outer][slot];
      const Slot& place = dialect_.operators[outer].slots[slot];
      const bool parts_items = is_operator(sort) && place.kind == Slot::Kind::List &&
                               dialect_.operators[sort].pattern == "_ , _";
      if (parts_items ||
          (is_operator(sort) && slot == last_slot(outer) && spell_another(outer, sort))) {
        seen.bare.set(sort);
      } else if (!is_operator(sort) || !competes(dialect_.operators[sort], place)) {
        questions.emplace_back(&seen.bare, sort);
        inputs.push_back(layout_.print(operands_.nest(outer, slot, child)));
      }
      // An evaluator's error inside parentheses is about types, not syntax.
      if (prober_.is_evaluator()) return;
      child.parenthesize(child.root());
      questions.emplace_back(&seen.parenthesized, sort);
      inputs.push_back(layout_.print(operands_.nest(outer, slot, child)));
    };
    Tree number;
    number.add_leaf(kNumber, "1");
    for (Sort outer = 0; outer < dialect_.operator_count(); ++outer) {
      for (std::size_t slot = 0; slot < result_.slots[outer].size(); ++slot) {
        if (dialect_.operators[outer].slots[slot].kind == Slot::Kind::Word) continue;
        for (Sort inner = 0; inner < dialect_.operator_count(); ++inner) {
          ask(outer, slot, operands_.alone(inner));
        }
        ask(outer, slot, operands_.leaf());
        ask(outer, slot, number);
      }
    }
    for (Sort outer = 0; outer < dialect_.operator_count() && !prober_.is_evaluator(); ++outer) {
      const Operator& op = dialect_.operators[outer];
      if (op.list < 0) continue;
      questions.emplace_back(&result_.need_an_item, outer);
      inputs.push_back(layout_.print(operands_.alone(outer, op.slots.size() - 1)));
    }
    const std::vector<bool> refused = rejections(inputs);
    for (std::size_t i = 0; i < questions.size(); ++i) {
      questions[i].first->set(questions[i].second, refused[i]);
    }
  }

  std::vector<bool> rejections(const std::vector<std::string>& inputs) {
    if (!prober_.is_evaluator()) {
      std::vector<bool> refused = prober_.accepts_each(inputs);
      refused.flip();
      return refused;
    }
    const std::vector<Outcome> outcomes = examine(*left_, inputs);
    std::vector<bool> refused;
    refused.reserve(inputs.size());
    for (std::size_t i = 0; i < inputs.size(); ++i) {
      refused.push_back(is_rejection(outcomes[i], inputs[i]));
    }
    return refused;
  }

  /// A limit sees only an operator's own children. If `x T A y B z` is accepted, where `T` is
  /// tighter than `B`, then the prefix `A` did finish before `B`. The same goes for a postfix `B`,
  /// mirrored.
  void look_underneath(Sort a, Sort b) {
    PairSeen& pair = result_.pairs[a][b];
    for (Sort t = 0; t < dialect_.operator_count() && pair.underneath == Seen::Nothing; ++t) {
      if (dialect_.operators[a].form == Form::Prefix && !pair.not_left &&
          result_.pairs[t][b].seen == Seen::Left && !result_.slots[t][last_slot(t)].bare[a]) {
        pair.not_left = rejections({layout_.print(
            operands_.nest(b, 0, operands_.nest(t, last_slot(t), operands_.alone(a))))})[0];
        if (!pair.not_left) pair.underneath = Seen::Left;
      }
      if (dialect_.operators[b].form == Form::Postfix && !pair.not_right &&
          result_.pairs[a][t].seen == Seen::Right && !result_.slots[t][0].bare[b]) {
        pair.not_right = rejections({layout_.print(
            operands_.nest(a, last_slot(a), operands_.nest(t, 0, operands_.alone(b))))})[0];
        if (!pair.not_right) pair.underneath = Seen::Right;
      }
    }
  }

  Prober& prober_;
  Observations result_;
  const Dialect& dialect_;
  Operands operands_;
  Layout layout_;
  std::unique_ptr<Examiner> left_;
  std::unique_ptr<Examiner> right_;
};

}  // namespace

std::string write_pair(const Dialect& dialect, Sort a, Sort b, Seen grouping) {
  Operands operands(dialect);
  Tree child = operands.alone(grouping == Seen::Right ? b : a);
  if (grouping != Seen::Nothing) child.parenthesize(child.root());
  return Layout(dialect).print(grouping == Seen::Right
                                   ? operands.nest(a, dialect.operators[a].slots.size() - 1, child)
                                   : operands.nest(b, 0, child));
}

Observations observe(const SubjectSpec& spec, Prober& prober, const Table& operators) {
  return Observer(prober, operators).run(spec);
}

}  // namespace fixity
