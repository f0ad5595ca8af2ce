// Names in a text that the dialect may not be able to parse: a wrapped input, or a subject's
// output.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "parsers/dialect/dialect.h"

namespace fixity {

/// Whether the word spells an operator, or is reserved.
bool is_keyword(const Dialect& dialect, std::string_view word);

/// Each once, in order. Keywords, members such as the `b` of `a . b`, and words in strings are
/// none.
std::vector<std::string> names_in(const Dialect& dialect, std::string_view text);

/// The text with these names replaced, wherever they are names.
std::string with_names_replaced(const Dialect& dialect, std::string_view text,
                                const std::map<std::string, std::string>& replacements);

}  // namespace fixity
