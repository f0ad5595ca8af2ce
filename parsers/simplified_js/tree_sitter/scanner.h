#pragma once

#include <cstddef>
#include <set>
#include <string>
#include <vector>

namespace fixity::simplified_js::tree_sitter {

/// What the external scanner knows while it reads one program. The grammar has no conflicts, so
/// until a syntax error the scanner sees each token once and in order; after one, the program is
/// rejected whatever the scanner does.
struct ScannerState {
  struct Scope {
    std::set<std::string, std::less<>> variables;
    std::set<std::string, std::less<>> keywords;
  };

  /// Forgets the last program, and becomes the state that this thread's scanner uses.
  void begin();

  std::vector<Scope> scopes;
  /// The first misuse of a name, and how many identifiers, new names and `else`s came before it.
  const char* misuse = nullptr;
  std::size_t names_before_misuse = 0;
  bool too_deep = false;
};

}  // namespace fixity::simplified_js::tree_sitter
