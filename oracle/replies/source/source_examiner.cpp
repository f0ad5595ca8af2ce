#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "oracle/replies/examiners.h"
#include "oracle/replies/source/frame_search.h"
#include "oracle/replies/source/likeness.h"
#include "oracle/replies/source/line_breaks.h"
#include "oracle/replies/source/rewrites.h"
#include "oracle/replies/source/tolerance.h"
#include "oracle/replies/subject_examiner.h"
#include "oracle/trees/leaves.h"
#include "parsers/print/formats.h"
#include "parsers/text/characters.h"
#include "parsers/text/unicode.h"

namespace fixity {
namespace {

std::string lowered_without(std::string text, std::string_view marks) {
  std::erase_if(text,
                [&](char c) { return is_space(c) || marks.find(c) != std::string_view::npos; });
  std::ranges::transform(text, text.begin(), to_lower);
  std::ranges::replace(text, '\'', '"');
  return text;
}

class SourceExaminer final : public SubjectExaminer {
 public:
  SourceExaminer(const DialectPtr& input, const DialectPtr& output,
                 std::unique_ptr<Subject> subject)
      : SubjectExaminer(SubjectKind::Source, input, std::move(subject)),
        tolerance_(board().subject(), *input) {
    std::vector<Printing> printings;
    std::vector<std::string> inputs;
    for (Sort op = 0; op < input->operator_count(); ++op) {
      Tree alone = operands().alone(op);
      if (!make_askable(alone)) continue;
      inputs.push_back(layout().print(alone));
      printings.push_back({.alone = std::move(alone)});
    }
    const std::vector<Reply> replies = board().subject().ask(inputs);
    std::tie(frame_, names_) = find_frame(board().subject(), *input, output, replies);
    for (std::size_t i = 0; i < replies.size(); ++i) {
      if (replies[i].accepted()) printings[i].text = frame_.strip(replies[i].text);
    }
    std::erase_if(printings, [](const Printing& printing) { return printing.text.empty(); });
    rewrites_.emplace(input, output, names_, printings);
  }

  SourceExaminer(const SourceExaminer& home, const DialectPtr& input,
                 std::unique_ptr<Subject> subject)
      : SubjectExaminer(SubjectKind::Source, input, std::move(subject)),
        rewrites_(std::in_place, *home.rewrites_, input),
        tolerance_(home.tolerance_) {
    // Where names are new, only operators show the frame.
    std::vector<std::string> inputs;
    for (Sort op = 0; op < input->operator_count() && home.names_ == Names::Renamed; ++op) {
      if (Tree alone = operands().alone(op); make_askable(alone)) {
        inputs.push_back(layout().print(alone));
      }
    }
    const DialectPtr output = in_context(rewrites_->output(), input->table.context);
    std::tie(frame_, names_) =
        find_frame(board().subject(), *input, output, board().subject().ask(inputs));
  }

  std::unique_ptr<Examiner> for_context(const DialectPtr& placed) override {
    const Context& context = *placed->context();
    std::unique_ptr<Subject> subject = board().subject().in_wrap(Wrap(context.wrap));
    const bool prints_it =
        std::ranges::count(rewrites_->output().table.contexts, context.name, &Context::name) > 0;
    return subject && prints_it
               ? std::make_unique<SourceExaminer>(*this, placed, std::move(subject))
               : nullptr;
  }

  [[nodiscard]] std::vector<Remark> remarks() const override {
    std::vector<Remark> all;
    for (const auto& [key, rewrite] : rewrites_->all()) {
      if (std::ranges::count(key, kNoSort) + 1 != std::ssize(key)) continue;
      const Sort op = key[0];
      const std::size_t arity = key.size() - 1;
      const std::string& input = rewrite.input;
      if (rewrite.kind == Rewrite::Kind::Other && arity == dialect()->operators[op].slots.size()) {
        all.push_back(
            {Remark::Kind::Rewrite, fmt::format("{} → {}", input, excerpt(rewrite.text))});
      } else if (rewrite.kind == Rewrite::Kind::Unreadable &&
                 arity <= dialect()->operators[op].slots.size()) {
        all.push_back(
            {.text = fmt::format("`{}` is not judged: it is printed as `{}`, which {} lacks.",
                                 input, excerpt(rewrite.text), rewrites_->output().name())});
      }
    }
    if (left_a_pair_out_ && !dropped_a_pair_ && !rewrites_->changes_language()) {
      all.push_back({Remark::Kind::Caveat, "no parenthesis was ever dropped"});
      all.push_back({.text = "The subject kept every parenthesis, even the needless ones, as `cat` "
                             "would. So this "
                             "run cannot show that it adds them where they are needed. If its "
                             "parser hands them on, "
                             "have the adapter remove them from the tree, and any source text that "
                             "the nodes keep, "
                             "before it prints."});
    }
    return all;
  }

 private:
  using Constants = Rewrites::Constants;

  Inquiry<Outcome> judge(Question question) override {
    // What a printer makes of invalid input is its parser's business.
    if (question.expected.error) co_return skipped(Gap::NotForThisKind);
    const Tree& tree = question.expected.tree;
    const bool has_comment =
        without_comments(dialect()->lexicon(), question.input) != question.input;
    if (!tolerance_.takes(tree, has_comment)) co_return skipped(Gap::NotForThisKind);
    Reply reply = (co_await board().ask_one(question.input, Switchboard::Recurs::No))[0];
    if (auto outcome = judge_acceptance(question, reply)) co_return *outcome;
    for (std::size_t node = 0; node < tree.size(); ++node) {
      if (!is_operator(tree[node].sort)) continue;
      for (const Constants constants : {Constants::None, Constants::Bare, Constants::All}) {
        const Rewrites::Key key = rewrites_->key_of(tree, node, constants);
        if (rewrites_->find(key) == nullptr) co_await learn_rewrite(key);
      }
    }
    // A comment may have moved anywhere. Without one in the input, `a--b` has lost a space.
    const Lexicon& lexicon = rewrites_->output().lexicon();
    if (has_comment) reply.text = without_comments(lexicon, reply.text);
    if (!lexicon.line_breaks.empty()) join_continued_lines(reply.text);
    const std::string_view printed = frame_.strip(reply.text);
    const std::string_view before(std::string_view(reply.text).begin(), printed.begin());
    co_return judge_output(question, before, std::string(printed));
  }

  /// Printers fold constants, drop what a statement does not use, and add separators to broken
  /// lines. Nothing is known of that, so only parentheses, spaces and groupings are judged in such
  /// an input.
  [[nodiscard]] bool may_be_folded(const Tree& tree) const {
    const auto is_operand = [&](const Node& node) { return dialect()->is_operand(node.sort); };
    return dialect()->context() != nullptr || std::ranges::any_of(tree.nodes(), is_operand) ||
           has_long_name(tree);
  }

  /// The output has the input's operators and operands, each in its place.
  Outcome judge_layout(const Question& question, const Tree& output, std::string_view before,
                       const std::string& printed) {
    const Tree& tree = question.expected.tree;
    Fault fault{.input = question.input, .expected = tree, .reply = excerpt(printed, 300)};
    const std::optional<Tree> again = rewrites_->as_input(output);
    if (const auto token = find_bad_break(rewrites_->output(), output, before, printed)) {
      fault.detail =
          fmt::format("In {} the line break after `{}` is no space: it ends the expression.",
                      rewrites_->output().name(), *token);
    } else if (again && !has_same_chains(*dialect(), tree, *again)) {
      fault.kind = Kind::Parentheses;
      fault.adds_parentheses = output.pair_count() > tree.pair_count();
      fault.detail =
          "Parentheses end an optional chain, and in what was printed it ends elsewhere.";
    } else {
      note_pairs(tree, output);
      return {};
    }
    return wrong(std::move(fault));
  }

  Inquiry<bool> learn_rewrite(const Rewrites::Key& key) {
    Printing printing{.alone = operands().alone(key[0], key.size() - 1)};
    for (std::size_t i = 1; i < key.size(); ++i) {
      if (key[i] != kNoSort) {
        printing.alone = printing.alone.replaced(i - 1, operands().alone(key[i]));
      }
    }
    if (key.size() > operands().distinct() || !make_askable(printing.alone)) co_return false;
    const Reply reply = (co_await board().ask_one(layout().print(printing.alone)))[0];
    printing.text = frame_.strip(reply.text);
    if (reply.accepted()) rewrites_->add(printing);
    co_return reply.accepted();
  }

  [[nodiscard]] Likeness likeness_of(const Tree& expected, const Tree& printed) const {
    const Dialect& output = rewrites_->output();
    const auto may_rename = [&](Sort parent, Sort leaf) {
      if (leaf != kWord) return leaf == kName && names_ == Names::Renamed;
      // The word of a prefix operator is a parameter, or the like.
      return names_ == Names::Renamed || output.operators[parent].form == Form::Prefix ||
             std::ranges::any_of(rewrites_->all(), [&](const auto& entry) {
               const Rewrite& rewrite = entry.second;
               return rewrite.renames_word && rewrite.tree[rewrite.tree.root()].sort == parent;
             });
    };
    const Likeness direct = likeness(output, expected, printed, may_rename);
    if (direct == Likeness::Same || rewrites_->changes_language()) return direct;
    // A printer need not rewrite an operator in every context.
    std::optional<Tree> again = rewrites_->as_input(printed);
    if (again) again = rewrites_->apply(*again, Constants::None);
    return again ? std::min(direct, likeness(output, expected, *again, may_rename)) : direct;
  }

  /// For an input with an operator whose rewrite cannot be used.
  Outcome judge_without_rewrite(const Question& question, Fault fault, const std::string& printed) {
    const Tree& tree = question.expected.tree;
    const Node& top = tree[tree.root()];
    if (tree.operator_count() != 1 || tree.pair_count() > 0 || may_be_folded(tree) ||
        top.arity != dialect()->operators[top.sort].slots.size()) {
      return untestable(Gap::Output, printed);
    }
    if (printed.empty()) {
      fault.kind = Kind::RejectsValid;
      return wrong(std::move(fault));
    }
    const Rewrite* rewrite = rewrites_->find(rewrites_->key_of(tree, tree.root(), Constants::None));
    if (rewrite == nullptr || rewrite->kind != Rewrite::Kind::Lossy) {
      return {.verdict = Verdict::Skipped, .gap = Gap::Output, .reply = printed};
    }
    // Only numbers can be worked out: nothing is known of a name.
    if (!dialect()->lexicon().names) fault.symptom = Symptom::Optimized;
    fault.detail = "What was printed has lost an operand.";
    return wrong(std::move(fault));
  }

  Outcome judge_output(const Question& question, std::string_view before,
                       const std::string& printed) {
    const Tree& tree = question.expected.tree;
    const Dialect& output = rewrites_->output();
    Fault fault{.input = question.input, .expected = tree, .reply = excerpt(printed, 300)};
    std::optional<Tree> expected = rewrites_->apply(tree, Constants::Bare);
    if (!expected) return judge_without_rewrite(question, std::move(fault), printed);
    const Answer answer = rewrites_->read(printed);
    if (answer.refused() || is_left_open(answer, printed)) return untestable(Gap::Output, printed);
    Likeness found = answer.error ? Likeness::Changed : likeness_of(*expected, answer.tree);
    for (const Constants constants : {Constants::All, Constants::None}) {
      std::optional<Tree> other = found == Likeness::Same || answer.error
                                      ? std::nullopt
                                      : rewrites_->apply(tree, constants);
      const Likeness closer = other && other != expected ? likeness_of(*other, answer.tree) : found;
      if (closer >= found) continue;
      found = closer;
      expected = std::move(other);
    }
    if (found == Likeness::Same) return judge_layout(question, answer.tree, before, printed);
    const std::string marks = output.lexicon().open + output.lexicon().close;
    const std::string wanted = Layout(output).print(*expected);
    const bool same_marks =
        lowered_without(printed, marks) == lowered_without(wanted, marks) ||
        lowered_without(printed, marks) == lowered_without(question.input, marks);
    if (!same_marks && found != Likeness::Regrouped && may_be_folded(tree)) {
      return untestable(Gap::Output, printed);
    }
    bool may_be_optimized = !same_marks;
    if (answer.error) {
      fault.detail = fmt::format("What was printed does not parse in {}: {}.", output.name(),
                                 describe(*answer.error, output, printed));
      // Words and symbols that the input did not lead to may be syntax that the dialect lacks.
      const auto is_new = [&](std::string_view token) {
        return lowered_without(wanted + marks, "").find(lowered_without(std::string(token), "")) ==
               std::string::npos;
      };
      may_be_optimized = may_be_optimized && std::ranges::any_of(printed_tokens(printed), is_new);
    } else {
      fault.detail = "It was printed as `" + fault.reply + "`.";
      may_be_optimized = may_be_optimized && found != Likeness::Regrouped;
      if (!rewrites_->changes_language() || rewrites_->as_input(*expected) == tree) {
        fault.actual = rewrites_->as_input(answer.tree);
      }
      fault.adds_parentheses = fault.actual && answer.tree.pair_count() > tree.pair_count();
      fault.reply = to_parens(output, answer.tree);
    }
    if (same_marks || found == Likeness::Regrouped) {
      const bool lost_a_space =
          !rewrites_->changes_language() && lost_only_a_space(*expected, printed);
      if (same_marks && !lost_a_space) fault.kind = Kind::Parentheses;
      if (lost_a_space) fault.symptom = Symptom::LostSpace;
    }
    if (may_be_optimized) fault.symptom = Symptom::Optimized;
    return wrong(std::move(fault));
  }

  /// A token that may not start a slot starts other syntax there, and the dialect may say that it
  /// does not know what that means: Rust reads the statement `{ a } . b` as one expression.
  bool is_left_open(const Answer& answer, const std::string& printed) {
    if (!answer.error || answer.error->cause != Cause::CannotStart) return false;
    const std::optional<Tree> written = expectations().lenient().written(printed);
    return written && parenthesizer().is_left_open(*written);
  }

  /// Whether the output has the parentheses that it needs, or would need none with its spaces.
  bool lost_only_a_space(const Tree& expected, const std::string& printed) {
    Layout spacer(rewrites_->output());
    std::string_view rest = trim(printed);
    std::string spaced;
    for (const Piece& piece : spacer.pieces(expected)) {
      while (!rest.empty() && !equal_in_any_case(rest.substr(0, piece.text.size()), piece.text)) {
        spaced += rest.front();
        rest.remove_prefix(1);
      }
      ((spaced += ' ') += piece.text) += ' ';
      rest.remove_prefix(std::min(rest.size(), piece.text.size()));
    }
    const Answer& answer = rewrites_->read(spaced + std::string(rest));
    return !answer.error && likeness_of(expected, answer.tree) == Likeness::Same;
  }

  void note_pairs(const Tree& input, const Tree& printed) {
    // Parentheses round the whole, or round a name, are dropped even by a printer that only copies
    // the text of its nodes.
    const auto inner_pairs = [](const Tree& tree) {
      return std::ranges::count_if(
          std::span(tree.nodes()).first(tree.root()),
          [](const Node& node) { return is_operator(node.sort) && node.parentheses > 0; });
    };
    dropped_a_pair_ = dropped_a_pair_ || inner_pairs(printed) < inner_pairs(input);
    if (dropped_a_pair_) return;
    // One that puts a pair round every operator makes its own, and does not keep the input's.
    Tree twin = input;
    const bool full = parenthesizer().make_twin(twin) && inner_pairs(printed) >= inner_pairs(twin);
    if (input.operator_count() == 2 && input.pair_count() == 0 && inner_pairs(twin) > 0) {
      left_a_pair_out_ = left_a_pair_out_ || !full;
    }
  }

  Frame frame_;
  Names names_ = Names::Kept;
  std::optional<Rewrites> rewrites_;
  Tolerance tolerance_;
  bool dropped_a_pair_ = false;
  bool left_a_pair_out_ = false;
};

}  // namespace

std::unique_ptr<Examiner> make_source_examiner(const DialectPtr& input, const DialectPtr& output,
                                               std::unique_ptr<Subject> subject) {
  return std::make_unique<SourceExaminer>(input, output, std::move(subject));
}

}  // namespace fixity
