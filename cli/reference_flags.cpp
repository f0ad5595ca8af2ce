#include "cli/reference_flags.h"

#include <fmt/format.h>

#include <algorithm>

#include "oracle/subjects/runners.h"
#include "parsers/text/failure.h"

namespace fixity::cli {
namespace {

/// A grammar of whole files needs a wrap that a parser of expressions refuses.
bool takes_an_operand(const SubjectSpec& spec) {
  try {
    const DialectPtr any = compile({.name = "probe", .levels = {{.operators = {{"- _"}}}}});
    return std::ranges::any_of(start_subject(*any, spec)->ask({"a", "$a", ".a", "A1", "1"}),
                               &Reply::accepted);
  } catch (const Failure&) {
    return false;
  }
}

void require_flags_to_suit(const Arguments& arguments, const SubjectSpec& reference) {
  const auto require = [&](const char* flag, bool suits, std::string_view kind) {
    if (arguments.has(flag) && !suits) {
      throw Failure(fmt::format("{} is for a reference that is {}", flag, kind));
    }
  };
  require("--reference-reply", reference.is_program(), "a command or an expression");
  require("--reference-end-mark",
          !reference.command.empty() && reference.command.find("@@") == std::string::npos,
          "a command that reads lines");
  require("--reference-in-place", reference.command.find("@@") != std::string::npos,
          "a command with `@@`");
  require("--reference-start", is_interpreted_grammar(reference.grammar), "a .g4 or .lark grammar");
  require("--reference-language", reference.is_tree_sitter(), "a tree-sitter grammar");
}

}  // namespace

Flags reference_flags() {
  return {
      {"--reference", "KIND:TEXT",
       "Another implementation to compare with: node:EXPR, python:EXPR, cmd:COMMAND or "
       "grammar:PATH"},
      {"--reference-reply",
       "KIND",
       "What that one replies (default: as the subject; tree beside a grammar)",
       {"tree", "source", "rewrite", "value"}},
      {"--reference-wrap", "TEXT", "Its own wrap (default: --wrap, if it takes an operand there)"},
      {"--reference-in-place", "", "Its own --in-place"},
      {"--reference-end-mark", "TEXT", "Its own --end-mark"},
      {"--reference-start", "RULE", "Its own --start"},
      {"--reference-language", "NAME", "Its own --language"}};
}

void read_reference(const Arguments& arguments, SubjectSpec& subject) {
  if (!arguments.has("--reference")) {
    for (const Flag& flag : reference_flags()) {
      if (arguments.has(flag.name)) throw Failure(flag.name + " needs --reference");
    }
    return;
  }
  if (subject.is_references()) {
    throw Failure("--reference needs a subject to compare, such as --cmd or --grammar");
  }
  std::optional<SubjectSpec> reference = subject_named(arguments.text("--reference"));
  if (!reference) {
    throw Failure(fmt::format(
        "--reference takes `node:EXPR`, `python:EXPR`, `cmd:COMMAND` or `grammar:PATH`; not `{}`",
        arguments.text("--reference")));
  }
  require_flags_to_suit(arguments, *reference);
  if (reference->is_program()) {
    reference->reply =
        subject_kind_named(arguments.text("--reference-reply")).value_or(subject.reply);
  }
  reference->in_place = arguments.has("--reference-in-place");
  reference->end_mark = arguments.text("--reference-end-mark");
  reference->start = arguments.text("--reference-start");
  reference->language = arguments.text("--reference-language");
  // Beside a parser or an evaluator, a printer shows its reading only by adding all parentheses.
  if (prints_source(subject.kind()) != prints_source(reference->kind())) {
    if (!subject.output_dialect.empty() || !subject.evaluator.empty()) {
      throw Failure("with --output-dialect or --evaluator, the reference must print source too");
    }
    (prints_source(subject.kind()) ? subject.reply : reference->reply) = SubjectKind::Tree;
  }
  reference->timeout = subject.timeout;
  reference->wrap =
      arguments.has("--reference-wrap") ? arguments.text("--reference-wrap") : subject.wrap;
  if (!arguments.has("--reference-wrap") && subject.wrap && *subject.wrap != "{}" &&
      !takes_an_operand(*reference)) {
    reference->wrap.reset();
  }
  subject.reference = std::make_shared<const SubjectSpec>(std::move(*reference));
}

}  // namespace fixity::cli
