// Excuses those findings of a finished run that must not fail it: the known ones, and warnings.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "oracle/reports/report.h"

namespace fixity {

struct BaselineOptions {
  std::string file;  ///< Empty for none.
  bool update = false;

  /// Reads it. A missing file is empty if it is to be updated.
  [[nodiscard]] Baseline load() const;
};

/// Applies a baseline to a finished report, or rewrites it. `still_fails` is asked about each entry
/// that the run did not meet, and gives no answer for one that it cannot judge.
void excuse_known_failures(
    Report& report, const BaselineOptions& options, const Baseline& baseline,
    const std::function<std::optional<bool>(const BaselineEntry&)>& still_fails);

/// A subject whose replies change cannot pass. Beside findings that held when they were asked
/// again, that is only a note.
void weigh_unsteadiness(Report& report);

/// Input that a grammar wrongly accepts, and any minor fault, is only a warning unless the run is
/// strict. Warnings go last.
void mark_warnings(Report& report);

/// A subject that is lenient in many ways gets one error for it, and none beside a worse one; nor
/// does a leniency that decides no grouping. This comes after the baseline, and so never changes
/// whether a run fails.
void fold_leniency(Report& report);

/// A rewriter that changed nothing has been tested on nothing, which is an error.
void require_a_change(Report& report);

}  // namespace fixity
