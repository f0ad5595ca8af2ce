// How deep a parser may recurse. A depth alone cannot say: a thread may have a small stack, and a
// sanitized or unoptimized build has large frames.
#pragma once

#include <cstddef>
#include <optional>

#include "parsers/core/error.h"

namespace fixity {

/// Asks the system, so it is for depths that few inputs reach.
[[gnu::cold]] std::optional<Cause> refusal_when_deep(std::size_t depth);

/// Why a parser that is `depth` levels deep must go no further, if it must not.
inline std::optional<Cause> refusal_at(std::size_t depth) {
  constexpr std::size_t kShallow = 16;
  if (depth <= kShallow) return std::nullopt;
  return refusal_when_deep(depth);
}

}  // namespace fixity
