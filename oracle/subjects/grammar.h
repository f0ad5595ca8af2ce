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

/// The input with brackets round each node that has more than one token.
std::string with_node_brackets(const std::string& input, std::string_view reply);

enum class Nodes : std::uint8_t {
  Spans,  ///< The three numbers of each node.
  Named,  ///< The depth, start, end and name of each named node.
};

/// The second kind of reply as a test in `test/corpus` has it. Nodes that lie just over one of the
/// `dropped` spans give way to their children.
std::string to_corpus_tree(std::string_view reply, const std::vector<NodeSpan>& dropped = {});

/// The names of its rules and tokens. Most tokens are named as they are spelled.
std::vector<std::string> grammar_symbols(const std::filesystem::path& path,
                                         const std::string& name);

/// It is a copy of this process, so a crash in the grammar's scanner ends only that.
Program grammar_program(const std::filesystem::path& path, const std::string& name, Nodes nodes);

}  // namespace fixity
