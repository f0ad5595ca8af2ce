// Runs stored examples again.
#pragma once

#include <functional>

#include "oracle/finding.h"
#include "oracle/oracle.h"
#include "oracle/reports/report.h"

namespace fixity {

struct Rechecked {
  std::vector<Example> failing;  ///< With today's answers.
  Tally tally;
};

/// The references must also give what an example says is expected. A subject is held to the
/// references.
Rechecked recheck(const std::vector<Example>& examples, Examiner& examiner);

/// One parser's answer to an example, if it is not the stated tree, or no error where one is
/// stated.
std::optional<std::string> find_difference(const Dialect& dialect, const Example& example,
                                           const Answer& answer);

struct BaselineOptions {
  std::string file;  ///< Empty for none.
  bool update = false;

  /// Reads it. A missing file is empty if it is to be updated.
  [[nodiscard]] Baseline load() const;
};

/// Applies a baseline to a finished report, or rewrites it. `still_fails` is asked about each entry
/// that the run did not meet, and gives no answer for one of another dialect.
void settle_baseline(Report& report, const BaselineOptions& options, const Baseline& baseline,
                     const std::function<std::optional<bool>(const BaselineEntry&)>& still_fails);

/// For a grammar, wrongly accepted input is only a warning, unless the run is strict. Warnings go
/// last.
void mark_warnings(Report& report);

}  // namespace fixity
