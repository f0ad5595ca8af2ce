// Trees that break one limit, and are right in all else.
//
// Random trees seldom try a limit that needs several operators in a row, as `a?.b(c, d, e).f = 1`
// does. So this starts from a slot and an operand that it refuses, and puts a few operators with
// plain operands between the two.
#pragma once

#include <vector>

#include "fuzz/generate/random.h"
#include "oracle/trees/operands.h"

namespace fixity {

class Offences {
 public:
  Offences(const Dialect& dialect, const SortSet& left_out);

  [[nodiscard]] bool empty() const { return places_.empty(); }
  /// It has no parentheses, or one pair on the way to the operand.
  void generate(Random& random, Tree& tree) const;

 private:
  /// Slots of one level that refuse the same operands.
  struct Place {
    std::vector<Sort> operators;
    std::size_t slot = 0;
    std::vector<Sort> refused;  ///< From the loosest.
  };

  [[nodiscard]] Tree with_some_items(Random& random, Sort op) const;

  const Dialect& dialect_;
  Operands operands_;
  std::vector<Sort> usable_;
  std::vector<Place> places_;
};

}  // namespace fixity
