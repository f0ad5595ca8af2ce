// How a printer's output stands to the tree that it should have.
#pragma once

#include <functional>

#include "parsers/core/tree.h"
#include "parsers/dialect/dialect.h"

namespace fixity {

/// From the closest to the farthest.
enum class Likeness : std::uint8_t {
  Same,       ///< But for new names, and for how a run of a regroupable operator nests.
  Commuted,   ///< And for the order of the operands of `+`, `*`, `==` and the like.
  Regrouped,  ///< The same operators and operands, in other places.
  Changed,
};

/// Whether a printer may give a new name to the leaf in this slot of this operator.
using MayRename = std::function<bool(Sort parent, Sort leaf)>;

/// Whether the same operators are outside the same optional chains, as `. c` is in `(a?.b).c`.
bool has_same_chains(const Dialect& dialect, const Tree& input, const Tree& printed);

Likeness likeness(const Dialect& dialect, const Tree& expected, const Tree& printed,
                  const MayRename& may_rename);

}  // namespace fixity
