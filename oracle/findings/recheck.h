// Runs stored examples again.
#pragma once

#include "oracle/findings/baseline.h"
#include "oracle/references/oracle.h"
#include "oracle/tally.h"

namespace fixity {

struct Rechecked {
  std::vector<Example> failing;   ///< With today's answers.
  std::vector<Outcome> outcomes;  ///< One for each stored example.
  Tally tally;

  /// An example that could not be judged has not been seen to pass.
  [[nodiscard]] bool is_fixed() const {
    return failing.empty() && tally.untestable + tally.skipped == 0;
  }
};

/// The references must also give what an example says is expected. A subject is held to the
/// references.
Rechecked recheck(const std::vector<Example>& examples, Examiner& examiner);

/// Finds what long examples need today, which an older release did not store.
void renew_causes(const std::vector<Example*>& examples, Examiner& examiner);
/// The same for the entries of the examiner's dialect, if the baseline is an old one.
void renew_causes(Baseline& baseline, Examiner& examiner);

/// Nothing if the input cannot be judged.
std::optional<bool> fails_today(const std::string& input, Examiner& examiner);

/// One parser's answer to an example, if it is not the stated tree, or no error where one is
/// stated.
std::optional<std::string> find_difference(const Dialect& dialect, const Example& example,
                                           const Answer& answer);

}  // namespace fixity
