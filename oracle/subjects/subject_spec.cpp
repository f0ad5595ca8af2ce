#include "oracle/subjects/subject_spec.h"

#include <algorithm>

#include "oracle/subjects/file_subject.h"
#include "oracle/subjects/grammar.h"
#include "oracle/subjects/line_subject.h"
#include "parsers/text/characters.h"
#include "parsers/text/failure.h"

namespace fixity {

std::string shell_word(const std::string& text) {
  const auto is_plain = [](char c) {
    return is_word_character(c) || std::string_view("-./@+=:,").find(c) != std::string_view::npos;
  };
  if (!text.empty() && std::ranges::all_of(text, is_plain)) return text;
  std::string quoted = "'";
  for (const char c : text) quoted += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return quoted + "'";
}

SubjectKind SubjectSpec::kind() const {
  if (is_references()) return SubjectKind::References;
  return grammar.empty() ? reply : SubjectKind::Grammar;
}

std::string SubjectSpec::scope(const std::string& dialects) const {
  if (is_references()) return "the three references against each other, on " + dialects;
  return (grammar.empty() ? "a " + std::string(name_of(reply)) + " subject"
                          : "a tree-sitter grammar") +
         " against " + dialects;
}

std::string SubjectSpec::as_options() const {
  std::string options;
  if (!grammar.empty()) options += " --grammar " + shell_word(grammar);
  if (!command.empty())
    options += " --cmd " + shell_word(command) + " --reply " + std::string(name_of(reply));
  if (!output_dialect.empty()) options += " --output-dialect " + shell_word(output_dialect);
  if (!operands.empty()) options += " --operands " + shell_word(join(operands, " "));
  if (!source.empty()) options += " --source " + shell_word(source);
  if (wrap && !options.empty()) options += " --wrap " + shell_word(*wrap);
  if (timeout != SubjectSpec().timeout) {
    options += " --timeout " + std::to_string(timeout.count()) + "ms";
  }
  return options;
}

std::unique_ptr<Subject> start_subject(const Dialect& dialect, const SubjectSpec& spec) {
  const Lexicon& lexicon = dialect.lexicon();
  LineOptions options{.name = "the subject", .markers = {"7919", "7907"}, .timeout = spec.timeout};
  if (lexicon.names && spec.kind() != SubjectKind::Value) {
    options.markers = {lexicon.sigil + "zq", lexicon.sigil + "zr"};
  }
  if (!spec.grammar.empty()) {
    options.name = "the grammar";
    options.program = grammar_program(grammar_library(spec.grammar),
                                      Wrap(spec.wrap.value_or(dialect.table.wrap)));
    return std::make_unique<LineSubject>(std::move(options));
  }
  options.wrap = Wrap(spec.wrap.value_or(""));
  if (spec.function && spec.in_process) {
    return std::make_unique<FunctionSubject>(spec.function, options.wrap);
  }
  if (spec.command.find("@@") != std::string::npos) {
    return std::make_unique<FileSubject>(FileOptions{.command = spec.command,
                                                     .wrap = options.wrap,
                                                     .marker = options.markers[0],
                                                     .timeout = spec.timeout});
  }
  options.program =
      !spec.function ? shell_command(spec.command) : serve_lines([function = spec.function] {
        return [function](std::string_view line) { return reply_or_error(function, line); };
      });
  return std::make_unique<LineSubject>(std::move(options));
}

}  // namespace fixity
