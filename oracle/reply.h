#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace fixity {

/// What a subject says to one text.
struct Reply {
  enum class Kind : std::uint8_t {
    Text,
    Rejection,
    Crash,
    Timeout,
    Unasked,  ///< An earlier line of its batch crashed or hung, or else the run was stopped.
  };
  Kind kind = Kind::Unasked;
  std::string text;
  std::string detail;  ///< For a crash: the subject's last words.
  std::string log;     ///< For a rejection by a command with `@@`: all that it wrote.
  /// For a rejection that is an internal error, such as an `AttributeError`: which, and where.
  std::string place;
  /// Why a rejection says nothing of the input's syntax.
  enum class Excuse : std::uint8_t {
    None,
    SkipIf,
    InputThrows,  ///< The subject ran the input, as a builder does, and that raised the error.
  };
  Excuse excuse = Excuse::None;
  /// Why an interpreted grammar may not have answered as its generated parser would.
  enum class Doubt : std::uint8_t {
    None,
    Predicate,  ///< The parse met one.
    Conflicts,  ///< Lark's LALR has some, so this is Earley's reply.
  };
  Doubt doubt = Doubt::None;

  [[nodiscard]] bool accepted() const { return kind == Kind::Text; }
  [[nodiscard]] bool is_fatal() const { return kind == Kind::Crash || kind == Kind::Timeout; }
  [[nodiscard]] bool ends_batch() const { return is_fatal() || kind == Kind::Unasked; }

  /// A line that starts with `error` is a rejection. A runner puts the place of an internal error
  /// at its end, after a unit separator; or `the input`, if that is what raised it. An interpreter
  /// puts `a predicate` or `conflicts` there, after any reply.
  static Reply from_line(std::string_view line);
};

}  // namespace fixity
