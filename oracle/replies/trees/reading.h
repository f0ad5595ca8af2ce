// A reply as its covers. Each operand has a name of its own, and the cover of a node is the set of
// operands under it, so a reply shows its grouping whatever its nodes are called.
#pragma once

#include <algorithm>

#include "oracle/replies/trees/calibration.h"

namespace fixity {

/// A bit for each operand of an input.
using Cover = std::uint64_t;
inline constexpr std::size_t kMostOperands = 64;

constexpr bool is_within(Cover inner, Cover outer) { return (inner & ~outer) == 0; }
/// As {a, b} does {b, c}.
constexpr bool cuts_across(Cover a, Cover b) {
  return (a & b) != 0 && !is_within(a, b) && !is_within(b, a);
}

/// One trait of a reply. Where its own node has no operand, it lies over those of the nearest
/// above.
struct Sighting {
  Trait trait = 0;
  Cover cover = 0;
  std::size_t rank = 0;           ///< Of two over one cover, the outer has the lower rank.
  std::size_t at = 0;             ///< The number of its word in the reply.
  const TraitUse* use = nullptr;  ///< Null if calibration never saw it.
  TraitKind kind = TraitKind::Word;
};

struct Reading {
  std::vector<Sighting> sightings;  ///< Sorted by trait.
  std::vector<Cover> covers;
  std::vector<std::size_t> ranks;  ///< Where each operand first comes.
  Cover found = 0;                 ///< The operands that are in a field for names.
  Cover mentioned = 0;             ///< Those that may be somewhere else.
  /// The rank of the node that holds the expression. What is above that tells of the whole input,
  /// as a count of nodes or a listing of its bytecode does.
  std::size_t top_rank = 0;
  bool repeats = false;  ///< An operand is under two nodes, as in a list of tokens.

  [[nodiscard]] bool has_node(Cover cover) const {
    return std::ranges::find(covers, cover) != covers.end();
  }
};

/// An input and the reply to it.
struct Exchange {
  const Tree& tree;  ///< It has the input's tokens, though perhaps not its parentheses.
  std::string_view input;
  std::string_view reply;
};

/// The leaves of a tree that a reply is expected to show, from left to right.
std::vector<std::size_t> shown_leaves(const Calibration& calibration, const Tree& tree);
/// Their names, without any sigil.
std::vector<std::string> operands_of(const Calibration& calibration, const Tree& tree);

/// The reply's own tree. A grammar's is made from the spans of its nodes.
RawTree raw_tree_of(const Calibration& calibration, const Exchange& exchange);

enum class Sightings : std::uint8_t {
  ThatMatter,  ///< Marks, and words that are not plain; none of them in the frame.
  All,
};

/// It finds no operand if the input has more than `kMostOperands`, or two of one name.
Reading read(const Calibration& calibration, const Exchange& exchange,
             Sightings kept = Sightings::ThatMatter);

}  // namespace fixity
