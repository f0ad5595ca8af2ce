#pragma once

#include "oracle/reports/report.h"
#include "oracle/subjects/subject_spec.h"

namespace fixity {

struct InferOptions {
  SubjectSpec subject;
  std::vector<std::string> operators;  ///< The values of `--operators`.
  std::string name = "inferred";
  std::function<void(const Moment&)> on_progress = [](const Moment&) {};
};

struct Inferred {
  std::string file;                  ///< A dialect file, with comments.
  std::vector<std::string> remarks;  ///< Those comments.
  std::vector<std::string> doubts;   ///< What the table fails to predict.
  /// The subject held against that dialect. A finding here means that no table explains it.
  Report report;
};

Inferred run_infer(const InferOptions& options);

}  // namespace fixity
