// To the references a line break is a space. In Python, Go and JavaScript it can end a statement,
// so what a printer writes is also held to the dialect's `line_breaks` and `no_break`.
#pragma once

#include <optional>
#include <string>

#include "parsers/core/tree.h"
#include "parsers/dialect/dialect.h"

namespace fixity {

/// The token before the first line break that the language does not take for a space. `printed` is
/// the text of `tree`, and `before` is what the printer wrote ahead of that.
std::optional<std::string> find_bad_break(const Dialect& dialect, const Tree& tree,
                                          std::string_view before, std::string_view printed);

/// Takes out each line break that has a backslash before it.
void join_continued_lines(std::string& text);

}  // namespace fixity
