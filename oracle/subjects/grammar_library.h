// From a tree-sitter grammar's folder to its loaded language.
#pragma once

#include <filesystem>
#include <string>

struct TSLanguage;

namespace fixity {

/// The folder with the grammar's `parser.c`. A repository's `tree-sitter.json` may list several
/// grammars; then `language` must name one.
std::filesystem::path grammar_sources(const std::filesystem::path& path,
                                      const std::string& language);

/// The shared library for a grammar: `path` itself, or one compiled from its `parser.c` and
/// scanner. That is cached by the content of every file that the compiler read.
std::filesystem::path grammar_library(const std::filesystem::path& path,
                                      const std::string& language = "");

/// The library stays loaded for the rest of the process. If it has several grammars, `language`
/// must name one.
const TSLanguage* load_language(const std::filesystem::path& library,
                                const std::string& language = "");

}  // namespace fixity
