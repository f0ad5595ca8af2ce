// All that fixity knows of a parser's replies. It asks each operator alone, and learns no more.
//
// An operator's marks are what its reply has that the reply to a lone name lacks, and that stays
// when the names and the spacing change. Each mark lies over some of its slots. Given
//
//   a       {type: Name, id: a}
//   a + b   {type: Binary, op: +, left: {type: Name, id: a}, right: {type: Name, id: b}}
//
// the marks of `+` are `type: Binary` and `op: +` over both slots, `left` over the first, and
// `right` over the second.
#pragma once

#include <map>
#include <unordered_map>

#include "oracle/replies/trees/words.h"
#include "oracle/subject_kind.h"
#include "oracle/subjects/subject.h"
#include "parsers/core/tree.h"
#include "parsers/dialect/dialect.h"

namespace fixity {

/// A bit for each of an operator's slots.
using SlotSet = std::uint32_t;

enum class TraitKind : std::uint8_t {
  Word,
  Number,
  FieldName,
  Side,  ///< A word with no field stands before, or after, the first operand of its node.
};

struct Mark {
  Trait trait = 0;
  SlotSet over = 0;
  TraitKind kind = TraitKind::Word;

  auto operator<=>(const Mark&) const = default;
};

/// What the reply to one operator alone has shown.
struct Portrait {
  bool is_known = false;
  std::vector<Mark> marks;
  SlotSet shown = 0;               ///< A reply may leave out a bare word, as the `b` of `a . b`.
  std::vector<std::size_t> order;  ///< The slots, as they come in the reply.
  SortSet lookalikes;     ///< The operators that its marks need not tell it from, and itself.
  bool balances = false;  ///< It nests `a + b + c + d` as `(a + b) + (c + d)`.
};

struct TraitUse {
  SortSet owners;  ///< The operators that have it as a mark.
  /// It shows no operator: a lone name, parentheses or the second item of a list has it too.
  bool is_plain = false;
  bool shows_parentheses = false;
  bool shows_literal = false;
};

struct Calibration {
  DialectPtr dialect;
  SubjectKind kind = SubjectKind::Tree;
  Notation notation;
  std::vector<Portrait> operators;
  std::unordered_map<Trait, TraitUse> traits;
  /// For each literal among the `operands`, the words that show it. It has no name, and so no
  /// cover.
  std::map<std::string, std::vector<Trait>, std::less<>> literals;
  /// Whether the reply to `(a + b) * c` has a node for `a + b`. Bytecode has none.
  bool has_nodes = true;
  SortSet accepted;
  SortSet taken_for_names;  ///< `typeof a` gets the reply of any two names.
  /// Without nodes: the operators whose reply changes with spaces or parentheses.
  SortSet unsettled;
};

/// Asks at most five questions for each operator, and a dozen about names and parentheses. Throws a
/// `Failure`, with what was sent and got, if the replies cannot be compared at all.
Calibration calibrate(Subject& subject, SubjectKind kind, const DialectPtr& dialect);

/// The same for a context, with a dozen questions unless it has operators of its own.
Calibration calibrate_in_context(Subject& subject, const Calibration& home,
                                 const DialectPtr& dialect);

/// The sets of operators that get one reply when they are alone. `kName` is a lone operand.
std::vector<std::vector<Sort>> synonyms(const Calibration& calibration);

}  // namespace fixity
