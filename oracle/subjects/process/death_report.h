#pragma once

#include <string>
#include <string_view>

namespace fixity {

/// The part of a log that tells why a process died: from a sanitizer's or a runtime's report on.
std::string death_report(std::string_view log);

/// If the log holds a sanitizer's report, or ends a Python or Node program with an error that no
/// parser means as a rejection: which, and where, as "TypeError in parseUnary".
std::string internal_error_in(std::string_view log);

}  // namespace fixity
