// The external scanner: it reads words and the braces of scopes, and follows the scopes to tell
// keywords from variables.
#include "parsers/simplified_js/tree_sitter/scanner.h"

#include <algorithm>
#include <array>
#include <optional>
#include <string_view>

#include "parsers/caps.h"
#include "parsers/simplified_js/tree_sitter/generated/tree_sitter/parser.h"

namespace fixity::simplified_js::tree_sitter {
namespace {

/// In the order of `externals` in grammar.js.
enum External : std::uint8_t {
  kIdentifier,
  kNewName,
  kPropertyName,
  kBlockStart,
  kScopeEnd,
  kVarWord,
  kIfWord,
  kElseWord,
  kWhileWord,
  kBreakWord,
  kReturnWord,
  kFunctionWord,
  kTypeofWord,
  kConstant,
};

constexpr auto kKeywords = std::to_array<std::pair<std::string_view, External>>({
    {"var", kVarWord},
    {"if", kIfWord},
    {"while", kWhileWord},
    {"break", kBreakWord},
    {"return", kReturnWord},
    {"function", kFunctionWord},
    {"typeof", kTypeofWord},
    {"true", kConstant},
    {"false", kConstant},
    {"null", kConstant},
    {"pi", kConstant},
    {"Object", kConstant},
    {"Array", kConstant},
    {"this", kConstant},
});

// tree-sitter creates a scanner without arguments, so this is the way in.
thread_local ScannerState* active_state = nullptr;

void count_name(ScannerState& state, const char* misuse) {
  if (state.misuse != nullptr) return;
  state.misuse = misuse;
  if (misuse == nullptr) ++state.names_before_misuse;
}

void open_scope(ScannerState& state) {
  state.scopes.emplace_back();
  state.too_deep = state.too_deep || state.scopes.size() > kMaxDepth;
}

/// The first scope to use a keyword reserves it; scopes inside that one do not reserve it again.
void reserve(ScannerState& state, const std::string& word) {
  const auto nearest =
      std::find_if(state.scopes.rbegin(), state.scopes.rend(), [&](const auto& scope) {
        return scope.keywords.contains(word) || scope.variables.contains(word);
      });
  if (nearest == state.scopes.rend() || !nearest->keywords.contains(word)) {
    state.scopes.back().keywords.insert(word);
  }
}

External classify(ScannerState& state, const std::string& word, const bool* valid) {
  ScannerState::Scope& scope = state.scopes.back();
  if (valid[kPropertyName]) return kPropertyName;
  if (valid[kNewName]) {
    const char* misuse =
        scope.variables.insert(word).second ? nullptr : "already defined in this scope";
    count_name(state, scope.keywords.contains(word) ? "already reserved in this scope" : misuse);
    return kNewName;
  }
  if (valid[kElseWord] && word == "else") {
    count_name(state, scope.variables.contains(word) ? "already defined in this scope" : nullptr);
    reserve(state, word);
    return kElseWord;
  }
  const bool is_variable = std::ranges::any_of(
      state.scopes, [&](const auto& outer) { return outer.variables.contains(word); });
  const auto* keyword =
      std::ranges::find(kKeywords, word, [](const auto& entry) { return entry.first; });
  if (is_variable || keyword == kKeywords.end()) {
    count_name(state, is_variable ? nullptr : "undefined name");
    return kIdentifier;
  }
  if (keyword->second == kFunctionWord) {
    open_scope(state);
  } else {
    reserve(state, word);
  }
  return keyword->second;
}

std::optional<External> scan(ScannerState& state, TSLexer& lexer, const bool* valid) {
  // Only error recovery allows both.
  if ((valid[kIdentifier] && valid[kNewName]) || state.too_deep) return std::nullopt;
  const auto between = [&](char low, char high) {
    return lexer.lookahead >= low && lexer.lookahead <= high;
  };
  const auto at_letter = [&] { return between('a', 'z') || between('A', 'Z'); };
  while (lexer.lookahead <= ' ' && !lexer.eof(&lexer)) lexer.advance(&lexer, true);
  if (lexer.lookahead == '{' && valid[kBlockStart]) {
    lexer.advance(&lexer, false);
    open_scope(state);
    return kBlockStart;
  }
  if (lexer.lookahead == '}' && valid[kScopeEnd] && state.scopes.size() > 1) {
    lexer.advance(&lexer, false);
    state.scopes.pop_back();
    return kScopeEnd;
  }
  if (!at_letter()) return std::nullopt;
  std::string word;
  for (; at_letter() || between('0', '9') || lexer.lookahead == '_'; lexer.advance(&lexer, false)) {
    word += static_cast<char>(lexer.lookahead);
  }
  return classify(state, word, valid);
}

}  // namespace

void ScannerState::begin() {
  *this = {.scopes = {Scope{}}};
  active_state = this;
}

}  // namespace fixity::simplified_js::tree_sitter

extern "C" {

void* tree_sitter_fixity_simplified_js_external_scanner_create() { return nullptr; }
void tree_sitter_fixity_simplified_js_external_scanner_destroy(void* /*payload*/) {}
unsigned tree_sitter_fixity_simplified_js_external_scanner_serialize(void* /*payload*/,
                                                                     char* /*state*/) {
  return 0;
}
void tree_sitter_fixity_simplified_js_external_scanner_deserialize(void* /*payload*/,
                                                                   const char* /*state*/,
                                                                   unsigned /*size*/) {}

bool tree_sitter_fixity_simplified_js_external_scanner_scan(void* /*payload*/, TSLexer* lexer,
                                                            const bool* valid) {
  namespace scanner = fixity::simplified_js::tree_sitter;
  const auto token = scanner::scan(*scanner::active_state, *lexer, valid);
  if (token) lexer->result_symbol = *token;
  return token.has_value();
}

}  // extern "C"
