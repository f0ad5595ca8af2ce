#include "oracle/finding.h"

#include <fmt/core.h>

#include <algorithm>

#include "oracle/shrinks.h"
#include "parsers/core/characters.h"

namespace fixity {

std::string Example::key() const {
  std::vector<std::string> sorted = operators;
  std::ranges::sort(sorted);
  const Kind grouped = kind == Kind::Associativity ? Kind::Precedence : kind;
  return fmt::format("{} {} {}", name_of(grouped), blamed,
                     sorted.empty() ? input : join(sorted, "\t"));
}

bool Finding::in_baseline() const { return std::ranges::all_of(examples, &Example::in_baseline); }

/// FNV-1a.
std::uint64_t stable_hash(std::string_view text) {
  std::uint64_t hash = 0xCBF29CE484222325;
  for (const char c : text) hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001B3;
  return hash;
}

std::string short_hash(std::string_view text) {
  const std::uint64_t hash = stable_hash(text);
  return fmt::format("{:06x}", (hash ^ (hash >> 24U) ^ (hash >> 48U)) & 0xFFFFFFU);
}

bool is_smaller(const Example& a, const Example& b) {
  if (a.operators.size() != b.operators.size()) return a.operators.size() < b.operators.size();
  if (a.input.size() != b.input.size()) return a.input.size() < b.input.size();
  return is_simpler(a.input, b.input);
}

}  // namespace fixity
