#pragma once

#include <functional>
#include <optional>
#include <string_view>

#include "parsers/core/error.h"
#include "parsers/core/tree.h"

namespace fixity {

/// Receives one line for each step of a parse.
using Trace = std::function<void(std::string_view step)>;

/// Turns text into a tree for one dialect. A parser keeps its buffers between inputs.
class Parser {
 public:
  Parser() = default;
  Parser(const Parser&) = delete;
  Parser(Parser&&) = delete;
  Parser& operator=(const Parser&) = delete;
  Parser& operator=(Parser&&) = delete;
  virtual ~Parser() = default;

  /// Replaces `tree` with the reading of `input`. After an error, `tree` means nothing.
  std::optional<Error> parse(std::string_view input, Tree& tree) {
    tree.clear();
    if (input.size() > kMaxInputBytes) return Error{.cause = Cause::TooLong};
    return read(input, tree);
  }

 private:
  virtual std::optional<Error> read(std::string_view input, Tree& tree) = 0;
};

}  // namespace fixity
