#include "oracle/findings/diagnosis.h"

#include <algorithm>

#include "parsers/print/formats.h"
#include "parsers/text/failure.h"

namespace fixity {

Diagnosis::Diagnosis(const DialectPtr& dialect, SubjectKind subject, const PairsSeen& pairs)
    : dialect_(dialect), subject_(subject), edits_(find_edits(*dialect, pairs)) {
  if (edits_.empty()) return;
  suppose(with_all_, edits_);
  for (std::size_t i = 0; i < edits_.size(); ++i) {
    std::vector<Edit> others = edits_;
    others.erase(others.begin() + static_cast<std::ptrdiff_t>(i));
    suppose(without_.emplace_back(), others);
  }
}

std::optional<Table> Diagnosis::table() const {
  return edits_.empty() ? std::nullopt : std::optional(edited_table(*dialect_, edits_));
}

void Diagnosis::suppose(Hypothesis& hypothesis, std::span<const Edit> edits) const {
  try {
    hypothesis.emplace(without_limits(edited_table(*dialect_, edits)));
  } catch (const Failure&) {
    hypothesis.reset();
  }
}

bool Diagnosis::predicts(Hypothesis& hypothesis, const Example& example) const {
  if (!hypothesis) return false;
  const Answer& answer = hypothesis->majority(example.input);
  if (answer.error) return false;
  const std::string read = to_parens(*hypothesis->dialect(), answer.tree);
  // A value does not always show which other tree it was, nor does the reply to a long input.
  const bool may_be_unseen = subject_ == SubjectKind::Value || example.operators.size() > 2;
  return read != example.expected && (example.was_read ? read == example.actual : may_be_unseen);
}

std::optional<std::size_t> Diagnosis::find_predictor(const Example& example) {
  if (harm_of(example.kind) != Harm::Misread || example.symptom != Symptom::None ||
      !predicts(with_all_, example)) {
    return std::nullopt;
  }
  std::optional<std::size_t> first;
  for (std::size_t i = 0; i < edits_.size(); ++i) {
    const auto is_its_own = [&](const std::string& pattern) {
      return std::ranges::count(edits_[i].operators, dialect_->find(pattern)) > 0;
    };
    if (std::ranges::none_of(example.operators, is_its_own)) continue;
    if (!predicts(without_[i], example)) return i;
    if (!first) first = i;
  }
  return first;
}

std::optional<std::size_t> Diagnosis::predictor_of(const Example& example) {
  const auto [entry, added] = predictors_.try_emplace(example.identity());
  if (added) entry->second = find_predictor(example);
  return entry->second;
}

}  // namespace fixity
