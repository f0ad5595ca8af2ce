#include "oracle/replies/source/trials.h"

#include <algorithm>

#include "oracle/trees/names.h"
#include "parsers/print/layout.h"
#include "parsers/text/characters.h"

namespace fixity {
namespace {

/// Whether it has just the names, literals and comments that fixity gives such a tree. An input
/// from a file may have any others, such as `exec`.
bool could_be_own(const Examiner& examiner, const std::string& input, const Tree& tree) {
  const Dialect& dialect = *examiner.dialect();
  std::string given = join(split_at_spaces(input), "");
  if (const Comment* block = dialect.lexicon().block_comment()) {
    const std::string comment = block->open + "c" + block->close;
    if (const std::size_t at = given.find(comment); at != std::string::npos) {
      given.erase(at, comment.size());
    }
  }
  const Tree own = examiner.examples().renamed(Operands(dialect), tree);
  return given == join(split_at_spaces(Layout(dialect).print(own)), "");
}

std::optional<TrialTexts> texts_alone(const TrialSetting& setting, const Tree& tree,
                                      const Printed& printed) {
  const Dialect& input = *setting.examiner.dialect();
  const bool changes_language = setting.rewrites.changes_language();
  TrialTexts texts{.reference = Layout(input).print(tree), .output = printed.text};
  std::vector<std::string> names = names_in(input, texts.reference);
  const auto is_operand = [&](const std::string& name) {
    return std::ranges::none_of(setting.examiner.examples().all(), [&](const UserExample& example) {
      return std::ranges::count(names_in(input, example.text), name) >
             std::ranges::count(example.holes, name);
    });
  };
  texts.own_names = names.size() - std::ranges::stable_partition(names, is_operand).size();
  for (const std::string& name : names) {
    texts.names.push_back(setting.rewrites.output().lexicon().sigil +
                          name.substr(input.lexicon().sigil.size()));
  }
  for (const std::vector<Instance>& way : setting.predictions.ways(tree)) {
    if (!changes_language && way.empty() && !setting.rewrites.has_other_form(tree)) continue;
    if (std::optional<std::string> text = setting.predictions.text_for(tree, way)) {
      texts.predictions.push_back(std::move(*text));
    }
  }
  if (!changes_language) return texts;
  if (texts.predictions.empty()) return std::nullopt;
  texts.reference = texts.predictions.front();
  texts.reference_is = "predicted output";
  texts.predictions.erase(texts.predictions.begin());
  return texts;
}

TrialTexts texts_in_place(const TrialSetting& setting, TrialTexts texts, const Printed& printed) {
  const Examiner::Terms& terms = setting.examiner.terms();
  // The input runs in the statement that was printed, since an adapter may add one of its own.
  const auto as_printed = [&](const std::string& text) {
    return printed.is_framed ? printed.before + " " + text + " " + printed.after : terms.sent(text);
  };
  texts.reference = as_printed(texts.reference);
  std::ranges::transform(texts.predictions, texts.predictions.begin(), as_printed);
  texts.output = printed.whole();
  for (std::string& name : names_in(setting.rewrites.output(), as_printed(""))) {
    if (std::ranges::count(texts.names, name) == 0) texts.names.push_back(std::move(name));
  }
  return texts;
}

}  // namespace

Trial run_beside_input(const TrialSetting& setting, const std::string& input, const Tree& tree,
                       const Printed& printed, Legibility legibility) {
  Witnesses& witnesses = setting.witnesses;
  if (!witnesses.has_evaluator() ||
      (witnesses.is_default() && !could_be_own(setting.examiner, input, tree))) {
    return {};
  }
  std::optional<TrialTexts> texts = texts_alone(setting, tree, printed);
  if (!texts) return {};
  texts->is_regrouped = legibility == Legibility::Regrouped;
  const bool has_statement =
      !setting.examiner.terms().wrap.empty() || !printed_tokens(printed.before).empty();
  if (!witnesses.takes_programs()) {
    const bool value_is_used =
        setting.examiner.dialect()->context() == nullptr || legibility == Legibility::Regrouped;
    return printed.is_framed && value_is_used ? witnesses.try_out(*texts) : Trial();
  }
  // What the dialect cannot read may be wrong only for its place, as `{ } . a` is for a statement.
  Trial alone;
  if (!has_statement || legibility != Legibility::Unread) {
    alone = witnesses.try_out(*texts);
    if (!has_statement || legibility == Legibility::Regrouped || alone.end == Trial::End::Alike ||
        alone.end == Trial::End::OnlySymbolsDiffer) {
      return alone;
    }
  }
  const Trial in_place = witnesses.try_out(texts_in_place(setting, *texts, printed));
  return in_place.end == alone.end ? alone : in_place;
}

}  // namespace fixity
