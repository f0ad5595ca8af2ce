#include "oracle/findings/diagnosis.h"

#include <algorithm>

#include "oracle/findings/explain.h"
#include "parsers/print/formats.h"
#include "parsers/print/parentheses.h"
#include "parsers/text/failure.h"

namespace fixity {
namespace {

/// The tree in the `parens` format, or nothing for a rejection.
std::optional<std::string> reading_by(Oracle& oracle, std::string_view input) {
  const Answer& answer = oracle.majority(input);
  return answer.error ? std::nullopt : std::optional(to_parens(*oracle.dialect(), answer.tree));
}

/// The operator of the edit that this one is, or is another form of, as `T :: new` is of `_ ::
/// name`.
std::optional<Sort> moved_as(const Dialect& dialect, const Edit& edit, const std::string& pattern) {
  const Sort sort = dialect.find(pattern);
  if (sort == kNoSort) return std::nullopt;
  if (std::ranges::count(edit.operators, sort) > 0) return sort;
  const Operator& op = dialect.operators[sort];
  for (const Sort moved : edit.operators) {
    const Operator& other = dialect.operators[moved];
    if (op.form == Form::Closed && other.open_left() && op.parts.size() > 1 &&
        op.parts[1].kind == Part::Kind::Token && op.parts[1].spelling == other.parts[1].spelling) {
      return moved;
    }
  }
  return std::nullopt;
}

}  // namespace

Diagnosis::Diagnosis(const DialectPtr& dialect, SubjectKind subject, const PairsSeen& pairs)
    : oracle_(dialect), subject_(subject), edits_(find_edits(*dialect, pairs)) {
  if (edits_.empty()) return;
  unedited_ = suppose(dialect->table);
  with_all_ = suppose(edited_table(*dialect, edits_));
  for (std::size_t i = 0; i < edits_.size(); ++i) {
    headlines_.push_back(describe(edits_[i], edits_, *dialect, pairs));
    with_only_.push_back(suppose(edited_table(*dialect, {&edits_[i], 1})));
    std::vector<Edit> others = edits_;
    others.erase(others.begin() + static_cast<std::ptrdiff_t>(i));
    without_.push_back(suppose(edited_table(*dialect, others)));
  }
}

std::optional<Table> Diagnosis::table() const {
  return edits_.empty() ? std::nullopt : std::optional(edited_table(*oracle_.dialect(), edits_));
}

/// A table that cannot be compiled predicts nothing.
Diagnosis::Hypothesis Diagnosis::suppose(Table table) {
  Hypothesis hypothesis;
  const auto attempt = [](std::optional<Oracle>& oracle, auto make) {
    try {
      oracle.emplace(make());
    } catch (const Failure&) {
      oracle.reset();
    }
  };
  attempt(hypothesis.limited, [&] { return compile(table); });
  attempt(hypothesis.unlimited, [&] { return without_limits(std::move(table)); });
  return hypothesis;
}

/// Whether a printer with this table writes what the subject did.
bool Diagnosis::reprints(Oracle& printer, const Example& example) {
  const Answer& meant = printer.majority(example.expected);
  if (meant.error) return false;
  Tree tree = meant.tree;
  tree.clear_parentheses();
  if (!Parenthesizer(*printer.dialect()).add_needed(tree)) return false;
  const std::optional<std::string> read =
      reading_by(oracle_, Layout(*printer.dialect()).print(tree));
  // With a rewrite, as of `new a` to `new a()`, a lost pair leaves another tree than the table's.
  return read != example.expected &&
         (!example.was_read || read == example.actual || example.kind == Kind::Parentheses);
}

bool Diagnosis::predicts(Hypothesis& hypothesis, const Example& example) {
  if (example.kind == Kind::RejectsValid || example.kind == Kind::AcceptsInvalid) {
    if (!hypothesis.limited) return false;
    const std::optional<std::string> read = reading_by(*hypothesis.limited, example.input);
    return example.kind == Kind::RejectsValid
               ? !read
               : read && (!example.was_read || read == example.actual);
  }
  if (!hypothesis.unlimited || !unedited_.unlimited) return false;
  if (subject_ == SubjectKind::Source) {
    // A pair of parentheses that only a limit calls for is lost with no edit at all.
    if (reprints(*hypothesis.unlimited, example) && !reprints(*unedited_.unlimited, example)) {
      return true;
    }
    if (hypothesis.limited && reprints(*hypothesis.limited, example)) return true;
  }
  const std::optional<std::string> read = reading_by(*hypothesis.unlimited, example.input);
  // Values and spans do not always show which other tree it was.
  const bool may_be_unseen = subject_ == SubjectKind::Value || subject_ == SubjectKind::Grammar ||
                             example.operators.size() > 2;
  return read && read != example.expected &&
         (example.was_read ? read == example.actual : may_be_unseen);
}

std::optional<std::size_t> Diagnosis::find_predictor(const Example& example) {
  if (edits_.empty() || example.minor() || is_fatal(example.kind) ||
      example.symptom != Symptom::None) {
    return std::nullopt;
  }
  // Where a printer keeps more parentheses than it must, the subject fails in fewer places than
  // the table does, so one edit alone may be what matches.
  const bool by_all = predicts(with_all_, example);
  std::optional<std::size_t> best;
  int best_rank = 0;
  for (std::size_t i = 0; i < edits_.size(); ++i) {
    const auto is_its_own = [&](const std::string& pattern) {
      return std::ranges::count(edits_[i].operators, oracle_.dialect()->find(pattern)) > 0;
    };
    const bool alone = predicts(with_only_[i], example);
    const bool needed = by_all && !predicts(without_[i], example);
    const int rank = (needed ? 4 : 0) + (alone ? 2 : 0);
    const int with_tie =
        rank + (rank > 0 && std::ranges::any_of(example.operators, is_its_own) ? 1 : 0);
    if (with_tie <= best_rank) continue;
    best_rank = with_tie;
    best = i;
  }
  return best;
}

bool Diagnosis::shows_move(const Edit& edit, const Example& example) const {
  const Dialect& dialect = *oracle_.dialect();
  if (example.operators.size() != 2 || (subject_ != SubjectKind::Source && !example.is_bare())) {
    return false;
  }
  const auto moved = [&](const std::string& pattern) { return moved_as(dialect, edit, pattern); };
  const Sort a = moved(example.operators[0]).value_or(dialect.find(example.operators[0]));
  const Sort b = moved(example.operators[1]).value_or(dialect.find(example.operators[1]));
  // An operator can be out of place by more on one side than on the other.
  const bool tighter = edit.rungs[0] > dialect.operators[edit.operators[0]].level;
  return is_reordered(dialect, edits_, a, b) || moved(tighter ? example.winner : example.loser);
}

std::optional<std::size_t> Diagnosis::mover_in(std::span<const Example> examples) const {
  for (std::size_t i = 0; i < edits_.size(); ++i) {
    const Edit& edit = edits_[i];
    const auto is_moved = [&](const std::string& pattern) {
      return moved_as(*oracle_.dialect(), edit, pattern).has_value();
    };
    const auto has_moved = [&](const Example& example) {
      return !example.minor() && !is_fatal(example.kind) && example.kind != Kind::AcceptsInvalid &&
             std::ranges::any_of(example.operators, is_moved);
    };
    if (!edit.is_move() || !std::ranges::all_of(examples, has_moved)) continue;
    const auto has_no_other = [&](const Example& example) {
      return example.operators.size() > 1 && std::ranges::all_of(example.operators, is_moved);
    };
    // One such pair may be chance.
    const auto shown = std::ranges::count_if(
        examples, [&](const Example& example) { return shows_move(edit, example); });
    if ((shown > 1 && 2 * shown >= std::ssize(examples)) ||
        std::ranges::all_of(examples, has_no_other)) {
      return i;
    }
  }
  return std::nullopt;
}

std::optional<std::size_t> Diagnosis::predictor_of(const Example& example) {
  const auto [entry, added] = predictors_.try_emplace(name_of(example.kind) + example.input);
  if (added) entry->second = find_predictor(example);
  return entry->second;
}

}  // namespace fixity
