// Asks each operator alone, with and without spaces and parentheses, and teaches the normalizer.
#pragma once

#include <map>

#include "oracle/replies/trees/normalizer.h"
#include "oracle/subjects/subject.h"
#include "parsers/print/layout.h"

namespace fixity {

struct WarmUp {
  Normalizer normalizer;
  std::vector<Tree> accepted;  ///< The operators that the subject takes alone, plain infix first.
  std::vector<std::string> replies;   ///< Its replies to those.
  std::vector<std::string> distinct;  ///< Those of them that no lesson may make equal.
  std::map<Sort, std::string> odd;    ///< Operators whose replies cannot be compared, and why.
  SortSet unsettled;          ///< Operators whose replies parentheses change in an unknown way.
  SortSet minds_parentheses;  ///< Those whose replies change when their operands have them.
  SortSet unknown_words;      ///< Operators whose keyword the subject takes for one more name.

  /// Keeps the lesson only if it makes the pairs equal and leaves the operators as distinct as they
  /// were. Otherwise the difference was no mere position or parenthesis.
  bool try_to_learn(std::span<const Normalizer::Pair> pairs);
};

/// Throws a `Failure`, with what was sent and got, if the subject's replies cannot be compared.
WarmUp warm_up(const Dialect& dialect, Subject& subject);

/// The tree's text with every token moved.
std::string widely_spaced(Layout& layout, const Tree& tree);

}  // namespace fixity
