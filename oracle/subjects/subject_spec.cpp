#include "oracle/subjects/subject_spec.h"

#include <fmt/format.h>

#include <algorithm>

#include "oracle/subjects/file_subject.h"
#include "oracle/subjects/grammar.h"
#include "oracle/subjects/in_place_subject.h"
#include "oracle/subjects/line_subject.h"
#include "oracle/subjects/runners.h"
#include "oracle/subjects/subject_pool.h"
#include "oracle/subjects/wrapped_subject.h"
#include "oracle/trees/names.h"
#include "parsers/text/characters.h"
#include "parsers/text/failure.h"
#include "parsers/text/unicode.h"

namespace fixity {

std::string shell_word(const std::string& text) {
  const auto is_plain = [](char c) {
    return is_word_character(c) || std::string_view("-./@+=:,").find(c) != std::string_view::npos;
  };
  if (!text.empty() && std::ranges::all_of(text, is_plain)) return text;
  if (printable(text) != text) {
    std::string escaped;
    for (const char c : text) {
      if (c == '\n' || c == '\\') {
        escaped += c == '\n' ? "\\n" : "\\\\";
      } else {
        escaped += c >= ' ' && c <= '~' ? std::string(1, c)
                                        : fmt::format("\\0{:03o}", static_cast<unsigned char>(c));
      }
    }
    return fmt::format(R"sh("$(printf %b {})")sh", shell_word(escaped));
  }
  std::string quoted = "'";
  for (const char c : text) quoted += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return quoted + "'";
}

bool SubjectSpec::is_tree_sitter() const {
  return !grammar.empty() && !is_interpreted_grammar(grammar);
}

SubjectKind SubjectSpec::kind() const {
  if (is_references()) return SubjectKind::References;
  return grammar.empty() ? reply : SubjectKind::Grammar;
}

SubjectSpec SubjectSpec::of_reference() const {
  SubjectSpec other = *reference;
  if (other.kind() == SubjectKind::Value) other.operands = operands;
  other.output_dialect = output_dialect;
  other.evaluator = evaluator;
  other.has_default_evaluator = has_default_evaluator;
  other.skip_if = skip_if;
  other.only = only;
  other.skip = skip;
  other.timeout = timeout;
  // A command may not bear running twice at once, and --jobs says so only of the subject.
  other.copies = other.command.empty() || !command.empty() ? copies : 1;
  other.watch = watch;
  other.is_a_reference = true;
  return other;
}

std::optional<SubjectSpec> subject_named(const std::string& text) {
  const std::size_t colon = text.find(':');
  if (colon == std::string::npos || trim(text.substr(colon + 1)).empty()) return std::nullopt;
  const std::string kind = text.substr(0, colon);
  SubjectSpec spec;
  if (kind == "cmd") spec.command = text.substr(colon + 1);
  if (kind == "python") spec.python = text.substr(colon + 1);
  if (kind == "node") spec.node = text.substr(colon + 1);
  if (kind == "grammar") spec.grammar = text.substr(colon + 1);
  return spec.is_references() ? std::nullopt : std::optional(spec);
}

std::string SubjectSpec::scope(const std::string& dialects) const {
  const std::string held_to = reference ? "its reference, on inputs of " + dialects : dialects;
  if (is_references()) return "the three references against each other, on " + dialects;
  if (grammar.empty()) return "a " + std::string(name_of(reply)) + " subject against " + held_to;
  const std::string interpreted = grammar.ends_with(".g4") ? "an ANTLR" : "a Lark";
  return (is_interpreted_grammar(grammar) ? interpreted : "a tree-sitter") + " grammar against " +
         held_to;
}

std::string SubjectSpec::as_options() const {
  std::string options;
  const auto add = [&](const char* flag, const std::string& value) {
    if (!value.empty()) options += std::string(" ") + flag + " " + shell_word(value);
  };
  add("--grammar", grammar);
  add("--start", start);
  add("--language", language);
  add("--cmd", command);
  add("--python", python);
  add("--node", node);
  if (is_program()) add("--reply", std::string(name_of(reply)));
  if (in_place) options += " --in-place";
  add("--end-mark", end_mark);
  add("--output-dialect", output_dialect);
  add("--operands", join(operands, " "));
  add("--source", source);
  add("--evaluator", evaluator);
  add("--skip-if", skip_if);
  if (wrap && !options.empty()) options += " --wrap " + shell_word(*wrap);
  if (reference) {
    for (const auto& [kind, text] :
         {std::pair("cmd:", reference->command), std::pair("python:", reference->python),
          std::pair("node:", reference->node), std::pair("grammar:", reference->grammar)}) {
      if (!text.empty()) add("--reference", kind + text);
    }
    if (reference->is_program()) add("--reference-reply", std::string(name_of(reference->reply)));
    if (reference->in_place) options += " --reference-in-place";
    add("--reference-wrap", reference->wrap.value_or(""));
    add("--reference-end-mark", reference->end_mark);
    add("--reference-start", reference->start);
    add("--reference-language", reference->language);
  }
  if (timeout != SubjectSpec().timeout) {
    options += " --timeout " + std::to_string(timeout.count()) + "ms";
  }
  return options;
}

namespace {

/// One that takes whole texts.
std::unique_ptr<Subject> start_processes(const SubjectSpec& spec, LineOptions options) {
  // An evaluator's variables are state, which each copy would have apart. A tree-sitter grammar
  // and a function are quicker than fixity.
  if (spec.copies > 1 && spec.operands.empty() &&
      (spec.is_program() || is_interpreted_grammar(spec.grammar))) {
    SubjectSpec one = spec;
    one.copies = 1;
    return std::make_unique<SubjectPool>([one, options] { return start_processes(one, options); },
                                         spec.copies);
  }
  if (spec.function && spec.in_process) return std::make_unique<FunctionSubject>(spec.function);
  if (spec.command.find("@@") != std::string::npos) {
    FileOptions files{.command = spec.command,
                      .marker = options.wrap.around(options.markers[0]),
                      .timeout = spec.timeout,
                      .watch = spec.watch,
                      .rewrites = spec.reply == SubjectKind::Rewrite};
    if (spec.in_place) return std::make_unique<InPlaceSubject>(std::move(files));
    return std::make_unique<FileSubject>(std::move(files));
  }
  if (spec.is_tree_sitter()) {
    options.program = grammar_program(spec.grammar, spec.language,
                                      spec.shows_names ? Nodes::Named : Nodes::Spans);
  } else if (!spec.grammar.empty()) {
    options.program = interpreter_program(spec.grammar, spec.start);
  } else if (spec.function) {
    options.program = serve_lines([function = spec.function] {
      return [function](std::string_view line) { return reply_or_error(function, line); };
    });
  } else if (spec.command.empty()) {
    options.program = spec.node.empty() ? python_program(spec.python, spec.reply)
                                        : node_program(spec.node, spec.reply);
  } else {
    options.program = shell_command(spec.command);
    options.program.end_mark = spec.end_mark;
  }
  options.program.watch = spec.watch;
  options.decodes_line_breaks = spec.command.empty();
  return std::make_unique<LineSubject>(std::move(options));
}

}  // namespace

std::unique_ptr<Subject> start_subject(const Dialect& dialect, const SubjectSpec& spec) {
  const char* name = spec.grammar.empty() ? "the subject" : "the grammar";
  LineOptions options{.name = spec.is_a_reference ? "the reference" : name,
                      .wrap = Wrap(spec.wrap_for(dialect)),
                      .markers = {"7919", "7907"},
                      .timeout = spec.timeout};
  const Lexicon& lexicon = dialect.lexicon();
  if (lexicon.names && spec.kind() != SubjectKind::Value) {
    options.markers = {lexicon.sigil + lexicon.shaped("zq"), lexicon.sigil + lexicon.shaped("zr")};
  }
  if (uses_names(spec.python + spec.node)) {
    options.annotate = [own = compile(dialect.table)](std::string_view text) {
      return kBeforeNames + join(names_in(*own, text), " ");
    };
  }
  using Replies = WrappedSubject::Replies;
  const bool has_spans = !spec.grammar.empty() && !(spec.is_tree_sitter() && spec.shows_names);
  return std::make_unique<WrappedSubject>(start_processes(spec, options), options.wrap,
                                          has_spans ? Replies::Spans : Replies::AsTheyAre,
                                          make_skip_if(spec.skip_if));
}

}  // namespace fixity
