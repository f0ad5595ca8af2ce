#include "oracle/replies/source/output_judge.h"

#include <fmt/format.h>

#include <algorithm>

#include "oracle/replies/source/line_breaks.h"
#include "oracle/replies/source/tolerance.h"
#include "oracle/trees/leaves.h"
#include "oracle/trees/names.h"
#include "parsers/print/formats.h"
#include "parsers/text/characters.h"
#include "parsers/text/unicode.h"

namespace fixity {
namespace {

using Constants = Rewrites::Constants;

std::string lowered_without(std::string text, std::string_view marks) {
  std::erase_if(text,
                [&](char c) { return is_space(c) || marks.find(c) != std::string_view::npos; });
  std::ranges::transform(text, text.begin(), to_lower);
  std::ranges::replace(text, '\'', '"');
  return text;
}

bool has_same_leaves(const Tree& one, const Tree& other) {
  return std::ranges::equal(leaves_of(one), leaves_of(other), [&](std::size_t a, std::size_t b) {
    return equal_in_any_case(one.text(a), other.text(b));
  });
}

void add_trial(Fault& fault, const Output& output) {
  if (output.is_refuted() || output.ran_alike()) {
    fault.keeps_value = output.ran_alike() || output.trial.on_symbols;
  }
  if (output.trial.end == Trial::End::Witness) {
    fault.detail += (fault.detail.empty() ? "" : "\n") + output.trial.witness;
  }
}

}  // namespace

Likeness OutputJudge::likeness_of(const Tree& expected, const Tree& printed) const {
  const Dialect& output = rewrites_.output();
  const auto may_rename = [&](Sort parent, Sort leaf) {
    if (leaf != kWord) return leaf == kName && names_ == Names::Renamed;
    // The word in a prefix operator, such as the `x` of `x => a`, is a parameter, which any printer
    // may rename.
    return names_ == Names::Renamed || output.operators[parent].form == Form::Prefix ||
           std::ranges::any_of(rewrites_.all(), [&](const auto& entry) {
             const Rewrite& rewrite = entry.second;
             return rewrite.renames_word && rewrite.tree[rewrite.tree.root()].sort == parent;
           });
  };
  const Likeness direct = likeness(output, expected, printed, may_rename);
  if (direct == Likeness::Same || rewrites_.changes_language()) return direct;
  // A printer need not rewrite an operator in every context.
  std::optional<Tree> again = rewrites_.as_input(printed);
  if (again) again = rewrites_.apply(*again, Constants::None);
  return again ? std::min(direct, likeness(output, expected, *again, may_rename)) : direct;
}

void OutputJudge::find_nearest(const Tree& tree, Output& output) const {
  for (const std::vector<Instance>& way : setting_.predictions.ways(tree)) {
    for (const Constants constants : {Constants::Bare, Constants::All, Constants::None}) {
      std::optional<Tree> other = setting_.predictions.tree_for(tree, way, constants);
      if (!other) break;
      if (other == output.predicted) continue;
      const Likeness found =
          output.answer.error ? Likeness::Changed : likeness_of(*other, output.answer.tree);
      // The input left as it is must not become the prediction merely because the dialect cannot
      // read the rule's rewrite.
      const bool is_first =
          !output.predicted && (!way.empty() || setting_.predictions.ways(tree).size() == 1);
      if (!is_first && found >= output.likeness) continue;
      output.likeness = found;
      output.predicted = std::move(other);
      output.follows_example = !way.empty();
      if (found == Likeness::Same) return;
    }
  }
}

Output OutputJudge::read(const std::string& input, const Tree& tree, Printed printed) {
  Output output{.printed = std::move(printed)};
  const std::string& text = output.printed.text;
  output.answer = rewrites_.read(text);
  find_nearest(tree, output);
  if (output.likeness == Likeness::Same) return output;
  if (output.predicted) {
    output.due = output.predicted;
    if (!Parenthesizer(rewrites_.output()).add_needed(*output.due)) output.due.reset();
    const Lexicon& lexicon = rewrites_.output().lexicon();
    const std::string marks = lexicon.open + lexicon.close;
    const std::string tokens = lowered_without(text, marks);
    output.has_same_tokens =
        tokens == lowered_without(Layout(rewrites_.output()).print(*output.predicted), marks) ||
        (!rewrites_.changes_language() && tokens == lowered_without(input, marks));
  }
  Legibility legibility = output.is_regrouped() ? Legibility::Regrouped : Legibility::Read;
  if (output.answer.error) legibility = Legibility::Unread;
  // Output with new names is not run: after `a - b` to `t - n`, nothing says which is which.
  if (names_ == Names::Kept) {
    output.trial = run_beside_input(setting_, input, tree, output.printed, legibility);
  }
  return output;
}

/// Printers fold constants, drop what a statement does not use, and add separators to broken
/// lines. So in such an input, other tokens are no reason for a warning.
bool OutputJudge::may_be_folded(const Tree& tree) const {
  const auto is_operand = [&](const Node& node) { return dialect().is_operand(node.sort); };
  return dialect().context() != nullptr || std::ranges::any_of(tree.nodes(), is_operand) ||
         has_long_name(tree);
}

/// Words and symbols that the input did not lead to may be syntax that the dialect lacks.
bool OutputJudge::may_be_other_syntax(const Output& output) const {
  const Lexicon& lexicon = rewrites_.output().lexicon();
  const std::string wanted = lowered_without(
      Layout(rewrites_.output()).print(*output.predicted) + lexicon.open + lexicon.close, "");
  return !output.has_same_tokens &&
         std::ranges::any_of(printed_tokens(output.printed.text), [&](std::string_view token) {
           return wanted.find(lowered_without(std::string(token), "")) == std::string::npos;
         });
}

/// Whether it differs from the prediction in nothing but spaces.
bool OutputJudge::is_spelled_as_due(const Output& output) const {
  return output.due && lowered_without(output.printed.text, "") ==
                           lowered_without(Layout(rewrites_.output()).print(*output.due), "");
}

/// A token that may not start a slot starts other syntax there, and the dialect may say that it
/// does not know what that means: Rust reads the statement `{ a } . b` as one expression.
/// An operator's rewrite may lead to such text too, as PHP's `new $a->b()` is for `new $a->b`.
bool OutputJudge::is_left_open(const Tree& tree, const Output& output) {
  const bool is_rewritten = !rewrites_.changes_language() && rewrites_.has_other_form(tree);
  if (!output.answer.error || (output.answer.error->cause != Cause::CannotStart && !is_rewritten)) {
    return false;
  }
  const std::optional<Tree> written = expectations_.lenient().written(output.printed.text);
  return written && Parenthesizer(dialect()).is_left_open(*written);
}

/// Whether the output has the parentheses that it needs, or would need none with its spaces.
bool OutputJudge::lost_only_a_space(const Tree& expected, const std::string& printed) {
  Layout spacer(rewrites_.output());
  std::string_view rest = trim(printed);
  std::string spaced;
  for (const Piece& piece : spacer.pieces(expected)) {
    while (!rest.empty() && !equal_in_any_case(rest.substr(0, piece.text.size()), piece.text)) {
      spaced += rest.front();
      rest.remove_prefix(1);
    }
    if (rest.empty()) return false;
    ((spaced += ' ') += piece.text) += ' ';
    rest.remove_prefix(std::min(rest.size(), piece.text.size()));
  }
  const Answer& answer = rewrites_.read(spaced + std::string(rest));
  return !answer.error && likeness_of(expected, answer.tree) == Likeness::Same;
}

/// The output has the predicted operators and operands, each in its place.
Outcome OutputJudge::judge_layout(Fault fault, const Output& output) {
  const Tree& tree = *fault.expected;
  const Tree& read = output.answer.tree;
  const std::optional<Tree> again = rewrites_.as_input(read);
  if (const auto token =
          find_bad_break(rewrites_.output(), read, output.printed.before, output.printed.text)) {
    fault.detail =
        fmt::format("In {} the line break after `{}` is no space: it ends the expression.",
                    rewrites_.output().name(), *token);
  } else if (again && !has_same_chains(dialect(), tree, *again)) {
    fault.kind = Kind::Parentheses;
    fault.adds_parentheses = read.pair_count() > tree.pair_count();
    fault.detail = "Parentheses end an optional chain, and in what was printed it ends elsewhere.";
  } else {
    return {};
  }
  return wrong(std::move(fault));
}

/// For an input with an operator or an example whose rewrite the dialect cannot use.
Outcome OutputJudge::judge_unpredicted(Fault fault, const Output& output) {
  const Tree& tree = *fault.expected;
  const std::string& printed = output.printed.text;
  const Node& top = tree[tree.root()];
  const bool is_alone = tree.operator_count() == 1 && tree.pair_count() == 0 &&
                        !may_be_folded(tree) &&
                        top.arity == dialect().operators[top.sort].slots.size();
  const Rewrite* rewrite =
      is_alone ? rewrites_.find(rewrites_.key_of(tree, tree.root(), Constants::None)) : nullptr;
  const bool is_lossy = rewrite != nullptr && rewrite->kind == Rewrite::Kind::Lossy;
  // A class that does not overload `==` gives `False`, whatever its operands.
  const bool is_constant = may_rewrite() && is_lossy && !output.answer.error &&
                           output.answer.tree.size() == 1 &&
                           std::ranges::count(names_in(dialect(), fault.input), printed) == 0;
  if (is_alone && (printed.empty() || is_constant) && !output.ran_alike()) {
    fault.kind = Kind::RejectsValid;
    return wrong(std::move(fault));
  }
  if (is_lossy && !may_rewrite()) {
    // `2 * 3` may fairly become `6`, but `a * b` has no reason to lose a name.
    if (!dialect().lexicon().names) fault.symptom = Symptom::Optimized;
    fault.detail = "What was printed has lost an operand.";
  } else if (output.trial.end == Trial::End::DoesNotParse) {
    fault.detail = "What was printed does not parse.";
  } else if (output.ran_alike()) {
    return {};
  } else if (!output.is_refuted()) {
    return {.verdict = is_alone ? Verdict::Skipped : Verdict::Untestable,
            .gap = Gap::Output,
            .reply = printed};
  }
  add_trial(fault, output);
  return wrong(std::move(fault));
}

/// The outcome for an output that is right or cannot be judged; nothing for one that is wrong.
std::optional<Outcome> OutputJudge::excuse_rewrite(const Tree& tree, const Output& output) const {
  const std::string& printed = output.printed.text;
  if (output.ran_alike()) return Outcome{};
  if (output.answer.error && output.has_same_tokens) return std::nullopt;
  if (output.likeness == Likeness::Regrouped) {
    const auto is_associative = [&](Sort op) {
      return rewrites_.output().operators[op].associative;
    };
    if (likeness_of(with_runs_merged(*output.predicted, is_associative),
                    with_runs_merged(output.answer.tree, is_associative)) == Likeness::Same) {
      return Outcome{};
    }
  }
  if (output.trial.end == Trial::End::BothThrow) return untestable(Gap::InputThrows, printed);
  const bool could_not_run =
      setting_.witnesses.has_evaluator() && output.trial.end != Trial::End::OnlyOutputRuns;
  // `b = a` for `a = b` is no regrouping.
  const bool is_regrouped =
      output.has_same_tokens || (output.likeness == Likeness::Regrouped &&
                                 has_same_leaves(*output.predicted, output.answer.tree));
  if (!could_not_run && (is_regrouped || (output.answer.error && !may_be_folded(tree)))) {
    return std::nullopt;
  }
  return untestable(Gap::NotRun, printed);
}

Fault OutputJudge::describe_misprint(Fault fault, const Output& output) {
  const Dialect& language = rewrites_.output();
  const Answer& answer = output.answer;
  const std::string& printed = output.printed.text;
  if (!answer.error) {
    fault.detail = "It was printed as `" + fault.reply + "`.";
    if (!rewrites_.changes_language() || rewrites_.as_input(*output.predicted) == fault.expected) {
      fault.actual = rewrites_.as_input(answer.tree);
    }
    fault.adds_parentheses = fault.actual && !output.follows_example &&
                             answer.tree.pair_count() > fault.expected->pair_count();
    fault.reply = to_parens(language, answer.tree);
  } else if (!output.printed.is_framed && output.trial.end == Trial::End::DoesNotParse) {
    fault.detail = "What was printed does not parse.";
  } else if (output.trial.end != Trial::End::Witness || output.has_same_tokens) {
    fault.detail = fmt::format("What was printed does not parse in {}: {}.", language.name(),
                               describe(*answer.error, language, printed));
  }
  if (output.follows_example && output.due) {
    fault.detail +=
        fmt::format("\nBy the example, it should be `{}`.", Layout(language).print(*output.due));
  }
  if (output.is_regrouped()) {
    const bool lost_a_space =
        !rewrites_.changes_language() && lost_only_a_space(*output.predicted, printed);
    // No parentheses would mend `a ** ...b`, nor `/ re / gi`.
    if (output.has_same_tokens && !lost_a_space && output.due && !is_spelled_as_due(output)) {
      fault.kind = Kind::Parentheses;
    }
    if (lost_a_space) fault.symptom = Symptom::LostSpace;
  } else if (!output.is_refuted() &&
             (!answer.error || output.ran_alike() || may_be_other_syntax(output))) {
    fault.symptom = Symptom::Optimized;
  }
  add_trial(fault, output);
  if (output.ran_alike() && !answer.error) {
    fault.detail += "\nThe two gave the same values, so with --reply rewrite this passes.";
  }
  return fault;
}

Outcome OutputJudge::judge(const std::string& input, const Tree& tree, const Output& output) {
  const std::string& printed = output.printed.text;
  Fault fault{.input = input, .expected = tree, .reply = excerpt(printed, 300)};
  if (!output.predicted) return judge_unpredicted(std::move(fault), output);
  if (output.likeness == Likeness::Same) return judge_layout(std::move(fault), output);
  if (output.answer.refused() || is_left_open(tree, output)) {
    return untestable(Gap::Output, printed);
  }
  if (!output.is_refuted()) {
    if (std::optional<Outcome> excuse =
            may_rewrite() ? excuse_rewrite(tree, output) : std::nullopt) {
      return *excuse;
    }
    if (!output.is_regrouped() && may_be_folded(tree)) return untestable(Gap::Output, printed);
  }
  return wrong(describe_misprint(std::move(fault), output));
}

}  // namespace fixity
