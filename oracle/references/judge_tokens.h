#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "parsers/dialect/dialect.h"

namespace fixity {

struct JudgedToken {
  std::string_view text;
  Spelling spelling = kNoSpelling;
  Sort leaf = kNoSort;
};

/// The judge's own lexer: at each place it tries every length, longest first, and takes the first
/// text that is a token. Nothing if some text is no token.
std::optional<std::vector<JudgedToken>> cut_for_judge(const Dialect& dialect,
                                                      std::string_view input);

}  // namespace fixity
