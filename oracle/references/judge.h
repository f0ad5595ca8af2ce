// A slow, declarative check on the references, after Aasa, "Precedences in specifications and
// implementations of programming languages" (1995).
//
// The judge does not parse from left to right. For each stretch of tokens it lists every tree whose
// pattern fits, and keeps those that the rule allows. For `a + b * c` it builds both `(a + b) * c`
// and `a + (b * c)`, and drops the first: `+` is open at the right edge of `*`'s left operand, and
// would not have kept `b`. It works from the patterns, so it also checks the dialect's phrases.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "parsers/dialect/dialect.h"

namespace fixity {

inline constexpr std::size_t kMaxJudgedTokens = 13;

/// Every tree that the dialect allows for `input`: none if it must be rejected, and more than one
/// only if the dialect is ambiguous. No answer if the input is too long or holds statements.
std::optional<std::vector<Tree>> judge(const Dialect& dialect, std::string_view input);

}  // namespace fixity
