#pragma once

#include <string>
#include <vector>

namespace fixity {

/// The patterns that `--operators` asks for. A spelling stands for its infix, prefix and postfix
/// forms, and `?:` for `_ ? _ : _`. A full pattern is a value of its own, or ends in a comma, or is
/// written without spaces, as `_[_]`.
std::vector<std::string> asked_patterns(const std::vector<std::string>& values);

/// Those, and after them the operators of all built-in dialects, some more that are common in other
/// languages, and each of `spellings` in its three forms.
std::vector<std::string> with_usual_patterns(std::vector<std::string> patterns,
                                             const std::vector<std::string>& spellings);

}  // namespace fixity
