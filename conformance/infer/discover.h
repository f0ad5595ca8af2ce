#pragma once

#include "conformance/infer/prober.h"

namespace fixity {

struct Discovery {
  /// The operators that work, all on one level that has no `assoc` yet, and how operands are
  /// written.
  Table table;
  std::vector<std::string> remarks;
};

/// Finds which candidates are operators of the subject's. Being accepted is not enough: `a ++ b`
/// may be `a + + b`, `a // b` may end in a comment, and `typeof a` may be any word before an
/// operand.
Discovery discover_operators(Prober& prober, const std::vector<std::string>& candidates);

/// The discovered operators as a dialect in which every pair groups one way.
DialectPtr uniform_dialect(Table table, Assoc assoc);

}  // namespace fixity
