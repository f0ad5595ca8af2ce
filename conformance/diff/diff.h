#pragma once

#include "oracle/reports/report.h"

namespace fixity {

struct DiffOptions {
  DialectPtr first;
  DialectPtr second;
  std::optional<int> depth;
  /// Operators and lexical rules that only one has are listed, but are no difference.
  bool shared_only = false;
};

/// Holds the second dialect to the first, as if it were a subject, over the operators that both
/// have.
Report run_diff(const DiffOptions& options);

}  // namespace fixity
