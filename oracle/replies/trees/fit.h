// Whether a reading is that of one given tree.
//
// From the root down, each operator takes its marks from among the reply's sightings, each over the
// operands that its slots hold here. It needs enough of them to tell it from every other operator.
// Over one cover, as in `- ! a`, the inner operator's marks must come below the outer one's.
#pragma once

#include "oracle/replies/trees/reading.h"

namespace fixity {

/// A node of the reply that has an operator's marks, and that the tree has no use for.
struct Stray {
  Sort op = kNoSort;
  Cover cover = 0;
  bool is_foreign = false;  ///< It has a mark that no operator of the tree has.
};

struct Fit {
  /// From the best.
  enum class Degree : std::uint8_t {
    Whole,
    Flat,  ///< Each operator has its marks, but one has no node of its own.
    None,
  };
  Degree degree = Degree::Whole;
  std::vector<std::size_t> misfits;     ///< The nodes that keep it from being whole.
  std::vector<std::size_t> incomplete;  ///< Those that have enough of their marks, but not all.
  std::size_t marks_in_place = 0;
  std::vector<Stray> strays;
  bool has_left_overs = false;  ///< Some mark or unknown word is no operator's of the tree.
};

/// The cover of each node. The text of a leaf is its operand's number as one byte, or else empty.
std::vector<Cover> covers_of(const Tree& numbered);

Fit fit(const Calibration& calibration, const Tree& numbered, const Reading& reading);

}  // namespace fixity
