// Examines a printer or a rewriter. It learns what the subject makes of each operator and example
// alone, and has an `OutputJudge` hold every other output to that.
#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <tuple>

#include "oracle/replies/examiners.h"
#include "oracle/replies/source/frame_search.h"
#include "oracle/replies/source/line_breaks.h"
#include "oracle/replies/source/output_judge.h"
#include "oracle/replies/source/quoted_names.h"
#include "oracle/replies/source/tolerance.h"
#include "oracle/replies/subject_examiner.h"
#include "oracle/trees/names.h"
#include "parsers/dialect/load.h"
#include "parsers/text/unicode.h"

namespace fixity {
namespace {

/// What the examiners of all contexts share.
struct Record {
  Witnesses witnesses;
  std::optional<std::string> changed_input;
  std::set<std::string> changed_examples;
  std::vector<Remark> remarks;
};

class SourceExaminer final : public SubjectExaminer {
 public:
  SourceExaminer(const DialectPtr& input, const DialectPtr& output, const SubjectSpec& spec,
                 std::unique_ptr<Subject> subject)
      : SubjectExaminer(spec.reply, input, with_bare_names(std::move(subject), *input, *output)),
        record_(std::make_shared<Record>(Record{Witnesses(spec, *input, output)})),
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
      if (!replies[i].accepted()) continue;
      printings[i].text = frame_.strip(replies[i].text);
      printings[i].is_framed = frame_.fits(replies[i].text);
    }
    std::erase_if(printings, [](const Printing& printing) { return printing.text.empty(); });
    rewrites_.emplace(input, output, names_, printings);
    for (const auto& [key, rewrite] : rewrites_->all()) {
      if (rewrite.kind == Rewrite::Kind::Other) try_rewrite(rewrite.input, rewrite.text);
    }
    learn_examples(nullptr);
  }

  SourceExaminer(const SourceExaminer& home, const DialectPtr& input,
                 std::unique_ptr<Subject> subject)
      : SubjectExaminer(home.profile().kind, input, std::move(subject)),
        record_(home.record_),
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
    learn_examples(&home);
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

  std::vector<Reply> replies_to(const std::vector<std::string>& texts) override {
    std::vector<Reply> replies = SubjectExaminer::replies_to(texts);
    for (Reply& reply : replies) {
      if (reply.accepted()) reply.text = trim(split(reply.text).text);
    }
    return replies;
  }

  [[nodiscard]] std::vector<Remark> remarks() const override {
    std::vector<Remark> all = record_->witnesses.remarks();
    all.insert(all.end(), record_->remarks.begin(), record_->remarks.end());
    if (record_->changed_input) all.push_back({Remark::Kind::Change, *record_->changed_input});
    for (const UserExample& example : examples().all()) {
      if (profile().kind == SubjectKind::Rewrite &&
          !record_->changed_examples.contains(example.text)) {
        all.push_back({Remark::Kind::IdleExample, example.text});
      }
    }
    for (const auto& [key, rewrite] : rewrites_->all()) {
      if (std::ranges::count(key, kNoSort) + 1 != std::ssize(key)) continue;
      const Sort op = key[0];
      const std::size_t arity = key.size() - 1;
      const std::string& input = rewrite.input;
      if (printed_tokens(input) == printed_tokens(rewrite.text)) continue;
      if (rewrite.kind == Rewrite::Kind::Other && arity == dialect()->operators[op].slots.size()) {
        all.push_back(
            {Remark::Kind::Rewrite, fmt::format("{} → {}", input, excerpt(rewrite.text))});
      } else if (rewrite.kind == Rewrite::Kind::Unreadable && !judged_alone_[op] &&
                 !dialect()->elsewhere[op] && arity <= dialect()->operators[op].slots.size()) {
        all.push_back(
            {.text = fmt::format("`{}` is not judged: it is printed as `{}`, which {} lacks.",
                                 input, excerpt(rewrite.text), rewrites_->output().name())});
      }
    }
    if (left_a_pair_out_ && !dropped_a_pair_ && examples().empty() &&
        profile().kind == SubjectKind::Source && !rewrites_->changes_language()) {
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

  /// What the subject does alone is taken as meant, but a change of value gets a note.
  void try_rewrite(const std::string& input, const std::string& output) {
    if (rewrites_->changes_language() || names_ == Names::Renamed) return;
    const Trial trial = record_->witnesses.try_out(
        {.reference = input, .output = output, .names = names_in(*dialect(), input)});
    if (trial.end == Trial::End::Witness && trial.on_numbers) {
      record_->remarks.push_back(
          {.text = fmt::format(
               "`{}` becomes `{}`, which is taken as meant, though it changes the value. {}", input,
               excerpt(output), trial.witness)});
    }
  }

  void learn_examples(const SourceExaminer* home) {
    const Predictions& predictions =
        predictions_.emplace(board().subject(), *dialect(), frame_, names_, *rewrites_,
                             own_examples(), home != nullptr ? &*home->predictions_ : nullptr);
    for (std::size_t i = 0; i < examples().all().size(); ++i) {
      UserExample& example = own_examples().all()[i];
      const ExampleRewrite& rewrite = predictions.of_examples()[i];
      if (!rewrite.is_changed && !rewrite.is_rule) continue;
      example.fires_only_here = home != nullptr && !home->predictions_->of_examples()[i].is_changed;
      if (home == nullptr && rewrite.is_rule && rewrite.printed.is_framed) {
        try_rewrite(example.text, rewrite.printed.text);
      }
      if (record_->changed_examples.insert(example.text).second) {
        record_->remarks.push_back(
            {Remark::Kind::Rewrite,
             fmt::format("{} → {}", example.text, excerpt(rewrite.printed.text))});
      }
    }
    judge_.emplace(TrialSetting{record_->witnesses, predictions, *rewrites_, *this}, *rewrites_,
                   expectations(), names_);
  }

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
    Output output = judge_->read(question.input, tree, split(reply.text));
    if (output.trial.end == Trial::End::OnlySymbolsDiffer && co_await is_no_algebra(output)) {
      output.trial.end = Trial::End::Witness;
    }
    const Outcome outcome = judge_->judge(question.input, tree, output);
    if (!record_->changed_input &&
        printed_tokens(output.printed.text) !=
            printed_tokens(without_comments(dialect()->lexicon(), question.input))) {
      record_->changed_input = question.input;
    }
    if (outcome.passed() && output.likeness == Likeness::Same) note_pairs(tree, output.answer.tree);
    if ((outcome.passed() || outcome.fault) && tree.operator_count() == 1) {
      judged_alone_.set(tree[tree.root()].sort);
    }
    co_return outcome;
  }

  [[nodiscard]] Printed split(const std::string& reply) const {
    return frame_.split(reply, predictions_->preamble_in(reply));
  }

  /// `w * x * y` is `w * (x * y)` for numbers, and a subject that does algebra may write it so. One
  /// that keeps the pair when it is given it, and loses it in an example's rewrite, does none.
  Inquiry<bool> is_no_algebra(const Output& output) {
    if (output.likeness != Likeness::Regrouped || !output.follows_example ||
        rewrites_->changes_language()) {
      co_return false;
    }
    std::optional<Tree> predicted = rewrites_->as_input(*output.predicted);
    if (!predicted || !make_askable(*predicted)) co_return false;
    const Reply reply = (co_await board().ask_one(layout().print(*predicted)))[0];
    const Answer answer = rewrites_->read(split(reply.text).text);
    co_return reply.accepted() && !answer.error &&
        judge_->likeness_of(*output.predicted, answer.tree) == Likeness::Same;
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
    // A printer that writes `a + b * c` as `a + (b * c)` makes its own parentheses, so it is not
    // copying the input's.
    Tree twin = input;
    const bool full = parenthesizer().make_twin(twin) && inner_pairs(printed) >= inner_pairs(twin);
    if (input.operator_count() == 2 && input.pair_count() == 0 && inner_pairs(twin) > 0) {
      left_a_pair_out_ = left_a_pair_out_ || !full;
    }
  }

  std::shared_ptr<Record> record_;
  Frame frame_;
  Names names_ = Names::Kept;
  std::optional<Rewrites> rewrites_;
  Tolerance tolerance_;
  std::optional<Predictions> predictions_;
  std::optional<OutputJudge> judge_;
  SortSet judged_alone_;
  bool dropped_a_pair_ = false;
  bool left_a_pair_out_ = false;
};

}  // namespace

std::unique_ptr<Examiner> make_source_examiner(const DialectPtr& input, const SubjectSpec& spec,
                                               std::unique_ptr<Subject> subject) {
  const bool is_same = spec.output_dialect.empty() || spec.output_dialect == input->table.file;
  return std::make_unique<SourceExaminer>(
      input, is_same ? input : load_dialect(spec.output_dialect), spec, std::move(subject));
}

}  // namespace fixity
