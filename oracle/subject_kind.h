#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

namespace fixity {

/// What is held to a dialect, and how it shows its reading.
enum class SubjectKind : std::uint8_t {
  References,
  Tree,
  Source,
  Value,
  Grammar,
  Dialect,
  Rewrite
};

/// As flags, reports and cases spell them.
inline constexpr std::array<std::string_view, 7> kSubjectKindNames = {
    "references", "tree", "source", "value", "grammar", "dialect", "rewrite"};

constexpr bool prints_source(SubjectKind kind) {
  return kind == SubjectKind::Source || kind == SubjectKind::Rewrite;
}

constexpr std::string_view name_of(SubjectKind kind) {
  return kSubjectKindNames.at(static_cast<std::size_t>(kind));
}

constexpr std::optional<SubjectKind> subject_kind_named(std::string_view name) {
  for (std::size_t i = 0; i < kSubjectKindNames.size(); ++i) {
    if (kSubjectKindNames.at(i) == name) return static_cast<SubjectKind>(i);
  }
  return std::nullopt;
}

}  // namespace fixity
