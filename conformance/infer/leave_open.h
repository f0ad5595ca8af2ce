// An inferred table must claim only what its subject does. These add the `unspecified` limits.
#pragma once

#include "conformance/infer/observe.h"
#include "oracle/findings/finding.h"

namespace fixity {

/// The pairs whose grouping was not seen.
void leave_guesses_open(Table& table, const Observations& observations);

/// How much is left open for an input that the table gets wrong.
enum class Breadth : std::uint8_t {
  Input,     ///< Its cell; or, for a longer one, its tokens in their order.
  Nesting,   ///< Its second operator, anywhere inside its outermost one.
  Operator,  ///< Its outermost operator.
};

/// The examples of a finding that the subject has beside this table.
void leave_open(Table& table, const Finding& finding, Breadth breadth, const std::string& why);

}  // namespace fixity
