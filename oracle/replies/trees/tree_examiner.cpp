// Judges a parser or a grammar: it calibrates once, and then reads and compares each reply. One
// that cannot be read is compared with the reply to its twin.
#include <fmt/format.h>

#include <algorithm>

#include "oracle/replies/examiners.h"
#include "oracle/replies/made_up_word.h"
#include "oracle/replies/subject_examiner.h"
#include "oracle/replies/trees/comparison.h"
#include "oracle/replies/trees/essence.h"
#include "oracle/trees/leaves.h"
#include "oracle/trees/rotations.h"
#include "parsers/dialect/compile.h"
#include "parsers/text/characters.h"
#include "parsers/text/unicode.h"

namespace fixity {
namespace {

/// The two texts from shortly before the place where they part.
std::pair<std::string, std::string> where_they_part(std::string_view a, std::string_view b) {
  constexpr std::size_t kBefore = 40;
  const auto at = static_cast<std::size_t>(std::ranges::mismatch(a, b).in1 - a.begin());
  const std::size_t from = at - std::min(at, kBefore);
  const std::string cut = from > 0 ? "…" : "";
  return {cut + excerpt(a.substr(from), 3 * kBefore), cut + excerpt(b.substr(from), 3 * kBefore)};
}

class TreeExaminer final : public SubjectExaminer {
 public:
  TreeExaminer(SubjectKind kind, const DialectPtr& for_dialect, std::unique_ptr<Subject> subject)
      : SubjectExaminer(kind, for_dialect, std::move(subject)),
        calibration_(calibrate(board().subject(), kind, for_dialect)) {}

  void require_readable_groupings() {
    std::vector<Sort> accepted;
    for (Sort op = 0; op < dialect()->operator_count(); ++op) {
      if (calibration_.accepted[op]) accepted.push_back(op);
    }
    require_groupings(accepted, calibration_.has_nodes ? Runs::MayBeFlat : Runs::MustShow);
  }

  TreeExaminer(const Calibration& home, const DialectPtr& for_dialect,
               std::unique_ptr<Subject> subject)
      : SubjectExaminer(home.kind, for_dialect, std::move(subject)),
        calibration_(calibrate_in_context(board().subject(), home, for_dialect)) {}

  std::unique_ptr<Examiner> for_context(const DialectPtr& placed) override {
    std::unique_ptr<Subject> subject = board().subject().in_wrap(Wrap(placed->context()->wrap));
    if (subject && takes_keyword_for_name(placed->context()->wrap)) return nullptr;
    return subject ? std::make_unique<TreeExaminer>(calibration_, placed, std::move(subject))
                   : nullptr;
  }

  [[nodiscard]] std::vector<Remark> remarks() const override {
    if (!calibration_.has_nodes) {
      return {{.text = "The replies are no trees that fixity can read, so each input was only "
                       "compared with its twin. A fault that spoils both alike goes unseen."}};
    }
    std::vector<std::string> sets;
    for (const std::vector<Sort>& set : synonyms(calibration_)) {
      std::vector<std::string> patterns;
      patterns.reserve(set.size());
      for (const Sort op : set) {
        patterns.push_back(op == kName ? "_" : dialect()->operators[op].pattern);
      }
      sets.push_back("`" + join(patterns, "` = `") + "`");
    }
    if (sets.empty()) return {};
    return {
        {Remark::Kind::Detail, "The replies do not tell these apart: " + join(sets, "; ") + "."}};
  }

 private:
  using Result = Comparison::Result;

  /// A parser that takes any run of names would find no statement in `export default a`.
  bool takes_keyword_for_name(const std::string& wrap) {
    const std::vector<std::string_view> words = split_at_spaces(wrap);
    const auto keyword = std::ranges::find_if(words, [&](std::string_view word) {
      return is_word(word) && find_spelling(*dialect(), word) != kNoSpelling;
    });
    // A grammar's reply shows only the expression, so it cannot tell.
    if (keyword == words.end() || calibration_.kind != SubjectKind::Tree) return false;
    const auto at = static_cast<std::size_t>(keyword->data() - wrap.data());
    const std::string made_up =
        std::string(wrap).replace(at, keyword->size(), made_up_like(*keyword));
    const auto reply_in = [&](const std::string& text) {
      return board().subject().in_wrap(Wrap(text))->ask({layout().print(operands().leaf())})[0];
    };
    return is_same_but_for_word(reply_in(wrap), reply_in(made_up), *keyword);
  }

  Inquiry<Outcome> judge(Question question) override {
    const Tree& tree = question.expected.tree;
    const Reply reply = (co_await board().ask_one(question.input, recurs(tree)))[0];
    Outcome outcome = co_await judge_reply(question, reply);
    // One that is refused alone is unsupported, whatever the reason.
    if (!outcome.fault || reply.doubt != Reply::Doubt::Predicate ||
        (tree.operator_count() < 2 && !reply.accepted())) {
      co_return outcome;
    }
    Fault doubted = *outcome.fault;
    doubted.symptom = Symptom::UnrunPredicate;
    co_return wrong(std::move(doubted));
  }

  Inquiry<Outcome> judge_reply(const Question& question, const Reply& reply) {
    const Tree& tree = question.expected.tree;
    std::optional<Outcome> outcome = judge_acceptance(question, reply);
    if (outcome && (!reply.accepted() || !calibration_.has_nodes)) co_return *outcome;
    if (!outcome && tree.operator_count() == 1 &&
        calibration_.taken_for_names[tree[tree.root()].sort]) {
      co_return wrong(fault_on(question.input, Kind::RejectsValid, reply));
    }
    if (!calibration_.has_nodes) co_return co_await compare_with_twin(question, reply, Gap::NoTree);
    Comparison found =
        compare(calibration_, tree, read(calibration_, {tree, question.input, reply.text}));
    if (outcome) {
      Fault accepted = *outcome->fault;
      accepted.actual = found.result == Result::Right ? tree : found.actual;
      co_return wrong(std::move(accepted));
    }
    if (found.result == Result::Right) co_return Outcome{};
    if (found.actual) co_return misread(question, std::move(*found.actual));
    if (found.result == Result::NotShown) co_return untestable(Gap::GroupingNotShown, reply.text);
    const std::vector<std::size_t> leaves = leaves_of(tree);
    const auto is_literal = [&](std::size_t leaf) {
      return dialect()->is_operand(tree[leaf].sort);
    };
    if (found.result == Result::OperandsUnread || std::ranges::any_of(leaves, is_literal)) {
      // `x + x * 2` may go wrong as `a + b * c` does, whose reply can be read.
      const std::string plain = layout().print(operands().made_plain(tree));
      if (plain != layout().print(tree)) outcome = co_await judge_input(plain);
      if (outcome && outcome->fault) co_return *outcome;
    }
    if (found.result == Result::OperandsUnread || found.result == Result::MarksUnread) {
      co_return co_await compare_with_twin(
          question, reply, found.result == Result::MarksUnread ? Gap::Marks : Gap::Operands);
    }
    co_return wrong({.input = question.input, .expected = tree, .reply = describe(found, tree)});
  }

  /// The three ways to write a pair of operators are each other's twins.
  [[nodiscard]] Switchboard::Recurs recurs(const Tree& tree) const {
    return tree.operator_count() == 2 && !calibration_.has_nodes ? Switchboard::Recurs::Yes
                                                                 : Switchboard::Recurs::No;
  }

  [[nodiscard]] std::string describe(const Comparison& found, const Tree& tree) const {
    std::vector<std::string> names;
    names.reserve(found.leaves.size());
    for (const std::size_t leaf : found.leaves) {
      names.push_back(fmt::format("`{}`", tree.text(leaf)));
    }
    if (found.result == Result::LostOperand) return "a tree that has lost the operand " + names[0];
    const std::string operands = names.empty() ? "no operand" : join_in_words(names, " and ");
    if (found.result == Result::CutsAcross) return "a tree that has a node for just " + operands;
    return fmt::format("a tree that has `{}` over {}", dialect()->operators[found.stray].pattern,
                       operands);
  }

  /// For a pair, the question is also whether parentheses make any difference.
  [[nodiscard]] std::vector<Tree> other_twins(Tree tree) const {
    constexpr std::size_t kMostWithoutNodes = 41;
    constexpr std::size_t kMostWithNodes = 4;
    if (tree.operator_count() > kMostOperands) return {};
    if (tree.operator_count() == 2) tree.clear_parentheses();
    return other_groupings(*dialect(), tree,
                           calibration_.has_nodes ? kMostWithNodes : kMostWithoutNodes);
  }

  /// Whether nothing but a fault could make the reply differ from its twin's. A run may be kept in
  /// one list unless it has parentheses.
  [[nodiscard]] bool must_equal_twin(const Tree& tree) const {
    for (std::size_t node = 0; node < tree.size(); ++node) {
      const auto runs_on = [&](std::size_t child) {
        return continues_run(*dialect(), tree, node, child);
      };
      if (calibration_.unsettled[tree[node].sort] ||
          std::ranges::any_of(tree.children(node), runs_on)) {
        return false;
      }
    }
    return !calibration_.has_nodes &&
           std::ranges::none_of(calibration_.traits,
                                [](const auto& trait) { return trait.second.shows_parentheses; });
  }

  Inquiry<Outcome> compare_with_twin(const Question& question, const Reply& reply, Gap gap) {
    const Tree& tree = question.expected.tree;
    Tree twin = tree;
    if (!parenthesizer().make_twin(twin)) twin = tree;
    if (!parenthesizer().is_specified(twin)) co_return untestable(gap, reply.text);
    const std::string twin_text = layout().print(twin);
    const std::string own = essence_of(calibration_, {tree, question.input, reply.text});
    std::string twins = own;
    if (twin_text != question.input) {
      const Reply other = (co_await board().ask_one(twin_text, recurs(tree)))[0];
      if (other.excuse != Reply::Excuse::None) co_return excused(other);
      if (!other.accepted()) co_return wrong(fault_on(twin_text, Kind::RejectsValid, other));
      twins = essence_of(calibration_, {tree, twin_text, other.text});
    }
    const bool agrees = own == twins;
    if (agrees && tree.operator_count() != 2) co_return like_twin(gap, reply.text);

    std::vector<Tree> others;
    std::vector<std::string> lines;
    for (Tree& other : other_twins(tree)) {
      if (std::optional<std::string> text = twin_of_alternative(other)) {
        lines.push_back(std::move(*text));
        others.push_back(std::move(other));
      }
    }
    const std::vector<Reply> replies = co_await board().ask(lines);
    std::vector<std::size_t> same;
    for (std::size_t i = 0; i < replies.size(); ++i) {
      if (replies[i].accepted() &&
          essence_of(calibration_, {tree, lines[i], replies[i].text}) == own) {
        same.push_back(i);
      }
    }
    if (agrees && same.empty()) co_return like_twin(gap, reply.text);
    // `a < b < c` is its own twin, so agreeing with that shows nothing. It was read as nested if
    // its reply equals that of just one of `(a < b) < c` and `a < (b < c)`.
    const bool nested_chain =
        tree[tree.root()].link == Link::Chained && same.size() < others.size();
    if (agrees && !nested_chain) co_return untestable(Gap::GroupingNotShown, reply.text);
    const auto is_associative = [&](Sort op) { return dialect()->operators[op].associative; };
    if (!same.empty() && calibration_.has_nodes &&
        with_runs_merged(others[same[0]], is_associative) ==
            with_runs_merged(tree, is_associative)) {
      co_return untestable(gap, reply.text);
    }
    if (!same.empty()) co_return misread(question, std::move(others[same[0]]));
    if (!must_equal_twin(tree)) co_return untestable(gap, reply.text);
    const auto [first, second] = where_they_part(own, twins);
    co_return wrong({.input = question.input,
                     .expected = tree,
                     .reply = first,
                     .detail = fmt::format("For `{}` the reply is {}", twin_text, second)});
  }

  const Calibration calibration_;
};

}  // namespace

std::unique_ptr<Examiner> make_tree_examiner(SubjectKind kind, const DialectPtr& dialect,
                                             std::unique_ptr<Subject> subject) {
  auto examiner = std::make_unique<TreeExaminer>(kind, dialect, std::move(subject));
  examiner->require_readable_groupings();
  return examiner;
}

std::unique_ptr<Examiner> make_hasty_tree_examiner(const DialectPtr& dialect,
                                                   std::unique_ptr<Subject> subject) {
  return std::make_unique<TreeExaminer>(SubjectKind::Tree, dialect, std::move(subject));
}

}  // namespace fixity
