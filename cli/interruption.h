#pragma once

#include <functional>

namespace fixity::cli {

/// From now on, Ctrl-C and SIGTERM only make the function that this returns say yes.
std::function<bool()> catch_interruptions();

}  // namespace fixity::cli
