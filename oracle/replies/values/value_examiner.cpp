#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "oracle/hash.h"
#include "oracle/replies/examiners.h"
#include "oracle/replies/subject_examiner.h"
#include "oracle/subjects/handshake.h"
#include "oracle/trees/rotations.h"
#include "parsers/text/failure.h"
#include "parsers/text/unicode.h"

namespace fixity {
namespace {

/// Errors differ in their positions, so all count as one value.
bool same_value(const Reply& a, const Reply& b) {
  return a.kind == b.kind && (!a.accepted() || a.text == b.text);
}

bool is_operand(const Node& node) { return node.sort == kName || node.sort == kNumber; }

/// The tree with `number(i)` for its operand number `i`.
template <typename Number>
Tree with_numbers(const Tree& tree, Number number) {
  Tree result;
  std::size_t operands = 0;
  for (std::size_t i = 0; i < tree.size(); ++i) {
    if (is_operator(tree[i].sort)) {
      result.add_operator(tree[i].sort, tree[i].arity, tree[i].link);
    } else if (is_operand(tree[i])) {
      result.add_leaf(kNumber, number(operands++));
    } else {
      result.add_leaf(tree[i].sort, tree.text(i));
    }
    result.set_parentheses(i, tree[i].parentheses);
  }
  return result;
}

class ValueExaminer final : public SubjectExaminer {
 public:
  ValueExaminer(const DialectPtr& for_dialect, std::unique_ptr<Subject> to_examine)
      : SubjectExaminer(for_dialect, std::move(to_examine)) {
    const Lexicon& lexicon = dialect()->lexicon();
    const std::vector<std::string> sevens = {"7", "7", lexicon.open + "7" + lexicon.close};
    const std::vector<Reply> replies = subject().ask(sevens);
    if (!same_value(replies[0], replies[1]) ||
        (replies[2].accepted() && !same_value(replies[0], replies[2]))) {
      throw Failure("cannot judge the subject: it gives different values for the same number\n" +
                    show_exchange(sevens, {replies[0].text, replies[1].text, replies[2].text}));
    }
    require_discrimination(try_operators());
  }

  [[nodiscard]] Profile profile() const override {
    return {.kind = SubjectKind::Value, .slow = is_slow()};
  }

 private:
  /// Finds the operators that work, and those that make huge numbers out of small ones.
  std::vector<Sort> try_operators() {
    constexpr double kHuge = 2000;
    std::vector<Sort> sorts;
    std::vector<std::string> inputs;
    for (Sort op = 0; op < dialect()->operator_count(); ++op) {
      const std::optional<Tree> tree = alone(op);
      if (!tree || !takes_numbers(*tree)) continue;
      sorts.push_back(op);
      inputs.push_back(layout().print(with_numbers(*tree, [](std::size_t) { return "9"; })));
    }
    const std::vector<Reply> replies = subject().ask(inputs);
    std::vector<Sort> accepted;
    for (std::size_t i = 0; i < sorts.size(); ++i) {
      if (!replies[i].accepted()) continue;
      accepted.push_back(sorts[i]);
      explosive_[sorts[i]] = std::abs(std::strtod(replies[i].text.c_str(), nullptr)) > kHuge;
    }
    return accepted;
  }

  bool takes_numbers(const Tree& tree) {
    oracle().ask(layout().print(with_numbers(tree, [](std::size_t) { return "1"; })));
    return !oracle().answer().error;
  }

  std::size_t count_explosive(const Tree& tree) const {
    return static_cast<std::size_t>(
        std::ranges::count_if(tree.nodes(), [&](const Node& n) { return explosive_[n.sort]; }));
  }

  static int rounds_for(const Question& question) {
    constexpr int kForPairs = 48;
    constexpr int kForSuspects = 16;
    const std::size_t operators = question.tree.operator_count();
    if (question.error) return 3;
    if (operators <= 2) return kForPairs;
    return question.suspicion && operators <= 4 ? kForSuspects : 4;
  }

  /// Round 0 keeps the numbers that the input came with. Then come distinct numbers, which show
  /// arithmetic best, and then mixes with 0 and 1, which logic needs. A tower of powers gets small
  /// ones.
  std::string number_for(const Question& question, std::size_t operand) const {
    const auto& nodes = question.tree.nodes();
    if (question.round == 0 && std::ranges::count(nodes, kName, &Node::sort) == 0) {
      for (std::size_t node = 0, seen = 0; node < nodes.size(); ++node) {
        if (is_operand(nodes[node]) && seen++ == operand && count_explosive(question.tree) < 2) {
          return std::string(question.tree.text(node));
        }
      }
    }
    const std::size_t explosive = count_explosive(question.tree);
    const std::size_t operators = question.tree.operator_count();
    std::string_view pool = question.round < 2 ? "7325" : "0101232357";
    if (explosive > 0) pool = question.round < 2 ? "2323" : "012323";
    if (explosive > 0 && operators > (explosive > 1 ? 2U : 4U)) {
      pool = question.round < 2 ? "2" : "0122";
    }
    const std::uint64_t draw =
        question.round < 2 ? operand + static_cast<std::size_t>(question.round)
                           : stable_hash(fmt::format("{} {} .", question.round, operand)) >> 17U;
    return {pool[draw % pool.size()]};
  }

  void write_lines(Question& question) {
    const auto number = [&](std::size_t operand) { return number_for(question, operand); };
    Tree tree = with_numbers(question.tree, number);
    question.lines = {layout().print(tree)};
    if (question.error) return;
    question.lines.push_back(parenthesizer().make_twin(tree) ? layout().print(tree)
                                                             : question.lines[0]);
    for (const Tree& other : question.alternatives) {
      question.lines.push_back(
          twin_of_alternative(with_numbers(other, number)).value_or(question.lines[1]));
    }
    if (!is_chain_of_two(question)) return;
    for (const std::size_t first : {0U, 1U}) {
      const Tree link =
          operands().alone(tree[first == 0 ? tree.first_child(tree.root()) : tree.root()].sort);
      question.lines.push_back(
          layout().print(with_numbers(link, [&](std::size_t i) { return number(first + i); })));
    }
  }

  static void consider(Question& question, std::vector<Tree> alternatives) {
    question.alternatives = std::move(alternatives);
    question.separated.assign(question.alternatives.size(), false);
    question.ruled_out = question.separated;
  }

  bool prepare(Question& question) override {
    // Variables would carry state from one input to the next.
    if (!question.error && !takes_numbers(question.tree)) return false;
    if (count_explosive(question.tree) > 1 && question.tree.operator_count() > 3) return false;
    if (!question.error && question.tree.operator_count() == 2) {
      Tree loose = question.tree;
      loose.clear_parentheses();
      consider(question, other_groupings(*dialect(), loose, 2));
    }
    write_lines(question);
    return true;
  }

  std::optional<Outcome> judge(Question& question, std::span<const Reply> replies) override {
    if (question.error && replies[0].accepted()) return judge_acceptance(question, replies[0]);
    if (!question.error) weigh(question, replies);
    if (question.round + 1 >= rounds_for(question) || is_decided(question)) {
      return conclude(question, replies[0]);
    }
    ++question.round;
    write_lines(question);
    --question.round;
    return std::nullopt;
  }

  void weigh(Question& question, std::span<const Reply> replies) {
    const Reply& given = replies[0];
    question.got_value = question.got_value || given.accepted();
    for (std::size_t i = 0; i < question.alternatives.size(); ++i) {
      if (!same_value(replies[1], replies[2 + i])) question.separated[i] = true;
      if (!same_value(given, replies[2 + i])) question.ruled_out[i] = true;
    }
    if (is_chain_of_two(question)) {
      weigh_chain(question, replies);
      return;
    }
    if (same_value(given, replies[1])) return;
    const bool first = !question.suspicion;
    // Two different values make a clearer example than a value and an error.
    if (first || (question.suspicion->kind == Kind::RejectsValid && given.accepted())) {
      question.suspicion = std::make_shared<Fault>(fault_on(
          question.lines[0], given.accepted() ? Kind::Mismatch : Kind::RejectsValid, given));
      question.suspicion->detail =
          fmt::format("It gives {}, and `{}` gives {}.", excerpt(given.text), question.lines[1],
                      excerpt(replies[1].text));
    }
    constexpr std::size_t kMostAlternatives = 13;
    if (first && question.alternatives.empty() && question.tree.operator_count() <= 4) {
      consider(question, other_groupings(*dialect(), question.tree, kMostAlternatives));
    }
  }

  static bool is_chain_of_two(const Question& question) {
    return question.tree.operator_count() == 2 &&
           question.tree[question.tree.root()].link == Link::Chained;
  }

  /// A chain is its own twin, so it is held against its links, which are the last two lines. Where
  /// they agree, both true or both false, the chain must agree with them.
  void weigh_chain(Question& question, std::span<const Reply> replies) {
    const Reply& link = replies.back();
    if (question.suspicion || !link.accepted() || !replies[0].accepted() ||
        !same_value(link, replies[replies.size() - 2]) || same_value(link, replies[0])) {
      return;
    }
    question.suspicion =
        std::make_shared<Fault>(fault_on(question.lines[0], Kind::Mismatch, replies[0]));
    question.suspicion->detail = fmt::format("It gives {}, and each of its links gives {}.",
                                             excerpt(replies[0].text), excerpt(link.text));
  }

  static bool is_decided(const Question& question) {
    if (!question.got_value) return false;
    if (question.suspicion) {
      return question.suspicion->kind != Kind::RejectsValid &&
             std::ranges::count(question.ruled_out, false) <= 1 && question.round >= 3;
    }
    const bool wants_more = question.tree.operator_count() > 2 ||
                            (question.tree.operator_count() == 2 && question.round == 0);
    return !wants_more && std::ranges::count(question.separated, false) == 0;
  }

  Outcome conclude(const Question& question, const Reply& last) {
    if (question.error) return {};
    if (!question.suspicion) {
      if (!question.got_value && question.tree.operator_count() <= 1) {
        return wrong(fault_on(question.lines[0], Kind::RejectsValid, last));
      }
      const bool shown = question.got_value && std::ranges::count(question.separated, false) == 0;
      return {.verdict = shown ? Verdict::Right : Verdict::Untestable};
    }
    Fault fault = *question.suspicion;
    const auto chosen = std::ranges::find(question.ruled_out, false);
    if (question.got_value && chosen != question.ruled_out.end() && fault.expected) {
      std::vector<std::string> numbers;
      for (std::size_t node = 0; node < fault.expected->size(); ++node) {
        if (is_operand((*fault.expected)[node])) numbers.emplace_back(fault.expected->text(node));
      }
      const Tree& other =
          question.alternatives[static_cast<std::size_t>(chosen - question.ruled_out.begin())];
      fault.kind = Kind::Precedence;
      fault.actual = with_numbers(other, [&](std::size_t operand) { return numbers.at(operand); });
    }
    return wrong(std::move(fault));
  }

  SortSet explosive_;
};

}  // namespace

std::unique_ptr<Examiner> make_value_examiner(const DialectPtr& dialect,
                                              std::unique_ptr<Subject> subject) {
  return std::make_unique<ValueExaminer>(dialect, std::move(subject));
}

}  // namespace fixity
