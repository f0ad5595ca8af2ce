#include "cli/flags.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "cli/reference_flags.h"
#include "oracle/replies/meaning/evaluator.h"
#include "oracle/reports/excuses.h"
#include "oracle/subjects/runners.h"
#include "oracle/subjects/skip_if.h"
#include "parsers/dialect/load.h"
#include "parsers/system/system.h"
#include "parsers/text/characters.h"
#include "parsers/text/failure.h"
#include "parsers/text/text_file.h"
#include "parsers/text/unicode.h"

namespace fixity::cli {
Flags combine(std::initializer_list<Flags> groups) {
  Flags all;
  for (const Flags& group : groups) all.insert(all.end(), group.begin(), group.end());
  return all;
}

Flag dialect_flag(std::string help) {
  return {.name = "--dialect", .value = "DIALECT", .help = std::move(help), .letter = "-d"};
}

Flag repeated(Flag flag) {
  flag.repeats = true;
  return flag;
}

Flag required(Flag flag) {
  flag.required = true;
  return flag;
}

Flag depth_flag() {
  return {"--depth", "N",
          "Be exhaustive up to N operators (default: 2, then triples and a sample)"};
}

std::optional<int> read_depth(const Arguments& arguments) {
  const auto depth = arguments.number("--depth", 1, kMaxSuiteDepth);
  return depth ? std::optional(static_cast<int>(*depth)) : std::nullopt;
}

std::optional<std::size_t> read_jobs(const Arguments& arguments) {
  constexpr std::uint64_t kMostJobs = 1024;
  return arguments.number("--jobs", 1, kMostJobs);
}

Flag copies_flag() {
  return {"--jobs",
          "N",
          "How many copies of the subject run (default: one for each core; one for --cmd)",
          {},
          "-j"};
}

std::size_t read_copies(const Arguments& arguments) {
  // A command may not bear running twice at once.
  return read_jobs(arguments).value_or(arguments.has("--cmd") ? 1 : count_cores());
}

std::optional<SampleSize> read_samples(const Arguments& arguments) {
  if (!arguments.has("--samples")) return std::nullopt;
  return arguments.text("--samples") == "full" ? SampleSize::Full : SampleSize::Small;
}

Flags subject_flags() {
  return {
      {"--cmd", "COMMAND", "The subject: a shell command that reads lines, or the file @@"},
      {"--python", "EXPR", "The subject: a Python expression, in which `text` is the input"},
      {"--node", "EXPR", "The subject: the same in JavaScript"},
      {"--reply",
       "KIND",
       "What one of those replies (default: tree)",
       {"tree", "source", "rewrite", "value"}},
      {"--in-place", "",
       "With --cmd: @@ stands for many files, which it rewrites (default reply: source)"},
      {"--end-mark", "TEXT", "With --cmd: replies span lines, and each ends with a line of this"},
      {"--grammar", "PATH",
       "The subject: a tree-sitter grammar's folder or library, or a .g4 or .lark file"},
      {"--start", "RULE",
       "The rule of a .g4 or .lark grammar (default: one named like `expression`)"},
      {"--language", "NAME", "Which tree-sitter grammar, where there are several"},
      {"--output-dialect", "DIALECT",
       "With --reply source or rewrite: the language that it prints, if another"},
      {"--evaluator", "KIND:TEXT",
       "What runs its output: node:EXPR, python:EXPR, cmd:COMMAND, none, or a built-in one's name"},
      {"--skip-if", "REGEX",
       "Do not judge a rejection whose message matches, such as a type error"},
      repeated(
          {"--operands", "LIST", "With --reply value: more operands that it knows, such as 'x y'"}),
      {"--source", "FILE", "The subject's own file, to say on which line a mistake most likely is"},
      {"--wrap", "TEXT", "A context of your own for each expression, such as 'SELECT {}'"},
      {"--timeout", "TIME", "How long the subject may take over one input (default: 2s)"}};
}

std::string subject_help() {
  return R"(A --cmd subject reads one expression per line and prints one line for each, in order:
  tree    its own tree, as JSON, S-expressions, XML, YAML or the like; positions and parentheses may stay in
  source  the expression, printed again
  rewrite the same, but changed as it likes while the meaning stays, as by an autofix or a minifier
  value   its value; the operands will be numbers, true and false, and those of --operands
To reject an expression it prints a line that starts with `error`. Its stderr is only a log.
With @@ in the command, it runs once for each input: @@ is a file that holds the input, a
non-zero exit is a rejection, and a signal or a sanitizer's report is a crash.
With --in-place too, @@ is a batch of files, and the new text of each is its reply.
With --python and --node, `names` lists the input's names. The expression's value is the reply and an
exception is a rejection, but an internal error such as an AttributeError or a TypeError is a crash.)";
}

SubjectSpec read_subject(const Arguments& arguments) {
  SubjectSpec subject{.command = arguments.text("--cmd"),
                      .end_mark = arguments.text("--end-mark"),
                      .in_place = arguments.has("--in-place"),
                      .python = arguments.text("--python"),
                      .node = arguments.text("--node"),
                      .grammar = arguments.text("--grammar"),
                      .start = arguments.text("--start"),
                      .language = arguments.text("--language"),
                      .reply = subject_kind_named(arguments.text("--reply"))
                                   .value_or(arguments.has("--in-place") ? SubjectKind::Source
                                                                         : SubjectKind::Tree)};
  for (const char* flag : {"--cmd", "--python", "--node", "--grammar", "--end-mark"}) {
    // An unset shell variable must not turn a check of a subject into a check of the references.
    if (arguments.has(flag) && trim(arguments.text(flag)).empty()) {
      throw Failure(std::string(flag) + " is empty");
    }
  }
  constexpr std::array kSubjects = {"--cmd", "--python", "--node", "--grammar"};
  if (std::ranges::count_if(kSubjects, [&](const char* flag) { return arguments.has(flag); }) > 1) {
    throw Failure("give one subject: --cmd, --python, --node or --grammar");
  }
  if (arguments.has("--reply") && !subject.is_program()) {
    throw Failure("--reply describes a subject given with --cmd, --python or --node");
  }
  if (arguments.has("--end-mark") &&
      (subject.command.empty() || subject.command.find("@@") != std::string::npos)) {
    throw Failure(
        "--end-mark is for a --cmd that reads lines; other replies may span lines without it");
  }
  if (subject.in_place && subject.command.find("@@") == std::string::npos) {
    throw Failure(
        "--in-place needs a --cmd with `@@` where the files go, such as 'ruff format @@.py'");
  }
  if (subject.end_mark.find('\n') != std::string::npos) {
    throw Failure("--end-mark must be one line");
  }
  if (arguments.has("--start") && !is_interpreted_grammar(subject.grammar)) {
    throw Failure("--start needs a .g4 or .lark grammar");
  }
  if (arguments.has("--language") &&
      (subject.grammar.empty() || is_interpreted_grammar(subject.grammar))) {
    throw Failure("--language needs a tree-sitter grammar");
  }
  if (arguments.has("--wrap")) {
    if (subject.is_references()) {
      throw Failure("--wrap needs a subject, such as --cmd or --grammar");
    }
    subject.wrap = arguments.text("--wrap");
  }
  if (arguments.has("--output-dialect")) {
    if (!prints_source(subject.kind())) {
      throw Failure("--output-dialect needs --reply source or rewrite");
    }
    subject.output_dialect = arguments.text("--output-dialect");
    if (load_dialect(subject.output_dialect)->has_programs()) {
      throw Failure("--output-dialect takes a dialect of expressions, not of programs");
    }
  }
  if (arguments.has("--evaluator")) {
    if (!prints_source(subject.kind())) {
      throw Failure("--evaluator needs --reply source or rewrite");
    }
    require_evaluator(subject.evaluator = arguments.text("--evaluator"));
  }
  if (arguments.has("--skip-if")) {
    if (!subject.is_program()) {
      throw Failure("--skip-if is for a subject given with --cmd, --python or --node");
    }
    if ((subject.skip_if = arguments.text("--skip-if")).empty()) {
      throw Failure("--skip-if is empty");
    }
    make_skip_if(subject.skip_if);
  }
  for (const std::string& list : arguments.all("--operands")) {
    if (subject.kind() != SubjectKind::Value && arguments.text("--reference-reply") != "value") {
      throw Failure("--operands needs --reply value");
    }
    if (trim(list).empty()) throw Failure("--operands is empty");
    for (const std::string_view operand : split_at_spaces(list)) {
      subject.operands.emplace_back(operand);
    }
  }
  if (arguments.has("--source")) {
    if (subject.is_references()) {
      throw Failure("--source needs a subject, such as --cmd or --grammar");
    }
    subject.source = arguments.text("--source");
    if (subject.source == "-") throw Failure("--source takes a file, not standard input");
    // A mistyped path must not cost a whole run.
    read_bytes(subject.source);
  }
  subject.timeout = arguments.duration("--timeout").value_or(subject.timeout);
  read_reference(arguments, subject);
  return subject;
}

std::vector<DialectPtr> read_dialects(const Arguments& arguments, const SubjectSpec& subject) {
  std::vector<DialectPtr> dialects;
  for (const std::string& name : arguments.all("--dialect")) dialects.push_back(load_dialect(name));
  if (!dialects.empty() || subject.is_references()) return dialects;
  if (!subject.grammar.empty()) {
    std::string folder =
        std::filesystem::weakly_canonical(std::filesystem::path(subject.grammar) / ".").stem();
    std::ranges::replace(folder, '_', '-');
    for (const std::string& name : built_in_names()) {
      if (folder == name || folder.ends_with("tree-sitter-" + name)) return {load_dialect(name)};
    }
  }
  throw Failure(
      "say which dialect the subject should follow, with -d; `fixity dialects` lists the built-in "
      "ones, and `fixity infer` writes one from the subject. --reference compares it with another "
      "implementation instead");
}

namespace {

DialectPtr add_examples(const DialectPtr& dialect, const Arguments& arguments) {
  Table table = dialect->table;
  for (const std::string& text : arguments.all("--example")) {
    add_example(table, dialect, text, "--example");
  }
  for (const std::string& file : arguments.all("--examples")) {
    const std::string text = read_text(file);
    std::size_t number = 0;
    std::size_t count = 0;
    for (const std::string_view line : split_lines(text)) {
      ++number;
      if (trim(line).empty() || trim(line).starts_with("# ")) continue;
      add_example(table, dialect, line, fmt::format("{}:{}", file, number));
      ++count;
    }
    if (count == 0) throw Failure(fmt::format("--examples: {} has no example", file));
  }
  return compile(std::move(table));
}

}  // namespace

std::vector<DialectPtr> with_examples(std::vector<DialectPtr> dialects, const Arguments& arguments,
                                      const SubjectSpec& subject) {
  if (!arguments.has("--example") && !arguments.has("--examples")) return dialects;
  if (subject.is_references()) {
    throw Failure("an example needs a subject, such as --cmd or --grammar");
  }
  for (DialectPtr& dialect : dialects) dialect = add_examples(dialect, arguments);
  return dialects;
}

Flags narrowing_flags() {
  return {repeated({"--example", "TEXT",
                    "An expression to fill and to nest, such as one that makes a rule fire"}),
          repeated({"--examples", "FILE", "A file with one on each line"}),
          repeated({"--only", "LIST",
                    "Try just these operators: spellings, levels' names, or one pattern"}),
          repeated({"--skip", "LIST", "Leave these out"}),
          repeated({"--context", "LIST",
                    "Try just these of the dialect's contexts; `expression` is none (default: all "
                    "that the subject takes)"})};
}

SubjectSpec read_narrowed_subject(const Arguments& arguments) {
  SubjectSpec subject = read_subject(arguments);
  subject.has_default_evaluator = true;
  subject.only = arguments.all("--only");
  subject.skip = arguments.all("--skip");
  for (std::string list : arguments.all("--context")) {
    std::ranges::replace(list, ',', ' ');
    if (trim(list).empty()) throw Failure("--context is empty");
    if (subject.kind() == SubjectKind::Value) {
      throw Failure("--context is not for --reply value: a statement has no value");
    }
    for (const std::string_view name : split_at_spaces(list)) subject.contexts.emplace_back(name);
  }
  return subject;
}

Flags verdict_flags() {
  return {{"--baseline", "FILE", "Accept the failures and the gaps in this file, and no others"},
          {"--update-baseline", "", "Rewrite that file with today's"},
          {"--strict", "",
           "Also fail on a warning, or on an unsupported operator that no baseline has"}};
}

BaselineOptions read_baseline_flags(const Arguments& arguments) {
  if (arguments.has("--update-baseline") && !arguments.has("--baseline")) {
    throw Failure("--update-baseline needs --baseline FILE");
  }
  return {.file = arguments.text("--baseline"), .update = arguments.has("--update-baseline")};
}

}  // namespace fixity::cli
