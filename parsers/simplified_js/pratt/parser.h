#pragma once

#include <memory>

#include "parsers/core/parser.h"

namespace fixity::simplified_js::pratt {

/// Crockford's method: each symbol has a nud, a led and a std.
std::unique_ptr<Parser> make_parser(Trace trace = {});

}  // namespace fixity::simplified_js::pratt
