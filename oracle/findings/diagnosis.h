#pragma once

#include <deque>

#include "oracle/findings/finding.h"
#include "oracle/references/oracle.h"
#include "oracle/tables/edit.h"

namespace fixity {

/// The edits that turn a dialect into a subject's table, and which failures each one predicts.
class Diagnosis {
 public:
  Diagnosis(const DialectPtr& dialect, SubjectKind subject, const PairsSeen& pairs);

  [[nodiscard]] const std::vector<Edit>& edits() const { return edits_; }
  [[nodiscard]] const std::string& headline(std::size_t edit) const { return headlines_[edit]; }
  /// The dialect's table with all of the edits, if there are any.
  [[nodiscard]] std::optional<Table> table() const;

  /// The edit to blame, if the edited table fails on the example just as the subject did.
  std::optional<std::size_t> predictor_of(const Example& example);

  /// The edit to blame for failures that the edited table does not repeat: they all have an
  /// operator that it moves, and most are that operator with one that it has passed. A parser that
  /// has `COLLATE` below `%` may read `a COLLATE b % c` in a way that no table can, for that
  /// reason.
  [[nodiscard]] std::optional<std::size_t> mover_in(std::span<const Example> examples) const;

 private:
  /// A table, with its limits and without.
  struct Hypothesis {
    std::optional<Oracle> limited;
    std::optional<Oracle> unlimited;
  };

  static Hypothesis suppose(Table table);
  bool predicts(Hypothesis& hypothesis, const Example& example);
  bool reprints(Oracle& printer, const Example& example);
  [[nodiscard]] bool shows_move(const Edit& edit, const Example& example) const;
  std::optional<std::size_t> find_predictor(const Example& example);

  Oracle oracle_;
  SubjectKind subject_;
  std::vector<Edit> edits_;
  std::vector<std::string> headlines_;
  Hypothesis unedited_;
  Hypothesis with_all_;
  std::deque<Hypothesis> with_only_;
  std::deque<Hypothesis> without_;
  std::map<std::string, std::optional<std::size_t>> predictors_;
};

}  // namespace fixity
