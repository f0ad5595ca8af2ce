#pragma once

#include <deque>
#include <map>

#include "oracle/findings/finding.h"
#include "oracle/references/oracle.h"
#include "oracle/tables/edit.h"

namespace fixity {

/// The edits that turn a dialect into a subject's table, and which failures each one predicts.
class Diagnosis {
 public:
  Diagnosis(const DialectPtr& dialect, SubjectKind subject, const PairsSeen& pairs);

  [[nodiscard]] const std::vector<Edit>& edits() const { return edits_; }
  /// The dialect's table with all of the edits, if there are any.
  [[nodiscard]] std::optional<Table> table() const;

  /// The edit to blame, if the example has one of its operators and the edited table misreads it
  /// just as the subject did. Of several, it is one that the misreading cannot do without.
  std::optional<std::size_t> predictor_of(const Example& example);

 private:
  /// A table without its limits. One that cannot be compiled predicts nothing.
  using Hypothesis = std::optional<Oracle>;

  void suppose(Hypothesis& hypothesis, std::span<const Edit> edits) const;
  bool predicts(Hypothesis& hypothesis, const Example& example) const;
  std::optional<std::size_t> find_predictor(const Example& example);

  DialectPtr dialect_;
  SubjectKind subject_;
  std::vector<Edit> edits_;
  Hypothesis with_all_;
  std::deque<Hypothesis> without_;
  std::map<std::string, std::optional<std::size_t>> predictors_;
};

}  // namespace fixity
