// The judge's own reading of a table's limits.
//
// The references and the printer all trust the sets that the dialect's compiler works out for each
// slot, so no comparison among them can show a fault in those sets. The judge never looks at them.
// It takes one child in one slot, and reads down the limits as they are written.
#pragma once

#include <cstdint>
#include <span>
#include <unordered_map>

#include "oracle/references/judge_tokens.h"
#include "parsers/dialect/dialect.h"

namespace fixity {

class WrittenLimits {
 public:
  /// One part of an operator's pattern; with `kNoSort`, the whole input.
  struct Hole {
    Sort op = kNoSort;
    std::size_t part = 0;
    bool before_tail = false;  ///< So it has no brackets of its own.
  };

  explicit WrittenLimits(const Dialect& dialect) : dialect_(dialect) {}

  bool takes_bare(Hole hole, Sort child) { return ruling(hole, child).bare; }
  bool takes_parenthesized(Hole hole, Sort child) { return ruling(hole, child).parenthesized; }
  /// Whether `child` may stand anywhere in the hole outside brackets.
  bool takes_exposed(Hole hole, Sort child) { return ruling(hole, child).exposed; }

  /// Whether the hole takes these tokens, which have these operators outside all brackets.
  [[nodiscard]] bool takes_text(Hole hole, std::span<const JudgedToken> tokens,
                                std::span<const Sort> exposed) const;

  [[nodiscard]] bool may_be_empty(Hole list) const;
  [[nodiscard]] bool may_precede(Sort op, Spelling next) const;
  [[nodiscard]] bool is_optional_chain(Sort op) const;

 private:
  struct Ruling {
    bool bare = true;
    bool parenthesized = true;
    bool exposed = true;
  };

  const Ruling& ruling(Hole hole, Sort child);
  [[nodiscard]] Ruling read_down(Hole hole, Sort child) const;
  [[nodiscard]] std::string_view side_of(Hole hole) const;
  [[nodiscard]] bool governs(const Limit& limit, Hole hole) const;
  [[nodiscard]] bool names(const Written& selector, Sort sort) const;
  [[nodiscard]] bool names(const std::vector<Written>& selectors, Sort sort) const;
  [[nodiscard]] bool is_looser(Sort child, Sort op) const;

  const Dialect& dialect_;
  std::unordered_map<std::size_t, Ruling> rulings_;
};

}  // namespace fixity
