// A table is a dialect as it was written: one struct for each part of the TOML file, unchecked.
// It is what gets mutated, shrunk and inferred. `Dialect` is the checked form that parsers use.
// docs/dialects.md explains every key.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "parsers/text/characters.h"
#include "parsers/text/written.h"

namespace fixity {

enum class Assoc : std::uint8_t { Left, Right, None, Chain };

struct Level {
  std::string name;
  std::optional<Assoc> assoc;
  std::vector<Written> operators;
  /// The level at which these operators claim their left operand, if not their own.
  std::string left_level;
  std::uint32_t line = 0;
};

/// Restricts what some slots of some operators may hold.
/// Each `Written` here is a selector: a pattern, a level's name, or a kind of operand.
struct Limit {
  std::vector<Written> operators;
  std::string slot;
  std::optional<Written> loosest;
  std::vector<Written> forbid;
  std::vector<Written> allow;
  std::vector<Written> only;
  std::vector<Written> keep_bare;
  std::vector<Written> unspecified;
  std::vector<Written> may_refuse;  ///< Some versions of the language refuse these.
  std::vector<Written> not_before;
  std::vector<Written> forbid_exposed;  ///< At any depth, unless brackets lie between.
  std::vector<Written> not_first;       ///< Runs of tokens that may not start the slot's text.
  std::vector<Written> not_last;        ///< Tokens that may not end it.
  /// Runs of tokens, with `_` for a gap, that leave an input unspecified wherever they stand.
  std::vector<Written> unspecified_tokens;
  bool anywhere = false;  ///< `unspecified` holds at any depth, and in parentheses too.
  bool parentheses = true;
  bool empty = true;
  bool later_pass = false;  ///< The grammar derives what this refuses, so a parser may accept it.
  std::string why;
  std::uint32_t line = 0;

  [[nodiscard]] bool leaves_unspecified() const {
    return !unspecified.empty() || !unspecified_tokens.empty();
  }
};

/// How a quote is written inside a string.
enum class Escape : std::uint8_t { Backslash, Doubled, None };

enum class Numbers : std::uint8_t {
  Integer,  ///< 12
  Decimal,  ///< also 1.5, 1., .5 and 1e-3
};

/// When a dot with no digit after it belongs to the number before it.
enum class FinalDot : std::uint8_t {
  UnlessDot,   ///< `1..2` is a range.
  Always,      ///< `1..a` is a member of `1.`
  UnlessName,  ///< `1.a` is a member of `1`, and `1..2` is still a range.
};

struct Comment {
  std::string open;
  std::string close;  ///< Empty if the comment ends with its line.
};

struct Lexicon {
  bool any_case = false;
  bool names = true;
  std::string sigil;
  std::string names_like;  ///< `A1` gives subjects `A1`, `B1` and so on. Empty for `a`, `b`.
  Numbers numbers = Numbers::Decimal;
  FinalDot final_dot = FinalDot::UnlessDot;
  bool hex = false;
  std::string quotes;  ///< Each character opens and closes a string.
  Escape escape = Escape::Backslash;
  std::vector<Comment> comments;
  std::vector<Written> reserved;
  std::vector<Written> soft;  ///< Keywords that are names wherever they start no operator.
  std::string open = "(";
  std::string close = ")";
  bool trailing_comma = false;
  bool spaces_matter = false;  ///< In the real language, as `a ? b : c` is not `a?b:c` in Ruby.
  // These three are for reading what a printer writes. To the references a line break is a space.
  std::vector<Written> line_breaks;  ///< Where an expression may have one; anywhere if empty.
  std::vector<Written> no_break;     ///< `yield _`, `_ ++`: tokens with none on the side of `_`.
  std::vector<Written> may_lead;     ///< Tokens that may also come before a run's first operand.
  std::uint32_t line = 0;

  /// The name that subjects get for these letters, without its sigil.
  [[nodiscard]] std::string shaped(std::string letters) const {
    if (names_like.empty()) return letters;
    if (names_like[0] != to_lower(names_like[0])) {
      std::ranges::transform(letters, letters.begin(), swap_case);
    }
    return letters + names_like.substr(1);
  }

  /// Null if no comment has a mark that closes it.
  [[nodiscard]] const Comment* block_comment() const {
    const auto block = std::ranges::find_if_not(comments, &std::string::empty, &Comment::close);
    return block == comments.end() ? nullptr : &*block;
  }
};

/// A statement with a place for an expression. Limits name it as they name `top`.
struct Context {
  std::string name;
  std::string wrap;
  std::vector<Written> only_here;  ///< Operators that need this context, as `a.#p` needs a class.
  std::uint32_t line = 0;
};

/// What reports and `--context` call the place of an input that is in no context of the dialect.
inline constexpr std::string_view kNoContext = "expression";

/// What a whole input is.
enum class Syntax : std::uint8_t { Expression, SimplifiedJs };

struct Table {
  std::string name;
  std::string about;
  std::string wrap;
  Syntax syntax = Syntax::Expression;
  /// An operand on the outside of an operator may not be looser than that operator.
  bool strict_levels = false;
  std::vector<Written> optional_chains;
  /// A printer may regroup a run of one of these, as `a && (b && c)` into `a && b && c`.
  std::vector<Written> regroupable;
  /// A run of one of these means the same however it groups. The regroupable ones are so too.
  std::vector<Written> associative;
  /// These stand only where a limit allows them, and never in parentheses: `f(...a)`.
  std::vector<Written> confined;
  Lexicon lexicon;
  std::vector<Level> levels;  ///< From loosest to tightest.
  std::vector<Limit> limits;
  /// What subjects get besides names: a number, a string, or a pattern that is closed on each side.
  std::vector<Written> operands;
  std::vector<Context> contexts;
  /// Operators that subjects get only as parts of `examples`, as a builder gets `_ . name`.
  std::vector<Written> only_in_examples;
  /// The user's expressions to fill and to nest. They are here so that a case holds them.
  std::vector<Written> examples;
  /// Built-in dialects for parts of the language that have operators of their own, as the patterns
  /// after `case` have. `check` goes on to their contexts.
  std::vector<Written> sublanguages;
  std::string context;  ///< The one that every input stands in, if any. Its limits replace `top`'s.
  std::string file;     ///< Where it was read from, for error messages.

  [[nodiscard]] bool names_a_context(const Written& selector) const {
    return std::ranges::count(contexts, selector.text, &Context::name) > 0;
  }
  /// False for a limit that is only about contexts other than `context`.
  [[nodiscard]] bool holds_here(const Limit& limit) const {
    return std::ranges::none_of(
               limit.operators,
               [&](const Written& selector) { return names_a_context(selector); }) ||
           std::ranges::count(limit.operators, context, &Written::text) > 0;
  }
};

}  // namespace fixity
