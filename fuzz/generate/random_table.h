// Tables are data, so they are fuzzed too. A random dialect is a small table after many mutations.
#pragma once

#include "fuzz/generate/random.h"
#include "parsers/dialect/dialect.h"

namespace fixity {

inline constexpr const char* kRandomName = "random";
inline bool is_random(const Dialect& dialect) { return dialect.name() == kRandomName; }

/// The dialect with one change to its table, or the dialect itself if no change tried was valid.
DialectPtr mutate_dialect(Random& random, const DialectPtr& dialect);

DialectPtr random_dialect(Random& random);

}  // namespace fixity
