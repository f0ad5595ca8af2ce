// A dialect answers one question: in `x A y B z`, which operator takes `y`? `A` does if its level
// is tighter, or the same and left-associative. `A` is the nearest unfinished operator and `B` the
// next one. Limits on slots then reject some of the trees that this rule builds.
//
// This header is data alone. The references each turn it into decisions in their own way.
#pragma once

#include <bitset>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "parsers/dialect/sort.h"
#include "parsers/dialect/table.h"

namespace fixity {

using SortSet = std::bitset<kNoSort + 1>;

/// An index into `Dialect::spellings`, or one of the values below.
using Spelling = std::uint16_t;
inline constexpr Spelling kAnyWord = 0xFFFE;  ///< The `name` of a pattern.
inline constexpr Spelling kNoSpelling = 0xFFFF;

/// Which sides of an operator are open.
enum class Form : std::uint8_t {
  Infix,    ///< `_ + _`, `_ ? _ : _`, `_ _`
  Prefix,   ///< `- _`, `if _ then _ else _`
  Postfix,  ///< `_ !`, `_ [ _ ]`, `_ . name`
  Closed,   ///< `[ _... ]`, `name ( _... )`
};

/// One element of a pattern.
struct Part {
  /// A `Word` is a `name`, or a literal such as `0` that stands for any of its kind. A `Sequence`
  /// is a list with no commas; only statements have one.
  enum class Kind : std::uint8_t { Token, Word, Operand, List, Sequence };
  Kind kind = Kind::Token;
  Spelling spelling = kNoSpelling;
  bool attached = false;  ///< Written with no space before it, as `int` in `(int)`.
};

/// A place for a child, and what it may hold. Each set is indexed by the child's sort.
struct Slot {
  enum class Kind : std::uint8_t { Left, Inner, List, Right, Word };
  Kind kind = Kind::Inner;
  bool may_be_empty = true;        ///< Lists only.
  Spelling literal = kNoSpelling;  ///< For a word that is a number or a string.
  /// Set for the slot before a tail. It is read as the right operand of this shorter operator.
  Sort read_as = kNoSort;
  SortSet bare;           ///< Allowed without parentheses.
  SortSet parenthesized;  ///< Allowed with them.
  SortSet exposed;        ///< Inner slots and lists: allowed at any depth outside brackets.
  SortSet keep_bare;      ///< Parentheses here change the meaning, so subjects never get them.
  SortSet unspecified;  ///< The dialect makes no claim when it is bare, so subjects are not asked.
  SortSet unspecified_within;  ///< Likewise, wherever in the slot it stands.
  SortSet may_refuse;          ///< When it is bare, a subject may refuse it, but not misread it.
  /// Whether any of the next three is set. They look further into the operand than at its sort.
  bool looks_inside = false;
  SortSet barred;  ///< Refused at any depth outside brackets.
  std::vector<std::vector<Spelling>> not_first;
  std::vector<Spelling> not_last;
};

struct Phrase;

struct Operator {
  std::string pattern;
  std::string head;  ///< Its name in an S-expression.
  std::vector<Part> parts;
  std::vector<Slot> slots;  ///< One for each part that is not a token.
  Form form = Form::Infix;
  Assoc assoc = Assoc::Right;
  int level = 0;       ///< 0 is the loosest.
  int left_level = 0;  ///< The level at which it claims its left operand.
  int list = -1;       ///< The index of its list slot, if it has one.
  /// A postfix operator of its level, applied to it without parentheses, still counts as it:
  /// `a?.b.c`.
  bool optional_chain = false;
  bool regroupable = false;
  bool associative = false;
  bool confined = false;
  bool is_operand = false;  ///< One of the table's `operands`. No level's name selects it.
  /// The token that, after its right operand, makes it a longer operator: `ESCAPE` for `_ LIKE _`.
  Spelling tail = kNoSpelling;
  /// Written with a final `_?`, so the same tokens occur with and without a right operand.
  bool optional_operand = false;
  /// A statement or a part of one, which grouping parentheses cannot enclose.
  bool statement = false;
  std::vector<Spelling> not_before;    ///< Tokens that may not follow it directly.
  std::vector<const Phrase*> phrases;  ///< Its way through the dialect's phrases.
  std::uint32_t line = 0;

  [[nodiscard]] bool open_left() const { return form == Form::Infix || form == Form::Postfix; }
  [[nodiscard]] bool open_right() const { return form == Form::Infix || form == Form::Prefix; }

  /// The slot of child number `position` in a node with `arity` children.
  [[nodiscard]] const Slot& slot(std::size_t position, std::size_t arity) const {
    const auto list_at = static_cast<std::size_t>(list);
    if (list < 0 || position < list_at) return slots[position];
    const std::size_t after_list = slots.size() - list_at - 1;
    return position + after_list < arity ? slots[list_at] : slots[position + slots.size() - arity];
  }
};

/// A run of a pattern's tokens with no operand among them: `not in`, `. name (`, `]`.
/// Patterns that begin alike share phrases, so the phrases form a trie. Wherever several
/// match, the longest wins.
struct Phrase {
  /// What comes after the phrase.
  enum class Then : std::uint8_t {
    End,              ///< Nothing: `op` is complete.
    Operand,          ///< The right operand of `op`.
    OptionalOperand,  ///< That, if the next token can start one; otherwise `bare_op` is complete.
    Inner,            ///< An expression, then one of `closers`.
    List,             ///< Expressions between commas, then one of `closers`.
    Group,            ///< An expression, then the closing parenthesis.
  };
  std::vector<Spelling> words;
  Then then = Then::End;
  Sort op = kNoSort;  ///< The operator, or the first of those that are still possible.
  Sort bare_op = kNoSort;
  const Slot* slot = nullptr;         ///< The inner slot or list that follows.
  std::vector<Phrase> closers;        ///< Longest first.
  std::vector<Phrase> tails;          ///< At most one token, which may follow the right operand.
  std::vector<const Phrase*> rivals;  ///< Longer phrases that begin with this one.
};

/// A number or a string among the table's `operands`.
struct Literal {
  Sort sort = kNumber;
  std::string text;
};

/// A checked table. It points into itself, so it lives behind a `DialectPtr` and is never copied.
struct Dialect {
  Dialect() = default;
  Dialect(const Dialect&) = delete;
  Dialect(Dialect&&) = delete;
  Dialect& operator=(const Dialect&) = delete;
  Dialect& operator=(Dialect&&) = delete;
  ~Dialect() = default;

  Table table;
  std::vector<std::string> spellings;
  std::vector<Operator> operators;
  std::vector<Phrase> value_phrases;     ///< May start an operand. Longest first.
  std::vector<Phrase> operator_phrases;  ///< May follow an operand. Longest first.
  Slot top;                              ///< Holds the whole input.
  Slot group;                            ///< Holds what stands in grouping parentheses.
  Sort juxtaposition = kNoSort;          ///< The operator `_ _`, if there is one.
  Spelling open = kNoSpelling;
  Spelling close = kNoSpelling;
  Spelling comma = kNoSpelling;  ///< Set if some operator has a list.
  /// The literal of a pattern that any whole number matches, and those for strings, by their quote.
  Spelling any_integer = kNoSpelling;
  std::vector<std::pair<char, Spelling>> any_strings;
  std::vector<bool> soft;  ///< By spelling; empty if no keyword is soft.
  /// With `kNoSpelling` for a gap.
  std::vector<std::vector<Spelling>> unspecified_tokens;
  std::vector<Literal> literals;
  SortSet elsewhere;         ///< The operators that need another context, or an example round them.
  SortSet only_in_examples;  ///< The second kind, about which the dialect does make its claims.
  SortSet only_here;         ///< Those that need this one.

  [[nodiscard]] const std::string& name() const { return table.name; }
  /// Its name, with its context if it has one: "javascript in for-init".
  [[nodiscard]] std::string title() const {
    return table.context.empty() ? name() : name() + " in " + table.context;
  }
  [[nodiscard]] const Lexicon& lexicon() const { return table.lexicon; }
  [[nodiscard]] bool is_soft(Spelling spelling) const {
    return spelling < soft.size() && soft[spelling];
  }
  [[nodiscard]] Spelling any_string(char quote) const {
    for (const auto& [its_quote, spelling] : any_strings) {
      if (its_quote == quote) return spelling;
    }
    return kNoSpelling;
  }
  /// Whether a node of this sort is one of the `operands`, or like one.
  [[nodiscard]] bool is_operand(Sort sort) const {
    return is_operator(sort) ? operators[sort].is_operand
                             : table.lexicon.names && (sort == kNumber || sort == kString);
  }
  /// The one that every input stands in; null if there is none.
  [[nodiscard]] const Context* context() const;
  /// Whether an input is a whole program, and not one expression.
  [[nodiscard]] bool has_programs() const { return table.syntax != Syntax::Expression; }
  [[nodiscard]] Sort operator_count() const { return static_cast<Sort>(operators.size()); }
  /// The operator with this pattern, or `kNoSort`.
  [[nodiscard]] Sort find(std::string_view pattern) const;
};

using DialectPtr = std::shared_ptr<const Dialect>;

/// Checks a table. Throws a `Failure` that names the file, the line and the cause.
DialectPtr compile(Table table);

/// The same operators, under the same sorts, for inputs that stand in one of its contexts. With
/// no name, for those that stand in none.
DialectPtr in_context(const Dialect& dialect, const std::string& name);

/// The same operators, under the same sorts, with every limit lifted and `none` read as `left`.
/// It says which operators an input holds when the dialect itself rejects that input.
DialectPtr without_limits(Table table);
inline DialectPtr without_limits(const Dialect& dialect) { return without_limits(dialect.table); }

}  // namespace fixity
