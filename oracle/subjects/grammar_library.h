// Finds a tree-sitter grammar's sources, compiles them once, and loads the library.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

struct TSLanguage;

namespace fixity {

/// The folder that holds `parser.c`. `language` chooses among the grammars of one repository.
std::filesystem::path grammar_sources(const std::filesystem::path& path,
                                      const std::string& language);

/// The compiled grammar in the folder of a package that pip has installed.
std::optional<std::filesystem::path> python_binding_in(const std::filesystem::path& folder);

/// From such a package, a shared library, or a folder of sources. What those compile to is cached
/// by the content of every file that the compiler read. The library stays loaded.
const TSLanguage* load_grammar(const std::filesystem::path& path, const std::string& name);

}  // namespace fixity
