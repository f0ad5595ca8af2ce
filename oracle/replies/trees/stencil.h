// A stencil is a reply with its operands cut out. From the reply to `a + b`,
//
//   {type: Binary, op: +, left: {type: Name, id: a}, right: {type: Name, id: b}}
//
// comes {type: Binary, op: +, left: HOLE 0, right: HOLE 1}, since each side matches the stencil of
// a lone operand, {type: Name, id: NAME 0}. Which atoms are names is found by asking twice, with
// other names the second time.
#pragma once

#include <functional>
#include <optional>
#include <set>

#include "oracle/replies/trees/normalizer.h"

namespace fixity {

struct Stencil {
  /// Part of an atom's text: a literal, and then the name of a leaf, if it is not the last part.
  struct Segment {
    std::string literal;
    int leaf = -1;
  };

  enum class Kind : std::uint8_t {
    Fixed,  ///< An atom with this text, or a node with these items.
    Names,  ///< An atom made of `segments`.
    Any,    ///< An atom that changes with the names in some other way, as a hash does.
    Hole,   ///< Any expression, which fills `leaf`.
  };

  Kind kind = Kind::Fixed;
  Value::Type type = Value::Type::Text;
  std::uint64_t place = 0;
  bool has_key = false;
  int leaf = -1;
  std::uint64_t leaves = 0;  ///< A bit for each leaf that shows in it.
  std::string text;
  std::vector<Segment> segments;
  std::vector<Stencil> items;
};

/// The two sets of names that a fragment was asked with, in the order of its leaves.
struct Namings {
  std::vector<std::string> first;
  std::vector<std::string> second;
};

inline constexpr std::size_t kMaxStencilLeaves = 24;

/// Nothing unless the two replies differ only in their atoms. It has no holes yet.
std::optional<Stencil> make_stencil(const Value& first, const Value& second, const Namings& names);
/// One that matches just this value.
Stencil make_stencil(const Value& value);

/// What a match found in a hole, or as a name.
struct Binding {
  int leaf = -1;
  const Value* hole = nullptr;
  std::string_view name;
};

/// Fields that hold no operand, each known by its name or else by its position under a head.
using Fields = std::set<std::uint64_t>;

struct Match {
  const Fields& ignored;
  /// If set, a difference that holds no operand is noted here, and does not end the match.
  Fields* differences = nullptr;
  /// Says whether an item that the stencil lacks holds an operand. Needed with `differences`.
  const std::function<bool(const Value&)>* holds_operand = nullptr;
};

/// Appends to `bindings`, even where it fails.
bool matches(const Stencil& stencil, const Value& value, const Match& match,
             std::vector<Binding>& bindings);

bool has_holes(const Stencil& stencil);

/// The texts of its fixed atoms.
void add_atoms(const Stencil& stencil, std::set<std::string>& atoms);

/// The leaves in the order in which they first show.
std::vector<int> leaf_order(const Stencil& stencil);

}  // namespace fixity
