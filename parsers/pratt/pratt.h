#pragma once

#include <memory>

#include "parsers/core/parser.h"

namespace fixity::pratt {

/// Vaughan Pratt's top down operator precedence, as Douglas Crockford presents it.
std::unique_ptr<Parser> make_parser(DialectPtr dialect, Trace trace = {});

}  // namespace fixity::pratt
