// From failures to findings. Failures that do different harms are never one finding. Within a harm,
// an edit to the table takes the misreadings that it predicts, and blocks take the other cells.
// Long inputs go by their cause. Nothing is merged after that.
#pragma once

#include <array>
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
    return sides_[0].diagnosis ? sides_[0].diagnosis->table() : std::nullopt;
  }

 private:
  /// How one implementation groups pairs.
  struct Side {
    PairsSeen pairs;
    std::optional<Diagnosis> diagnosis;  ///< Of those as they are now.
  };

  Side& side_of(const Example& example) { return sides_.at(example.in_reference ? 1 : 0); }
  Finding& open_finding(const std::string& name, std::vector<Example> examples);
  void file_edit(const Edit& edit, std::vector<Example> examples);
  void file_blocks(const std::string& way, const std::vector<Example>& examples);
  void file_cause(const std::string& name, std::vector<Example> examples);

  DialectPtr dialect_;
  SubjectKind subject_;
  std::map<std::string, Example> examples_;  ///< By identity.
  std::set<Cell> passed_;
  std::array<Side, 2> sides_;  ///< The subject's, and that of its reference if it has one.
  std::optional<std::vector<Finding>> findings_;
};

/// The findings of these examples, where nothing else was seen.
std::vector<Finding> file_by_cause(const DialectPtr& dialect, SubjectKind subject,
                                   std::vector<Example> examples);

}  // namespace fixity
