#pragma once

#include <cstddef>
#include <cstdint>

namespace fixity {

/// One worker's part of the work: of its shard's part, by any numbering of that work.
struct Share {
  std::size_t shard = 0;
  std::size_t shards = 1;
  std::size_t job = 0;
  std::size_t jobs = 1;

  [[nodiscard]] bool has(std::uint64_t number) const {
    return number % shards == shard && (number / shards) % jobs == job;
  }
};

}  // namespace fixity
