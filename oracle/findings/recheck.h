// Runs stored examples again.
#pragma once

#include "oracle/findings/finding.h"
#include "oracle/references/oracle.h"
#include "oracle/tally.h"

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

}  // namespace fixity
