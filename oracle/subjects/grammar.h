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

/// A node of a grammar's tree, in bytes of the expression.
struct NodeSpan {
  std::size_t start = 0;
  std::size_t end = 0;
  std::size_t symbol = 0;
};

std::vector<NodeSpan> read_node_spans(std::string_view reply);

/// A program that replies with the three numbers of each node inside the expression. It is a copy
/// of this process, so a crash in the grammar's scanner ends only that.
Program grammar_program(const std::filesystem::path& library, const Wrap& wrap);

}  // namespace fixity
