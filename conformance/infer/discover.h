#pragma once

#include "conformance/infer/prober.h"

namespace fixity {

/// What became of a candidate.
struct Fate {
  enum class Kind : std::uint8_t { Found, Rejected, Undecided };
  std::string pattern;
  Kind kind = Kind::Found;
  std::string why;  ///< Empty for one that is in the table as it was asked.
};

inline constexpr std::string_view kRefused = "the subject refuses it";

struct Discovery {
  /// The operators that work, all on one level that has no `assoc` yet, and how operands are
  /// written.
  Table table;
  std::vector<Fate> fates;   ///< One for each candidate.
  bool was_stopped = false;  ///< Then the table has no operator.
};

/// Finds which candidates are operators of the subject's. Being accepted is not enough: the reply
/// must have a node of its own for it. `a ++ b` may be `a + + b`, `a ! b` a call with the argument
/// `! b`, `1 . 2` a number, and `typeof a` any word before an operand.
/// With no `operands`, it also finds what those look like.
Discovery discover_operators(Prober& prober, const std::vector<std::string>& candidates,
                             const std::optional<Lexicon>& operands);

/// Two patterns that begin alike must be on one level, which CoffeeScript's `_ ? _` and
/// `_ ? _ : _` are not. This takes the longer of such a pair out, and says whether there was one.
bool drop_a_longer_form(Discovery& discovery);

/// The discovered operators as a dialect in which every pair groups one way.
DialectPtr uniform_dialect(Table table, Assoc assoc);

}  // namespace fixity
