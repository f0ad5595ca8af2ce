// The steps that turn a table into a dialect. Only dialect.cpp calls them, in this order.
#pragma once

#include <string_view>

#include "parsers/dialect/dialect.h"

namespace fixity {

/// Fills `spellings` and `operators` from the patterns.
void read_patterns(Dialect& dialect);
/// Builds the tries of phrases, and refuses patterns that the next tokens cannot tell apart.
void build_phrases(Dialect& dialect);
/// Fills the sets of every slot.
void apply_limits(Dialect& dialect);
/// Refuses closing tokens that could also continue the expression that they close.
void check_closers(const Dialect& dialect);

/// A pattern with single spaces, as operators are named everywhere.
std::string normalize_pattern(std::string_view pattern);
/// `kNoSpelling` if the dialect has none such.
Spelling find_spelling(const Dialect& dialect, std::string_view text);
/// The spelling of `text`, added if it is new.
Spelling intern(Dialect& dialect, std::string_view text, std::uint32_t line);

[[noreturn]] void refuse(const Table& table, std::uint32_t line, std::string_view cause);

}  // namespace fixity
