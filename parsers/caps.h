// The caps on size: how large an input, a dialect or a reply may be. docs/caps.md states them.
#pragma once

#include <cstddef>

namespace fixity {

/// The tree-sitter grammar has rules for this many levels; grammar.js holds the same number.
inline constexpr std::size_t kMaxLevels = 40;
inline constexpr std::size_t kMaxOperators = 500;
inline constexpr std::size_t kMaxPatternParts = 32;
inline constexpr std::size_t kMaxSpellings = 4000;
/// Open brackets, and for `pratt` also the unfinished operators that it recurses through.
inline constexpr std::size_t kMaxDepth = 10000;
inline constexpr std::size_t kMaxInputBytes = std::size_t{64} << 20U;
inline constexpr std::size_t kMaxDialectBytes = std::size_t{1} << 20U;
inline constexpr std::size_t kMaxReplyBytes = std::size_t{16} << 20U;

}  // namespace fixity
