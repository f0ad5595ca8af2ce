#pragma once

#include "oracle/reports/report.h"
#include "oracle/subjects/subject_spec.h"

namespace fixity {

struct InferOptions {
  SubjectSpec subject;
  std::vector<std::string> operators;  ///< The values of `--operators`.
  std::string name = "inferred";
};

struct Inferred {
  std::string file;  ///< A dialect file, with comments.
  /// The subject held against that dialect. A finding here means that no table explains it.
  Report report;
};

Inferred run_infer(const InferOptions& options);

}  // namespace fixity
