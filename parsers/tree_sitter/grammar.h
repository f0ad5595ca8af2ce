#pragma once

#include <tree_sitter/api.h>

/// Defined in generated/parser.c.
extern "C" const TSLanguage* tree_sitter_fixity_expression();
