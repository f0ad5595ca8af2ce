#pragma once

#include <cstdint>
#include <map>
#include <string>

namespace fixity {

inline constexpr int kPositionFormat = 1;

/// How far the runs in a folder have come, so that the next one goes on from there.
struct Position {
  std::int64_t runs = 0;
  /// For each list of pairs, by its hash: a byte for each pair, with how often it has been asked.
  std::map<std::string, std::string> asked;

  [[nodiscard]] bool has_asked_all() const;
  void merge(const Position& other);
};

std::string write_position(const Position& position);
Position read_position(std::string_view text, std::string_view file);

}  // namespace fixity
