// The verdict on what a printer or a rewriter has written for one input.
//
//   The output                           --reply source   --reply rewrite
//   is as predicted                      right            right
//   does not parse, or has a witness     error            error
//   is regrouped                         error            right if it was run, or is associative
//   has other operators                  warning          right if it was run; else not judged
#pragma once

#include "oracle/references/expectations.h"
#include "oracle/replies/source/likeness.h"
#include "oracle/replies/source/trials.h"

namespace fixity {

/// An output beside the prediction that it comes nearest to.
struct Output {
  Printed printed;
  Answer answer;
  std::optional<Tree> predicted;
  /// If the output is otherwise: the prediction with the parentheses that it needs, if any will do.
  std::optional<Tree> due;
  Likeness likeness = Likeness::Changed;
  bool follows_example = false;  ///< The prediction has an example's rewrite in it.
  bool has_same_tokens = false;  ///< As the prediction or the input, but for parentheses.
  Trial trial;

  [[nodiscard]] bool is_regrouped() const {
    return likeness == Likeness::Regrouped || has_same_tokens;
  }
  [[nodiscard]] bool is_refuted() const {
    return trial.end == Trial::End::Witness || trial.end == Trial::End::DoesNotParse;
  }
  [[nodiscard]] bool ran_alike() const {
    return trial.end == Trial::End::Alike || trial.end == Trial::End::OnlySymbolsDiffer;
  }
};

class OutputJudge {
 public:
  OutputJudge(const TrialSetting& setting, Rewrites& rewrites, Expectations& expectations,
              Names names)
      : setting_(setting), rewrites_(rewrites), expectations_(expectations), names_(names) {}

  /// Reads it, and runs it if it is not as predicted.
  Output read(const std::string& input, const Tree& tree, Printed printed);
  Outcome judge(const std::string& input, const Tree& tree, const Output& output);

  [[nodiscard]] Likeness likeness_of(const Tree& expected, const Tree& printed) const;

 private:
  [[nodiscard]] bool is_spelled_as_due(const Output& output) const;
  [[nodiscard]] const Dialect& dialect() const { return *expectations_.dialect(); }
  [[nodiscard]] bool may_rewrite() const {
    return setting_.examiner.profile().kind == SubjectKind::Rewrite;
  }

  void find_nearest(const Tree& tree, Output& output) const;
  [[nodiscard]] bool may_be_folded(const Tree& tree) const;
  [[nodiscard]] bool may_be_other_syntax(const Output& output) const;
  bool is_left_open(const Tree& tree, const Output& output);
  bool lost_only_a_space(const Tree& expected, const std::string& printed);

  Outcome judge_layout(Fault fault, const Output& output);
  Outcome judge_unpredicted(Fault fault, const Output& output);
  [[nodiscard]] std::optional<Outcome> excuse_rewrite(const Tree& tree, const Output& output) const;
  Fault describe_misprint(Fault fault, const Output& output);

  TrialSetting setting_;
  Rewrites& rewrites_;
  Expectations& expectations_;
  Names names_;
};

}  // namespace fixity
