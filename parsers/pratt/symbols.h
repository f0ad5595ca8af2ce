// The symbol table: what each token means at the start of an operand (nud) and after one (led).
#pragma once

#include <vector>

#include "parsers/dialect/dialect.h"

namespace fixity::pratt {

/// An operator, and how strongly it pulls on the operand to its left and on the one to its right.
struct Binding {
  const Operator* op = nullptr;
  int left_power = 0;
  int right_power = 0;
  /// Set if it is a binary operator with no rule but those of its two slots, as most are.
  const Slot* plain_slots = nullptr;
};

/// A way to go on after an operand. Ending tokens have a power of 0.
struct Led {
  const Phrase* phrase = nullptr;  ///< Null for juxtaposition.
  int power = 0;
  Sort op = kNoSort;
  bool is_infix_token = false;  ///< One token and then an operand, as most are.
};

/// What one token can begin.
struct Symbol {
  const Phrase* nud = nullptr;
  Led led;
  bool may_close = false;  ///< It can end what stands between two tokens of some operator.
  bool is_tail = false;

  /// Phrases of several tokens, longest first. One that matches goes before the token alone.
  std::vector<const Phrase*> longer_nuds;
  std::vector<Led> longer_leds;
};

class SymbolTable {
 public:
  explicit SymbolTable(const Dialect& dialect) : symbols_(dialect.spellings.size() + 2) {
    for (const Operator& op : dialect.operators) {
      // With a right power just under its level's, an operator lets its equals take the operand.
      const int yield = op.assoc == Assoc::Right ? 1 : 0;
      const bool is_plain = op.form == Form::Infix && op.slots.size() == 2 &&
                            op.not_before.empty() && op.assoc != Assoc::Chain &&
                            !op.slots[0].looks_inside && !op.slots[1].looks_inside;
      bindings_.push_back({.op = &op,
                           .left_power = 10 * (op.left_level + 1),
                           .right_power = (10 * (op.level + 1)) - yield,
                           .plain_slots = is_plain ? op.slots.data() : nullptr});
    }
    for (const Phrase& nud : dialect.value_phrases) {
      Symbol& symbol = symbols_[index(nud.words[0])];
      (nud.words.size() == 1 ? symbol.nud : symbol.longer_nuds.emplace_back()) = &nud;
      note_closers(nud);
    }
    for (const Phrase& led : dialect.operator_phrases) {
      Symbol& symbol = symbols_[index(led.words[0])];
      const bool is_token = led.words.size() == 1;
      (is_token ? symbol.led : symbol.longer_leds.emplace_back()) = {
          .phrase = &led,
          .power = bindings_[led.op].left_power,
          .op = led.op,
          .is_infix_token = is_token &&
                            dialect.operators[led.op].parts[1].kind == Part::Kind::Token &&
                            led.then == Phrase::Then::Operand && led.tails.empty()};
      note_closers(led);
    }
    symbols_[index(dialect.comma)].may_close = true;
  }

  [[nodiscard]] const Symbol& operator[](Spelling spelling) const {
    return symbols_[index(spelling)];
  }
  [[nodiscard]] const Binding& binding(Sort op) const { return bindings_[op]; }

 private:
  void note_closers(const Phrase& opener) {
    for (const Phrase& closer : opener.closers) {
      symbols_[index(closer.words[0])].may_close = true;
      note_closers(closer);
    }
    for (const Phrase& tail : opener.tails) {
      symbols_[index(tail.words[0])].may_close = symbols_[index(tail.words[0])].is_tail = true;
      note_closers(tail);
    }
  }

  /// Wraps round, so that the two spellings at the top of the range come first.
  static std::size_t index(Spelling spelling) { return static_cast<Spelling>(spelling - kAnyWord); }

  std::vector<Symbol> symbols_;
  std::vector<Binding> bindings_;
};

}  // namespace fixity::pratt
