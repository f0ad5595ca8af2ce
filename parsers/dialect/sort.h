#pragma once

#include <cstdint>

#include "parsers/caps.h"

namespace fixity {

/// What a node is: the index of one of the dialect's operators, or one of the leaves below.
using Sort = std::uint16_t;
inline constexpr Sort kName = kMaxOperators;
inline constexpr Sort kNumber = kName + 1;
inline constexpr Sort kString = kName + 2;
inline constexpr Sort kWord = kName + 3;  ///< Fills the `name` in a pattern such as `_ . name`.
inline constexpr Sort kNoSort = kName + 4;

constexpr bool is_operator(Sort sort) { return sort < kName; }

}  // namespace fixity
