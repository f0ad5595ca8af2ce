#pragma once

#include <functional>

#include "conformance/check/suite.h"
#include "oracle/reports/excuses.h"
#include "oracle/reports/report.h"
#include "oracle/subjects/subject_spec.h"

namespace fixity {

struct CheckOptions {
  std::vector<DialectPtr> dialects;
  SubjectSpec subject;
  std::optional<int> depth;
  SampleSize samples = SampleSize::BySpeed;
  bool strict = false;
  BaselineOptions baseline;
  std::string cases_folder;  ///< Where findings are written, if anywhere.
  std::string record;  ///< A case file for a sample of the answers that the subject confirmed.
  std::function<void(const Moment&)> on_progress = [](const Moment&) {};
};

/// Runs the suite. Throws a `Failure` if the subject cannot be judged.
Report run_check(const CheckOptions& options);

}  // namespace fixity
