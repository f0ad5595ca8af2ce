// The contexts in which an input uses its operators. Fuzzing steers towards those not yet tried,
// which explores a subject on purpose even where its code cannot be seen.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "parsers/core/tree.h"
#include "parsers/dialect/dialect.h"

namespace fixity {

class Contexts {
 public:
  explicit Contexts(const Dialect& dialect);

  /// A hash for each context in the tree, valid until the next call:
  ///  - each operator in each slot of another, and how many parentheses it has there;
  ///  - the same over three generations, by level and form;
  ///  - the length of each run on one level, and the depth of nested parentheses and brackets.
  std::span<const std::uint32_t> of(const Tree& tree);

  /// Marks the tree's contexts in libFuzzer's extra counters.
  void count(const Tree& tree, std::span<std::uint8_t> counters);

 private:
  /// What lies above a node.
  struct Above {
    std::uint32_t edge = 0;
    std::uint32_t run = 0;
    std::uint32_t pairs = 0;
    std::uint32_t brackets = 0;
  };

  const Dialect& dialect_;
  std::vector<Above> above_;
  std::vector<std::uint32_t> hashes_;
};

}  // namespace fixity
