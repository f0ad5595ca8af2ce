#include "oracle/subjects/subject_spec.h"

#include <algorithm>

#include "oracle/references/reference_examiner.h"
#include "oracle/replies/examiners.h"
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

std::string SubjectChoice::kind() const {
  if (is_references()) return Profile().kind;
  return grammar.empty() ? reply : "grammar";
}

std::string SubjectChoice::scope(const std::string& dialects) const {
  if (is_references()) return "the three references against each other, on " + dialects;
  return (grammar.empty() ? "a " + reply + " subject" : "a tree-sitter grammar") + " against " +
         dialects;
}

std::string SubjectChoice::as_options() const {
  std::string options;
  if (!grammar.empty()) options += " --grammar " + shell_word(grammar);
  if (!command.empty()) options += " --cmd " + shell_word(command) + " --reply " + reply;
  if (wrap && !options.empty()) options += " --wrap " + shell_word(*wrap);
  if (timeout != SubjectChoice().timeout) {
    options += " --timeout " + std::to_string(timeout.count()) + "ms";
  }
  return options;
}

std::unique_ptr<Subject> start_subject(const Dialect& dialect, const SubjectChoice& choice) {
  const Lexicon& lexicon = dialect.lexicon();
  LineOptions options{
      .name = "the subject", .markers = {"7919", "7907"}, .timeout = choice.timeout};
  if (lexicon.names && choice.kind() != "value") {
    options.markers = {lexicon.sigil + "zq", lexicon.sigil + "zr"};
  }
  if (!choice.grammar.empty()) {
    options.name = "the grammar";
    options.program = grammar_program(grammar_library(choice.grammar),
                                      Wrap(choice.wrap.value_or(dialect.table.wrap)));
    return std::make_unique<LineSubject>(std::move(options));
  }
  options.wrap = Wrap(choice.wrap.value_or(""));
  if (choice.function && choice.in_process) {
    return std::make_unique<FunctionSubject>(choice.function, options.wrap);
  }
  if (choice.command.find("@@") != std::string::npos) {
    return std::make_unique<FileSubject>(FileOptions{.command = choice.command,
                                                     .wrap = options.wrap,
                                                     .marker = options.markers[0],
                                                     .timeout = choice.timeout});
  }
  options.program =
      !choice.function ? shell_command(choice.command) : serve_lines([function = choice.function] {
        return [function](std::string_view line) { return reply_or_error(function, line); };
      });
  return std::make_unique<LineSubject>(std::move(options));
}

std::unique_ptr<Examiner> make_examiner(const DialectPtr& dialect, const SubjectChoice& choice) {
  if (choice.is_references()) return std::make_unique<ReferenceExaminer>(dialect);
  if (dialect->has_programs()) {
    throw Failure(
        "a subject is checked on expressions, and " + dialect->name() +
        " is a language of whole programs; its operator table is the dialect `crockford`");
  }
  std::unique_ptr<Subject> subject = start_subject(*dialect, choice);
  if (!choice.grammar.empty()) return make_span_examiner(dialect, std::move(subject));
  if (choice.reply == "source") return make_source_examiner(dialect, std::move(subject));
  if (choice.reply == "value") return make_value_examiner(dialect, std::move(subject));
  return make_tree_examiner(dialect, std::move(subject));
}

}  // namespace fixity
