#pragma once

#include "oracle/replies/trees/normalizer.h"

namespace fixity {

/// The first place at which two replies differ, and what each has there.
struct Difference {
  std::string where;  ///< `body.left[1]`, or `character 40`; empty for the whole reply.
  std::string first;
  std::string second;
};

Difference find_difference(const Value& first, const Value& second);

/// On one line, and cut short.
std::string sketch(const Value& value);

}  // namespace fixity
