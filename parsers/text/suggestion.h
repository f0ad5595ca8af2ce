#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace fixity {

/// "; did you mean `x`?" for the known word nearest to a mistyped one, or "" if none is near.
std::string did_you_mean(std::string_view mistyped, const std::vector<std::string>& known);

}  // namespace fixity
