// The first half of calibration: how a subject writes names and positions.
#pragma once

#include "oracle/replies/trees/reading.h"

namespace fixity {

/// One question of a calibration, and its reply.
struct Specimen {
  Tree tree;
  std::string input;
  Reply reply;

  [[nodiscard]] Exchange exchange() const { return {tree, input, reply.text}; }
};

/// One tree, asked in three ways. The last two may have been rejected.
struct Variants {
  Specimen plain;
  Specimen renamed;
  Specimen spaced;
};

/// `all` starts with a lone operand, and then has the plainest operator. The calibration's own
/// notation must be empty, and its portraits must show every slot.
Notation find_notation(const Calibration& calibration, std::span<const Variants> all);

}  // namespace fixity
