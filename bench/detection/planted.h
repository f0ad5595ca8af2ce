// What the scratch copy of the references gains: a switch for each fault, a reference that reads a
// changed table, and a meter on the oracle. No product code includes this file.
#pragma once

#include <cstddef>
#include <memory>

#include "parsers/references.h"

namespace fixity::planted {

/// The number of the code fault in PLANTED_FAULT, or 0. With PLANTED_CONDITION, it is 0 but while
/// an input that meets that condition is parsed.
extern int chosen;
void see(std::string_view input);

/// `made`, unless PLANTED_REFERENCE names this reference. Then it is one that reads `dialect` by
/// the table in the file PLANTED_TABLE.
std::unique_ptr<Parser> misread(Reference reference, const DialectPtr& dialect,
                                std::unique_ptr<Parser> (*make)(Reference, DialectPtr, Trace));

/// The meter is the file PLANTED_METER: three 64-bit numbers, shared by all processes of a run.
/// They are the cases so far, and the cases and the monotonic nanoseconds at the first detection.
void count_case();
void note_detection();

// For the faults' own use.

/// The first of the last `count` subtrees.
inline std::size_t first_of_last(const Tree& tree, std::size_t count) {
  std::size_t node = tree.root();
  while (--count > 0) node -= tree[node].size;
  return node;
}

/// How many operators the chain at `node` has.
inline int links_of(const Tree& tree, std::size_t node) {
  int links = 1;
  for (; tree[node].link == Link::Chained; node = tree.first_child(node)) ++links;
  return links;
}

/// How many commas the innermost open bracket has, among the `length` bytes before `here`.
inline int commas_before(const char* here, std::size_t length) {
  int commas = 0;
  for (int depth = 0; length-- > 0 && depth >= 0;) {
    const char c = *--here;
    if (c == ')' || c == ']') ++depth;
    if (c == '(' || c == '[') --depth;
    if (c == ',' && depth == 0) ++commas;
  }
  return commas;
}

}  // namespace fixity::planted
