#pragma once

#include "oracle/reports/report.h"

namespace fixity {

struct DiffOptions {
  DialectPtr first;
  DialectPtr second;
  std::optional<int> depth;
  /// Operators and lexical rules that only one has are listed, but are no difference.
  bool shared_only = false;
  std::size_t jobs = 1;
  std::optional<std::chrono::milliseconds> time;
  std::function<void(const Moment&)> on_progress = [](const Moment&) {};
  /// Polled often. Once it is true, the run ends with what it has.
  std::function<bool()> interrupted = [] { return false; };
};

/// Holds the second dialect to the first, as if it were a subject, over the operators that both
/// have.
Report run_diff(const DiffOptions& options);

}  // namespace fixity
