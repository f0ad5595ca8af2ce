// Anyone's tree-sitter grammar as a subject.
#pragma once

#include <filesystem>

#include "oracle/subjects/process/process.h"
#include "oracle/subjects/subject.h"

namespace fixity {

/// A node of a grammar's tree, in bytes of the expression.
struct NodeSpan {
  std::size_t start = 0;
  std::size_t end = 0;
  std::size_t symbol = 0;
};

std::vector<NodeSpan> read_node_spans(std::string_view reply);

/// A program that replies with the three numbers of each node inside the expression. It is a copy
/// of this process, so a crash in the grammar's scanner ends only that.
Program grammar_program(const std::filesystem::path& path, const std::string& name,
                        const Wrap& wrap);

}  // namespace fixity
