#pragma once

#include <span>
#include <string_view>

namespace fixity {

/// A file that the build copied into the binary; see cmake/embed.cmake.
struct EmbeddedFile {
  std::string_view name;  ///< Without folder or extension.
  std::string_view text;
};

/// corpus/dialects/, by name.
std::span<const EmbeddedFile> embedded_dialects();
/// corpus/seeds/, by the name of their dialect.
std::span<const EmbeddedFile> embedded_seeds();
/// oracle/subjects/runners/.
std::span<const EmbeddedFile> embedded_runners();

}  // namespace fixity
