#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "parsers/dialect/dialect.h"

namespace fixity {

/// A built-in dialect by its name, or else a dialect file by its path.
DialectPtr load_dialect(const std::string& name_or_path);

/// A dialect from a text, which may extend only a built-in one. `file` is for error messages.
DialectPtr dialect_from_text(std::string_view text, std::string_view file = "dialect");

std::vector<std::string> built_in_names();
std::vector<DialectPtr> built_in_dialects();

/// The file of a built-in dialect, comments and all. Throws if there is no such dialect.
std::string_view built_in_text(std::string_view name);

}  // namespace fixity
