#pragma once

#include <memory>

#include "parsers/core/parser.h"

namespace fixity::tree_sitter {

/// grammar.js, run by the tree-sitter runtime.
std::unique_ptr<Parser> make_parser(DialectPtr dialect, Trace trace = {});

}  // namespace fixity::tree_sitter
