#pragma once

#include <cstdint>
#include <string>

namespace fixity {

/// Text from a file, with its line for error messages (0 if it came from no file).
struct Written {
  std::string text;
  std::uint32_t line = 0;
};

}  // namespace fixity
