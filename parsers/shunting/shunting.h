#pragma once

#include <memory>

#include "parsers/core/parser.h"

namespace fixity::shunting {

/// The operator precedence parser that bart described on PerlMonks.
std::unique_ptr<Parser> make_parser(DialectPtr dialect, Trace trace = {});

struct Prefix {
  std::optional<Error> error;  ///< Set if no expression starts the text.
  std::size_t length = 0;      ///< Where the expression ends, in bytes.
};

/// Parses the longest expression at the start of `text`, so that another parser can go on from
/// there. In `a + b * ; c` that is `a + b`.
Prefix parse_prefix(DialectPtr dialect, std::string_view text, Tree& tree);

}  // namespace fixity::shunting
