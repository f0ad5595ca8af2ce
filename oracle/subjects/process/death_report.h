#pragma once

#include <string>
#include <string_view>

namespace fixity {

/// The part of a log that tells why a process died: from a sanitizer's or a runtime's report on.
std::string death_report(std::string_view log);

}  // namespace fixity
