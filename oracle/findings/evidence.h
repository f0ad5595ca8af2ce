// From failures to findings. Failures that do different harms are never one finding. Within a harm,
// an edit to the table takes the misreadings that it predicts, and blocks take the other cells.
// Long inputs go by their cause. Nothing is merged after that.
#pragma once

#include <set>

#include "oracle/findings/diagnosis.h"

namespace fixity {

/// What a run has seen of one subject in one dialect.
class Evidence {
 public:
  Evidence(DialectPtr dialect, SubjectKind subject);

  /// Notes how an input did, before any shrinking.
  void note(const Tree& written, const Outcome& outcome);
  /// Keeps a shrunk failure. Returns whether it is new, or smaller than the one that it replaces.
  bool add(Example example);
  void remove(const Example& example);

  [[nodiscard]] std::vector<Example> examples() const;
  /// The most harmful come first. Valid until something is noted, added or removed.
  const std::vector<Finding>& findings();
  /// The dialect's table with the edits that the findings tell, if there are any.
  [[nodiscard]] std::optional<Table> subjects_table() const {
    return diagnosis_ ? diagnosis_->table() : std::nullopt;
  }

 private:
  Finding& open_finding(const std::string& name, std::vector<Example> examples);
  void file_edit(const Edit& edit, std::vector<Example> examples);
  void file_blocks(const std::string& way, const std::vector<Example>& examples);
  void file_cause(const std::string& name, std::vector<Example> examples);

  DialectPtr dialect_;
  SubjectKind subject_;
  std::map<std::string, Example> examples_;  ///< By identity.
  std::set<Cell> passed_;
  PairsSeen pairs_;
  std::optional<Diagnosis> diagnosis_;  ///< Of `pairs_` as they are now.
  std::optional<std::vector<Finding>> findings_;
};

/// The findings of these examples, where nothing else was seen.
std::vector<Finding> file_by_cause(const DialectPtr& dialect, SubjectKind subject,
                                   std::vector<Example> examples);

}  // namespace fixity
