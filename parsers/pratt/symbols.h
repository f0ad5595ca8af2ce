// The symbol table: what each token means at the start of an operand (nud) and after one (led).
#pragma once

#include <vector>

#include "parsers/core/dialect.h"

namespace fixity::pratt {

/// How strongly an operator pulls on the operand to its left, and on the one to its right.
/// Ending tokens have a left power of 0.
struct Powers {
  int left = 0;
  int right = 0;
};

/// The phrases that begin with one token, longest first.
struct Symbol {
  std::vector<const Phrase*> nuds;
  std::vector<const Phrase*> leds;
};

class SymbolTable {
 public:
  explicit SymbolTable(const Dialect& dialect) : symbols_(dialect.spellings.size() + 2) {
    for (const Phrase& nud : dialect.value_phrases)
      symbols_[index(nud.words[0])].nuds.push_back(&nud);
    for (const Phrase& led : dialect.operator_phrases) {
      symbols_[index(led.words[0])].leds.push_back(&led);
    }
    for (const Operator& op : dialect.operators) {
      // With a right power just under its level's, an operator lets its equals take the operand.
      const int yield = op.assoc == Assoc::Right ? 1 : 0;
      powers_.push_back({.left = 10 * (op.left_level + 1), .right = (10 * (op.level + 1)) - yield});
    }
  }

  [[nodiscard]] const Symbol& operator[](Spelling spelling) const {
    return symbols_[index(spelling)];
  }
  [[nodiscard]] Powers powers(Sort op) const { return powers_[op]; }

 private:
  /// Wraps round, so that the two spellings at the top of the range come first.
  static std::size_t index(Spelling spelling) { return static_cast<Spelling>(spelling - kAnyWord); }

  std::vector<Symbol> symbols_;
  std::vector<Powers> powers_;
};

}  // namespace fixity::pratt
