#include <cstdlib>

#include "tree_sitter/parser.h"

extern "C" {
void* tree_sitter_sums_external_scanner_create() { return nullptr; }
void tree_sitter_sums_external_scanner_destroy(void*) {}
unsigned tree_sitter_sums_external_scanner_serialize(void*, char*) { return 0; }
void tree_sitter_sums_external_scanner_deserialize(void*, const char*, unsigned) {}
bool tree_sitter_sums_external_scanner_scan(void*, TSLexer* lexer, const bool*) {
  while (lexer->lookahead == ' ') lexer->advance(lexer, true);
  if (lexer->lookahead == '/') std::abort();
  return false;
}
}
