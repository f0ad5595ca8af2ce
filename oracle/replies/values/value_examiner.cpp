// An input is asked with several choices of operands. Each value is held to the one that the
// subject reaches in steps, or else to the value of the twin. For a pair of operators, choices are
// added until one of them gives the other grouping another value.
#include <fmt/format.h>

#include <algorithm>

#include "oracle/replies/examiners.h"
#include "oracle/replies/subject_examiner.h"
#include "oracle/replies/values/numbers.h"
#include "oracle/replies/values/steps.h"
#include "oracle/subjects/handshake.h"
#include "oracle/trees/leaves.h"
#include "oracle/trees/rotations.h"
#include "parsers/text/failure.h"
#include "parsers/text/unicode.h"

namespace fixity {
namespace {

Tree with_leaves_of(const Tree& tree, const Tree& model) {
  const std::vector<std::size_t> leaves = leaves_of(model);
  return with_leaves(tree, [&](std::size_t leaf) {
    return leaf_tree(model[leaves[leaf]].sort, model.text(leaves[leaf]));
  });
}

class ValueExaminer final : public SubjectExaminer {
 public:
  ValueExaminer(const DialectPtr& for_dialect, const std::vector<std::string>& named,
                std::unique_ptr<Subject> subject)
      : SubjectExaminer(SubjectKind::Value, for_dialect, std::move(subject)),
        stock_(for_dialect, named, own_examples(), board()),
        steps_(*for_dialect, stock_, board()) {
    const Lexicon& lexicon = dialect()->lexicon();
    const std::vector<std::string> sevens = {"7", "7", lexicon.open + "7" + lexicon.close};
    const std::vector<Reply> replies = board().subject().ask(sevens);
    if (!same_value(replies[0], replies[1]) ||
        (replies[2].accepted() && !same_value(replies[0], replies[2]))) {
      throw Failure("cannot judge the subject: it gives different values for the same number\n" +
                    show_exchange(sevens, {replies[0].text, replies[1].text, replies[2].text}));
    }
    if (stock_.ignores_every_operand()) {
      const std::vector<std::string> sent = {"7", "3"};
      const std::vector<Reply> got = board().subject().ask(sent);
      throw Failure("cannot judge the subject: no operator's value depends on its operands\n" +
                    show_exchange(sent, {got[0].text, got[1].text}));
    }
    require_groupings(stock_.working());
  }

  [[nodiscard]] std::vector<std::string> texts_for(const Tree& input) override {
    const Tree tree = operands().with_constants_as_names(input);
    std::vector<std::string> texts;
    if (!stock_.can_fill(tree)) return texts;
    for (const Tree& filled : choices(tree, 0, tree.operator_count() <= 2 ? 12 : 4)) {
      texts.push_back(layout().print(filled));
    }
    return texts;
  }

 private:
  /// One choice of operands.
  struct Trial {
    Tree tree;
    Reply given;
    std::optional<Reply> in_steps;
  };

  /// What the choices so far have shown.
  struct Evidence {
    std::vector<Trial> trials;
    bool got_value = false;
    bool stepped = false;
    bool two_values = false;
    std::optional<Fault> differs_from_twin;
    std::vector<Steps::Slip> slips;  ///< On different inputs.

    /// One step that gives another value may be a quirk of that number, such as an overflow, so it
    /// takes two.
    [[nodiscard]] bool is_wrong() const { return differs_from_twin || slips.size() > 1; }
  };

  /// Another grouping, and how its values have compared.
  struct Rival {
    Tree tree;
    bool ruled_out = false;  ///< It has had another value than the input.
  };

  [[nodiscard]] std::vector<Tree> choices(const Tree& tree, std::size_t first,
                                          std::size_t end) const {
    std::vector<Tree> trees;
    for (std::size_t choice = first; choice < end; ++choice) {
      Tree filled = stock_.fill(tree, choice);
      if (std::ranges::find(trees, filled) == trees.end()) trees.push_back(std::move(filled));
    }
    if (first == 0) std::ranges::move(stock_.fill_with_named(tree), std::back_inserter(trees));
    return trees;
  }

  Inquiry<Outcome> judge_invalid(const Question& question) {
    std::vector<std::string> lines;
    for (std::size_t choice = 0; choice < 3; ++choice) {
      lines.push_back(layout().print(stock_.fill(question.expected.tree, choice)));
    }
    const std::vector<Reply> replies = co_await board().ask(lines, Switchboard::Recurs::No);
    for (std::size_t i = 0; i < lines.size(); ++i) {
      const auto expected = has_value(replies[i]) ? expectations().of(lines[i]) : std::nullopt;
      if (expected && expected->error) {
        co_return *judge_acceptance({lines[i], *expected}, replies[i]);
      }
    }
    const bool says_nothing = std::ranges::all_of(replies, is_no_evidence);
    co_return says_nothing ? untestable(Gap::NoTellingValue, replies[0].text) : Outcome{};
  }

  Inquiry<Outcome> judge(Question question) override {
    const Tree& tree = question.expected.tree;
    if (!stock_.can_fill(tree)) co_return skipped(Gap::NotForThisKind);
    if (question.expected.error) co_return co_await judge_invalid(question);
    if (oracle().majority(layout().print(stock_.fill(tree, 1))).error) {
      co_return skipped(Gap::NotForThisKind);
    }
    const std::size_t operators = tree.operator_count();
    if (tree.size() == tree[tree.root()].arity + 1 &&
        stock_.ignores_operands(tree[tree.root()].sort) && examples().instances_in(tree).empty()) {
      co_return wrong(fault_on(layout().print(stock_.fill(tree, 1)), Kind::RejectsValid,
                               {.text = "the same value for any operands"}));
    }
    Evidence evidence;
    std::vector<Rival> rivals = operators == 2 ? rivals_of(tree) : std::vector<Rival>();
    std::size_t done = 0;
    for (const std::size_t end : {operators == 2 && !board().is_slow() ? 12U : 4U, 24U, 48U}) {
      const std::size_t before = evidence.trials.size();
      co_await weigh(choices(tree, std::exchange(done, end), end), evidence);
      const bool in_doubt = evidence.is_wrong() || !evidence.slips.empty();
      const bool new_rivals = in_doubt && rivals.empty() && operators > 2;
      if (new_rivals) rivals = rivals_of(tree);
      co_await rule_out(rivals, std::span(evidence.trials).subspan(new_rivals ? 0 : before));
      const auto left = std::ranges::count(rivals, false, &Rival::ruled_out);
      const bool settled = in_doubt
                               ? evidence.is_wrong() && (left == 0 || end > 12 || operators > 4)
                               : operators > 2 || (evidence.got_value && left == 0);
      if (settled) break;
    }
    co_return conclude(tree, evidence, rivals);
  }

  [[nodiscard]] std::vector<Rival> rivals_of(Tree tree) const {
    constexpr std::size_t kMostOperators = 4;
    constexpr std::size_t kMostRivals = 13;
    std::vector<Rival> rivals;
    if (tree.operator_count() > kMostOperators) return rivals;
    // For a pair, the question is also whether parentheses make any difference.
    if (tree.operator_count() == 2) tree.clear_parentheses();
    for (Tree& other : other_groupings(*dialect(), tree, kMostRivals)) {
      rivals.push_back({std::move(other)});
    }
    return rivals;
  }

  Inquiry<bool> weigh(std::vector<Tree> trees, Evidence& evidence) {
    std::vector<std::string> lines;
    for (const Tree& tree : trees) lines.push_back(layout().print(tree));
    const auto recurs =
        trees[0].operator_count() <= 2 ? Switchboard::Recurs::Yes : Switchboard::Recurs::No;
    const std::vector<Reply> given = co_await board().ask(lines, recurs);
    const std::vector<std::optional<Reply>> in_steps = co_await steps_.evaluate(trees);
    std::vector<std::size_t> doubtful;
    std::vector<std::string> twins;
    for (std::size_t i = 0; i < trees.size(); ++i) {
      evidence.trials.push_back({trees[i], given[i], in_steps[i]});
      if (is_no_evidence(given[i])) continue;
      evidence.got_value = evidence.got_value || has_value(given[i]);
      if (in_steps[i] && same_value(*in_steps[i], given[i])) {
        evidence.stepped = true;
      } else {
        doubtful.push_back(i);
        twins.push_back(twin_of_alternative(trees[i]).value_or(lines[i]));
      }
    }
    const std::vector<Reply> of_twins = co_await board().ask(twins, recurs);
    for (std::size_t j = 0; j < doubtful.size(); ++j) {
      const std::size_t i = doubtful[j];
      if (is_no_evidence(of_twins[j])) continue;
      if (!same_value(given[i], of_twins[j])) {
        note_difference(evidence.trials[evidence.trials.size() - trees.size() + i], twins[j],
                        of_twins[j], evidence);
      } else if (in_steps[i] && !evidence.is_wrong()) {
        std::optional<Steps::Slip> slip = co_await steps_.find_slip(trees[i]);
        if (slip && std::ranges::count(evidence.slips, slip->tree, &Steps::Slip::tree) == 0) {
          evidence.slips.push_back(std::move(*slip));
        }
      }
    }
    co_return true;
  }

  void note_difference(const Trial& trial, const std::string& twin, const Reply& twins,
                       Evidence& evidence) {
    const std::string input = layout().print(trial.tree);
    const Reply& given = trial.given;
    std::optional<Fault>& fault = evidence.differs_from_twin;
    // Two different values make a clearer example than a value and an error.
    if (fault && (evidence.two_values || !has_value(given) || !has_value(twins))) return;
    evidence.two_values = has_value(given) && has_value(twins);
    fault = fault_on(input, has_value(given) ? Kind::Mismatch : Kind::RejectsValid, given);
    fault->detail =
        fmt::format("`{}` gives {}, and `{}` gives {}.", input, shown(given), twin, shown(twins));
  }

  static std::string shown(const Reply& reply) {
    return has_value(reply) ? excerpt(reply.text) : "no value";
  }

  Inquiry<bool> rule_out(std::vector<Rival>& rivals, std::span<const Trial> trials) {
    for (Rival& rival : rivals) {
      if (rival.ruled_out) continue;
      std::vector<Tree> trees;
      for (const Trial& trial : trials) trees.push_back(with_leaves_of(rival.tree, trial.tree));
      std::vector<std::optional<Reply>> values = co_await steps_.evaluate(trees);
      std::vector<std::string> twins;
      for (std::size_t i = 0; i < trees.size(); ++i) {
        if (!values[i]) {
          twins.push_back(twin_of_alternative(trees[i]).value_or(layout().print(trials[i].tree)));
        }
      }
      const std::vector<Reply> replies = co_await board().ask(std::move(twins));
      for (std::size_t i = 0, next = 0; i < trees.size(); ++i) {
        if (!same_value(values[i] ? *values[i] : replies[next++], trials[i].given)) {
          rival.ruled_out = true;
        }
      }
    }
    co_return true;
  }

  Fault fault_of(const Steps::Slip& slip) {
    const std::string input = layout().print(slip.tree);
    Fault fault =
        fault_on(input, has_value(slip.given) ? Kind::Mismatch : Kind::RejectsValid, slip.given);
    fault.detail = fmt::format("It gives {}, and {} {}.", shown(slip.given),
                               slip.step.empty() ? "its parts give" : "`" + slip.step + "` gives",
                               shown(slip.value));
    return fault;
  }

  /// The input was asked with numbers, which the reply must be shown with.
  std::string first_value(const Evidence& evidence) {
    if (evidence.trials.empty()) return "";
    const Trial& first = evidence.trials.front();
    return fmt::format("{}, to `{}`", first.given.text, layout().print(first.tree));
  }

  Outcome conclude(const Tree& tree, const Evidence& evidence, const std::vector<Rival>& rivals) {
    const auto left = std::ranges::count(rivals, false, &Rival::ruled_out);
    if (!evidence.is_wrong()) {
      const auto is_excused = [](const Trial& trial) {
        return trial.given.excuse != Reply::Excuse::None;
      };
      if (std::ranges::all_of(evidence.trials, is_excused)) {
        return excused(evidence.trials.front().given);
      }
      if (!evidence.got_value && tree.operator_count() <= 1) {
        const Trial& first = evidence.trials.front();
        // An empty list may well print as nothing.
        const Node& top = tree[tree.root()];
        if (first.given.accepted() && is_operator(top.sort) &&
            (tree.pair_count() > 0 || top.arity != dialect()->operators[top.sort].slots.size())) {
          return untestable(Gap::NoTellingValue, first_value(evidence));
        }
        Fault fault = fault_on(layout().print(first.tree), Kind::RejectsValid, first.given);
        if (fault.reply.empty()) fault.reply = "an empty reply";
        return wrong(std::move(fault));
      }
      if (!evidence.got_value || left > 0 || !evidence.slips.empty()) {
        return untestable(Gap::NoTellingValue, first_value(evidence));
      }
      return evidence.stepped ? Outcome{} : like_twin(Gap::NoSteps, first_value(evidence));
    }
    Fault fault =
        evidence.differs_from_twin ? *evidence.differs_from_twin : fault_of(evidence.slips[0]);
    // A reading is claimed only if it alone gave every value that the subject did.
    if (evidence.got_value && left == 1 && fault.expected &&
        fault.expected->size() == tree.size()) {
      const auto blamed = std::ranges::find(evidence.trials, *fault.expected, &Trial::tree);
      if (blamed != evidence.trials.end()) {
        fault.kind = Kind::Precedence;
        fault.input = layout().print(blamed->tree);
        fault.expected = blamed->tree;
        fault.actual =
            with_leaves_of(std::ranges::find(rivals, false, &Rival::ruled_out)->tree, blamed->tree);
      }
    }
    return wrong(std::move(fault));
  }

  Stock stock_;
  Steps steps_;
};

}  // namespace

std::unique_ptr<Examiner> make_value_examiner(const DialectPtr& dialect,
                                              const std::vector<std::string>& operands,
                                              std::unique_ptr<Subject> subject) {
  return std::make_unique<ValueExaminer>(dialect, operands, std::move(subject));
}

}  // namespace fixity
