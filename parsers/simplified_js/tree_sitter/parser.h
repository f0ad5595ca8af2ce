#pragma once

#include <memory>

#include "parsers/core/parser.h"

namespace fixity::simplified_js::tree_sitter {

/// grammar.js, with a scanner that follows the scopes.
std::unique_ptr<Parser> make_parser(Trace trace = {});

}  // namespace fixity::simplified_js::tree_sitter
