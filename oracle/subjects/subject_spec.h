#pragma once

#include <chrono>
#include <optional>

#include "oracle/examiner.h"
#include "oracle/subjects/function_subject.h"
#include "oracle/subjects/process/watch.h"

namespace fixity {

/// Which subject to examine, as the user's options say. With none set, it is the references.
struct SubjectSpec {
  std::string command;
  std::string end_mark;  ///< The line that ends each of that command's replies, if they span lines.
  bool in_place = false;  ///< Its `@@` stands for many files, which it rewrites.
  std::string python;     ///< An expression in which `text` is the input.
  std::string node;
  std::string grammar;
  std::string start;         ///< The rule of a .g4 or .lark grammar to parse with.
  std::string language;      ///< Which of several tree-sitter grammars.
  bool shows_names = false;  ///< Have that one reply with its named nodes, for people to read.
  ReplyFunction function;
  /// Run `function` in this process, not in a copy that is safe from its crashes.
  bool in_process = false;
  SubjectKind reply = SubjectKind::Tree;  ///< Or `Source`, `Rewrite` or `Value`.
  std::string
      output_dialect;  ///< For a transpiler: the name or the file of the dialect that it prints.
  std::vector<std::string> operands;  ///< For an evaluator: what it knows besides numbers.
  std::string source;     ///< The file that has its operators, for saying where a mistake is.
  std::string evaluator;  ///< The value of `--evaluator`.
  /// With none named, whether the output's language may have its default one.
  bool has_default_evaluator = false;
  std::string skip_if;
  std::optional<std::string> wrap;
  std::vector<std::string> only;  ///< The values of `--only`.
  std::vector<std::string> skip;
  std::vector<std::string> contexts;  ///< The names in `--context`.
  std::chrono::milliseconds timeout = std::chrono::seconds(2);
  std::size_t copies = 1;  ///< How many may run at once.
  Watch* watch = nullptr;
  /// Another implementation to compare with. Only what attaches it is set.
  std::shared_ptr<const SubjectSpec> reference;
  bool is_a_reference = false;

  /// That one, with the terms of this run.
  [[nodiscard]] SubjectSpec of_reference() const;
  /// `Value` if either implementation is an evaluator, since both must get inputs that suit it.
  [[nodiscard]] SubjectKind kind_of_inputs() const {
    return reference && reference->kind() == SubjectKind::Value ? SubjectKind::Value : kind();
  }
  [[nodiscard]] bool is_references() const { return !is_program() && grammar.empty() && !function; }
  [[nodiscard]] bool is_program() const {
    return !command.empty() || !python.empty() || !node.empty();
  }
  [[nodiscard]] bool is_tree_sitter() const;
  [[nodiscard]] SubjectKind kind() const;
  /// That of the dialect's context, if it is in one; or the user's; or else the dialect's for a
  /// tree-sitter grammar, and none for the others.
  [[nodiscard]] std::string wrap_for(const Dialect& dialect) const {
    if (const Context* context = dialect.context()) return context->wrap;
    return wrap.value_or(is_tree_sitter() ? dialect.table.wrap : "");
  }
  /// For a report: "a tree subject against python".
  [[nodiscard]] std::string scope(const std::string& dialects) const;
  /// The options that choose it, quoted for a shell, each after a space.
  [[nodiscard]] std::string as_options() const;
};

/// `node:EXPR`, `python:EXPR`, `cmd:COMMAND` or `grammar:PATH`; nothing for any other text.
std::optional<SubjectSpec> subject_named(const std::string& text);

/// Starts the subject, and no more.
std::unique_ptr<Subject> start_subject(const Dialect& dialect, const SubjectSpec& spec);

/// `text` as one word of a shell command, on one line.
std::string shell_word(const std::string& text);

}  // namespace fixity
