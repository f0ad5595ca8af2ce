#pragma once

#include "conformance/infer/discover.h"
#include "conformance/infer/infer.h"
#include "conformance/infer/observe.h"

namespace fixity {

/// Puts what `infer` has seen into words: the remarks, the report's listings, and the file, which
/// is `table` under the remarks. With no `observations`, there is no file.
void add_commentary(Inferred& inferred, const InferOptions& options, const Discovery& discovery,
                    const Observations* observations, const Table& table);

}  // namespace fixity
