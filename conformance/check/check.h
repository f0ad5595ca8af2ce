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
  std::optional<SampleSize> samples;  ///< With none, small only for a subject that takes `@@`.
  std::optional<std::chrono::milliseconds> time;
  bool strict = false;
  BaselineOptions baseline;
  std::string cases_folder;  ///< Where findings are written, if anywhere.
  std::string record;  ///< A case file for a sample of the answers that the subject confirmed.
  /// Called often, on any thread but on one at a time.
  std::function<void(const Moment&)> on_progress = [](const Moment&) {};
  /// Polled often, on any thread. Once it is true, the run ends with what it has.
  std::function<bool()> interrupted = [] { return false; };
};

/// Runs the suite. Throws a `Failure` if the subject cannot be judged. Trouble after the
/// first cases goes into the report's `errors`, so that what was found is still reported.
Report run_check(const CheckOptions& options);

}  // namespace fixity
