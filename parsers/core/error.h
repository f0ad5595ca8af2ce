#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "parsers/dialect/dialect.h"

namespace fixity {

enum class Cause : std::uint8_t {
  UnknownCharacter,
  UnclosedString,
  UnclosedComment,
  ExpectedOperand,
  ExpectedOperator,  ///< Or what closes `opener`, or the end of the input if there is none.
  NotAssociative,    ///< `other` and then `op`, on a level whose `assoc` is `none`.
  NeedsParentheses,  ///< `other` may not stand bare in a slot of `op`, or of the whole input.
  NotAllowed,        ///< `other` may not stand in a slot of `op` as written.
  CannotPrecede,     ///< The token may not follow `op`.
  CannotStart,       ///< The token may not start a slot of `op`, or the whole input.
  CannotEnd,
  Stated,  ///< `statement` says it all.
  TooDeep,
  StackFull,  ///< Within the cap on nesting, but too deep for this thread.
  TooLong,
};

/// Why an input has no tree. It holds no text of its own, so rejecting allocates nothing.
struct Error {
  Cause cause = Cause::Stated;
  std::size_t position = 0;  ///< In bytes.
  std::size_t length = 0;    ///< Of the token there; 0 at the end of the input.
  Sort op = kNoSort;
  Sort other = kNoSort;
  const Phrase* opener = nullptr;
  const char* statement = "";

  /// The input passed a cap, so the parser has given no verdict on it.
  [[nodiscard]] bool is_refusal() const {
    return cause == Cause::TooDeep || cause == Cause::StackFull || cause == Cause::TooLong;
  }
};

/// Counted from 1; the column is in characters.
struct Place {
  std::size_t line = 1;
  std::size_t column = 1;
};

Place place_of(std::string_view input, std::size_t position);

/// "expected an operand, found `*`"
std::string describe(const Error& error, const Dialect& dialect, std::string_view input);

/// The text round `position` and a caret below it, as two indented lines.
std::string point_at(std::string_view input, std::size_t position);

/// How messages name an operator: "`+`", "prefix `-`", "`? :`"; or a leaf: "a number".
std::string mention(const Dialect& dialect, Sort sort);

}  // namespace fixity
