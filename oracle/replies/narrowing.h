#pragma once

#include "oracle/examiner.h"

namespace fixity {

/// What `--only` and `--skip` leave out of a dialect. Each value is a pattern or a level's name, or
/// else a list of spellings and such names. Throws a `Failure` for one that selects nothing.
Examiner::Terms narrow(const Dialect& dialect, const std::vector<std::string>& only,
                       const std::vector<std::string>& skip);

}  // namespace fixity
