#pragma once

#include "conformance/check/suite.h"
#include "oracle/reports/report.h"
#include "oracle/subjects/subject_spec.h"

namespace fixity {

struct InferOptions {
  SubjectSpec subject;
  std::vector<std::string> operators;       ///< The values of `--operators`.
  std::vector<std::string> more_operators;  ///< Those of `--more-operators`.
  std::vector<std::string> spellings;       ///< More to try, besides the subject's own.
  std::optional<Lexicon> operands;          ///< What they look like, if the user has said.
  std::string name = "inferred";
  std::optional<SampleSize> samples;
  std::optional<std::chrono::milliseconds> time;
  bool leaves_time = false;  ///< Once it has a table, it takes only a third of what is left.
  /// These two are as for `check`.
  std::function<void(const Moment&)> on_progress = [](const Moment&) {};
  std::function<bool()> interrupted = [] { return false; };
};

struct Inferred {
  /// A dialect file, with comments. Empty if the run was stopped before it knew the operators.
  std::string file;
  /// The same table, with nothing left open; if all pairs were asked.
  std::optional<Table> closest;
  std::vector<std::string> remarks;  ///< Those comments.
  std::vector<std::string> doubts;   ///< What the closest table fails to predict.
  /// The subject held against that dialect. A finding here means that no table explains it.
  Report report;
};

/// `$a`, `.a`, `A1` or `1`. Throws a `Failure` for any other kind of text.
Lexicon operands_like(const std::string& sample);

Inferred run_infer(const InferOptions& options);

}  // namespace fixity
