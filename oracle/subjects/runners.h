// Subjects that fixity runs itself, with the programs in runners/, which the build embeds.
#pragma once

#include <filesystem>

#include "oracle/subject_kind.h"
#include "oracle/subjects/process/process.h"
#include "oracle/subjects/subject.h"

namespace fixity {

/// `expression` in the `python3` or `node` on the path, with each input as `text`.
Program python_program(const std::string& expression, SubjectKind reply);
Program node_program(const std::string& expression, SubjectKind reply);
/// Whether such an expression may need the list `names`. That comes after the text on its line,
/// after `kBeforeNames`. A line without it is a marker.
inline bool uses_names(const std::string& expression) {
  return expression.find("names") != std::string::npos;
}
inline constexpr char kBeforeNames = '\x1c';
/// The program in runners/ that has this name, for the `python3` or `node` on the path.
Program evaluator_program(const std::string& interpreter, const std::string& name);
/// The modules that `python_program` imports for this expression, between commas.
std::string python_imports(const std::string& expression);

/// Whether it names a .g4 or .lark file.
bool is_interpreted_grammar(const std::filesystem::path& grammar);

/// Replies with spans, as a tree-sitter grammar's program does. The lines that it reads are in the
/// wrap already. With no `start`, it takes a rule named like `expression`, or else the usual one.
Program interpreter_program(const std::filesystem::path& grammar, const std::string& start);

/// Prints the name of each grammar in a Python extension, and how far it lies from
/// `PyInit__binding`.
Program grammar_binding_program(const std::filesystem::path& binding);

}  // namespace fixity
