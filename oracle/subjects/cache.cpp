#include "oracle/subjects/cache.h"

#include <unistd.h>

#include <cstdlib>
#include <utility>

#include "parsers/text/failure.h"

namespace fixity {

std::filesystem::path cache_folder(const char* name) {
  for (const auto& [variable, below] :
       {std::pair("XDG_CACHE_HOME", "fixity"), std::pair("HOME", ".cache/fixity")}) {
    const char* base = std::getenv(variable);
    if (base == nullptr || *base == '\0') continue;
    const std::filesystem::path folder = std::filesystem::path(base) / below / name;
    std::error_code error;
    std::filesystem::create_directories(folder, error);
    if (access(folder.c_str(), W_OK) == 0) return folder;
  }
  throw Failure(
      "there is nowhere to keep what a grammar needs; set XDG_CACHE_HOME to a folder that can be "
      "written");
}

}  // namespace fixity
