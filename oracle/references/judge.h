// A slow, declarative check on the references, after Aasa, "Precedences in specifications and
// implementations of programming languages" (1995).
//
// The judge does not parse from left to right. For each stretch of tokens it lists every tree whose
// pattern fits, and keeps those that the rule allows. For `a + b * c` it builds both `(a + b) * c`
// and `a + (b * c)`, and drops the first: `+` is open at the right edge of `*`'s left operand, and
// would not have kept `b`. It works from the patterns and the written limits, so it also checks
// the phrases and the slots that the dialect's compiler makes of them.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "oracle/references/judge_limits.h"
#include "parsers/core/tree.h"
#include "parsers/dialect/dialect.h"

namespace fixity {

inline constexpr std::size_t kMaxJudgedTokens = 13;

class Judge {
 public:
  explicit Judge(const Dialect& dialect) : dialect_(dialect), limits_(dialect) {}

  /// Every tree that the dialect allows for `input`: none if it must be rejected, and more than one
  /// only if the dialect is ambiguous. No answer if the input is too long or holds statements.
  std::optional<std::vector<Tree>> allowed_trees(std::string_view input);

 private:
  const Dialect& dialect_;
  WrittenLimits limits_;
};

}  // namespace fixity
