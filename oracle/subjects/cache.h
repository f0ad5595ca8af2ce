#pragma once

#include <filesystem>

namespace fixity {

/// A folder under `$XDG_CACHE_HOME/fixity`, which is made if need be.
std::filesystem::path cache_folder(const char* name);

}  // namespace fixity
