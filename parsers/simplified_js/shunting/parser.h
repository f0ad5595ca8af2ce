#pragma once

#include <memory>

#include "parsers/core/parser.h"

namespace fixity::simplified_js::shunting {

/// bart's expression parser, embedded in a hand-written statement parser.
std::unique_ptr<Parser> make_parser(Trace trace = {});

}  // namespace fixity::simplified_js::shunting
