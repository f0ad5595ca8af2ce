// Anyone's tree-sitter grammar as a subject.
#pragma once

#include <filesystem>

#include "oracle/subjects/process/process.h"
#include "oracle/subjects/subject.h"

struct TSLanguage;

namespace fixity {

/// The shared library for a grammar: `path` itself, or one compiled from its `src/parser.c` and
/// scanner. That is cached by the content of the sources, under `$XDG_CACHE_HOME/fixity`.
std::filesystem::path grammar_library(const std::filesystem::path& path);

/// The library stays loaded for the rest of the process.
const TSLanguage* load_language(const std::filesystem::path& library);

/// A program that replies with the start and end of each node inside the expression, in bytes:
/// `0 5 0 1 4 5`. It is a copy of this process, so a crash in the grammar's scanner ends only that.
Program grammar_program(const std::filesystem::path& library, const Wrap& wrap);

}  // namespace fixity
