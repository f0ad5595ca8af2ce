// Hashes that are the same on every machine and in every release: ids and file names rest on them.
#pragma once

#include <fmt/format.h>

#include <cstdint>
#include <string>
#include <string_view>

namespace fixity {

/// FNV-1a.
inline std::uint64_t stable_hash(std::string_view text) {
  std::uint64_t hash = 0xCBF29CE484222325;
  for (const char c : text) hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001B3;
  return hash;
}

/// Six hexadecimal digits.
inline std::string short_hash(std::string_view text) {
  const std::uint64_t hash = stable_hash(text);
  return fmt::format("{:06x}", (hash ^ (hash >> 24U) ^ (hash >> 48U)) & 0xFFFFFFU);
}

}  // namespace fixity
