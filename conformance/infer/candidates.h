#pragma once

#include <string>
#include <vector>

namespace fixity {

/// The patterns that `--operators` asks for. A spelling stands for its infix, prefix and postfix
/// forms, and `?:` for `_ ? _ : _`. A full pattern is a value of its own, or ends in a comma, or is
/// written without spaces, as `_[_]`. With no values, the spellings of all built-in dialects.
std::vector<std::string> candidate_patterns(const std::vector<std::string>& values);

}  // namespace fixity
