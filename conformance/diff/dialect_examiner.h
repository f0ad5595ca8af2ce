#pragma once

#include "oracle/examiner.h"
#include "oracle/subjects/process/watch.h"

namespace fixity {

/// For each operator of `from`, the one with its pattern in `to`, or `kNoSort`.
std::vector<Sort> counterparts(const Dialect& from, const Dialect& to);

/// Writes each input of the first dialect in the second's spelling, and compares the two readings.
std::unique_ptr<Examiner> make_dialect_examiner(const DialectPtr& first, const DialectPtr& second,
                                                std::size_t jobs, Watch& watch);

}  // namespace fixity
