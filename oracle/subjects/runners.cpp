#include "oracle/subjects/runners.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "oracle/hash.h"
#include "oracle/subjects/cache.h"
#include "oracle/subjects/process/death_report.h"
#include "parsers/text/embedded.h"
#include "parsers/text/failure.h"
#include "parsers/text/text_file.h"

namespace fixity {
namespace {

namespace fs = std::filesystem;
using namespace std::chrono_literals;

std::string runner(std::string_view name) {
  return std::string(std::ranges::find(embedded_runners(), name, &EmbeddedFile::name)->text);
}

bool is_on_path(const std::string& program) {
  const Completed found =
      run_to_end({.arguments = {"/bin/sh", "-c", R"(command -v "$0")", program}}, 10s);
  return found.exit && found.exit->ok();
}

/// Whatever the package prints goes to the log, and the runner's replies to descriptor 3.
Program script(const std::string& user, const std::vector<std::string>& arguments) {
  if (!is_on_path(arguments[0])) {
    throw Failure(fmt::format("{} needs `{}`, which is not on the path", user, arguments[0]));
  }
  Program program{.arguments = {"/bin/sh", "-c", R"(exec "$@" 3>&1 1>&2)", "sh"},
                  .environment = {"PYTHONUNBUFFERED=1"},
                  .end_mark = "\x1e"};
  program.arguments.insert(program.arguments.end(), arguments.begin(), arguments.end());
  return program;
}

fs::path antlr_jar() {
  constexpr std::string_view kVersion = "4.13.2";
  if (const char* chosen = std::getenv("ANTLR_JAR"); chosen != nullptr && *chosen != '\0') {
    if (!fs::is_regular_file(chosen)) {
      throw Failure(fmt::format("ANTLR_JAR is {}, which is no file", chosen));
    }
    return chosen;
  }
  const std::string name = fmt::format("antlr4-{}-complete.jar", kVersion);
  const char* home = std::getenv("HOME");
  fs::path local =
      fs::path(home == nullptr ? "" : home) / ".m2/repository/org/antlr/antlr4" / kVersion / name;
  if (fs::exists(local)) return local;
  // Maven's repository may be elsewhere, so it is asked for a copy.
  fs::path copy = cache_folder("antlr") / name;
  if (fs::exists(copy)) return copy;
  if (!is_on_path("mvn")) {
    throw Failure(
        fmt::format("a .g4 grammar needs ANTLR's jar: set ANTLR_JAR to {}, or install Maven, which "
                    "will fetch it",
                    name));
  }
  const Scratch scratch;
  const Completed fetch = run_to_end(
      {.arguments = {"/bin/sh", "-c", R"(cd "$0" && exec mvn "$@")", scratch.path().string(),
                     "--quiet", "--batch-mode", "dependency:copy", "-DoutputDirectory=.",
                     fmt::format("-Dartifact=org.antlr:antlr4:{}:jar:complete", kVersion)}},
      10min);
  if (!fs::exists(scratch.path() / name)) {
    throw Failure(fmt::format("Maven could not fetch ANTLR; set ANTLR_JAR to {}\n{}", name,
                              death_report(fetch.output + fetch.log)));
  }
  write_file(copy, read_bytes(scratch.path() / name));
  return copy;
}

}  // namespace

Program python_program(const std::string& expression, SubjectKind reply) {
  return script("--python", {"python3", "-c", runner("python_runner"), std::string(name_of(reply)),
                             expression});
}

std::string python_imports(const std::string& expression) {
  Program program =
      script("--python", {"python3", "-c", runner("python_runner"), "imports", expression});
  program.end_mark.clear();
  return run_to_end(program, 60s).output;
}

Program node_program(const std::string& expression, SubjectKind reply) {
  // The braces keep the runner's names out of the expression's sight.
  return script("--node", {"node", "-e", "(() => {" + runner("node_runner") + "})()",
                           std::string(name_of(reply)), expression});
}

Program evaluator_program(const std::string& interpreter, const std::string& name) {
  return script("the default evaluator",
                {interpreter, interpreter == "node" ? "-e" : "-Ic", runner(name)});
}

Program grammar_binding_program(const fs::path& binding) {
  Program program =
      script("a grammar that pip has installed",
             {"python3", "-Ic", runner("binding_lister"), fs::absolute(binding).string()});
  program.end_mark.clear();
  return program;
}

bool is_interpreted_grammar(const fs::path& grammar) {
  return grammar.extension() == ".g4" || grammar.extension() == ".lark";
}

Program interpreter_program(const fs::path& grammar, const std::string& start) {
  read_bytes(grammar);
  if (grammar.extension() == ".lark") {
    Program program = script("a .lark grammar",
                             {"python3", "-c", runner("lark_runner"), grammar.string(), start});
    program.is_slow_to_start = true;
    return program;
  }
  if (!is_on_path("java")) {
    throw Failure("a .g4 grammar needs `java` from a JDK, 17 or later, which is not on the path");
  }
  const std::string source = runner("AntlrRunner");
  const fs::path file =
      cache_folder("antlr") / fmt::format("Runner{:016x}.java", stable_hash(source));
  if (!fs::exists(file)) write_file(file, source);
  return {.arguments = {"java", "-Xss64m", "-cp", antlr_jar().string(), file.string(),
                        grammar.string(), start},
          .is_slow_to_start = true};
}

}  // namespace fixity
