// How a subject stands to the languages that fixity knows.
#pragma once

#include "conformance/infer/observe.h"

namespace fixity {

struct Kinship {
  std::string nearest;  ///< A built-in dialect's name; empty if none shares a pair of operators.
  std::size_t shared_operators = 0;
  std::vector<std::string> differences;  ///< From that one, as edits.
  std::vector<std::string> oddities;     ///< Readings that hardly any built-in dialect has.
};

Kinship find_kinship(const Observations& observations);

}  // namespace fixity
