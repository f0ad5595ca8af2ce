#include "oracle/subjects/grammar_library.h"

#include <dlfcn.h>
#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <map>
#include <nlohmann/json.hpp>
#include <set>
#include <utility>

#include "oracle/hash.h"
#include "oracle/subjects/cache.h"
#include "oracle/subjects/process/death_report.h"
#include "oracle/subjects/process/process.h"
#include "oracle/subjects/runners.h"
#include "parsers/system/system.h"
#include "parsers/text/characters.h"
#include "parsers/text/failure.h"
#include "parsers/text/text_file.h"
#include "parsers/tree_sitter/runtime.h"

namespace fixity {
namespace {

namespace fs = std::filesystem;
using namespace std::chrono_literals;

constexpr std::size_t kMaxGrammarBytes = std::size_t{1} << 30U;

template <typename Choice>
Choice choose(const std::map<std::string, Choice>& choices, const std::string& language,
              const fs::path& path) {
  if (const auto chosen = choices.find(language); chosen != choices.end()) return chosen->second;
  if (language.empty() && choices.size() == 1) return choices.begin()->second;
  std::vector<std::string> names;
  names.reserve(choices.size());
  for (const auto& [name, choice] : choices) names.push_back(name);
  throw Failure(fmt::format("{} has {}; give --language one of: {}", path.string(),
                            language.empty() ? "several grammars" : "no grammar `" + language + "`",
                            join(names, ", ")));
}

/// By name, the folders of a repository's grammars.
std::map<std::string, fs::path> grammars_in(const fs::path& path) {
  std::map<std::string, fs::path> found;
  if (const fs::path file = path / "tree-sitter.json"; fs::exists(file)) {
    try {
      const nlohmann::json json = nlohmann::json::parse(read_text(file));
      for (const nlohmann::json& grammar : json.at("grammars")) {
        const fs::path folder = (path / grammar.value("path", ".")).lexically_normal();
        // Entries that differ only in their queries share a folder.
        const auto is_here = [&](const auto& entry) { return entry.second == folder; };
        if (std::ranges::none_of(found, is_here)) found.emplace(grammar.at("name"), folder);
      }
    } catch (const nlohmann::json::exception& error) {
      throw Failure(fmt::format("{} does not list grammars: {}", file.string(), error.what()));
    }
  }
  if (!found.empty()) return found;
  for (const fs::path& folder : {path, path / "grammars"}) {
    std::error_code error;
    for (const auto& entry : fs::directory_iterator(folder, error)) {
      if (fs::exists(entry.path() / "src/parser.c", error)) {
        found.emplace(entry.path().filename(), entry.path());
      }
    }
  }
  return found;
}

void check_abi_of(const fs::path& parser) {
  constexpr std::string_view kMacro = "#define LANGUAGE_VERSION ";
  const std::string text = read_bytes(parser, kMaxGrammarBytes);
  const std::size_t at = text.find(kMacro);
  std::uint32_t abi = 0;
  if (at != std::string::npos &&
      std::from_chars(text.data() + at + kMacro.size(), text.data() + text.size(), abi).ec ==
          std::errc()) {
    tree_sitter::check_abi(abi);
  }
}

/// Runs the first of the compilers that exists.
void compile_with(const char* variable, const std::vector<std::string>& usual,
                  const std::vector<std::string>& arguments) {
  std::vector<std::string> compilers = usual;
  if (const char* chosen = std::getenv(variable); chosen != nullptr && !trim(chosen).empty()) {
    compilers = {chosen};
  }
  for (const std::string& compiler : compilers) {
    Program program;
    for (const std::string_view word : split_at_spaces(compiler)) {
      program.arguments.emplace_back(word);
    }
    program.arguments.insert(program.arguments.end(), arguments.begin(), arguments.end());
    Completed completed;
    try {
      completed = run_to_end(program, 20min);
    } catch (const Failure&) {
      continue;
    }
    if (completed.exit && completed.exit->ok()) return;
    throw Failure(fmt::format("the grammar does not compile with {}:\n{}", compiler,
                              death_report(completed.log)));
  }
  throw Failure(fmt::format("compiling the grammar needs one of {}; install one, or set {}",
                            join(compilers, ", "), variable));
}

/// The files that a rule in Make's format names, in which a backslash keeps a space.
void add_inputs(std::string_view rule, std::set<std::string>& inputs) {
  std::string name;
  for (std::size_t i = rule.find(": ") + 1; i < rule.size(); ++i) {
    const bool escapes =
        i + 1 < rule.size() &&
        (rule[i] == '\\' ? rule[i + 1] == ' ' || rule[i + 1] == '#' : rule.substr(i, 2) == "$$");
    if (escapes || (!is_space(rule[i]) && rule.substr(i, 2) != "\\\n")) {
      name += rule[escapes ? ++i : i];
    } else if (!name.empty()) {
      inputs.insert(std::exchange(name, {}));
    }
  }
}

/// Where the library for the present content of these files belongs.
template <typename Names>
fs::path library_for(const Names& inputs) {
  std::uint64_t hash = stable_hash("-fgnu89-inline");
  for (const auto& input : inputs) {
    if (fs::exists(input)) {
      hash += stable_hash(std::string(input) + read_bytes(input, kMaxGrammarBytes));
    }
  }
  return cache_folder("grammars") / fmt::format("{:016x}.so", hash);
}

/// Also writes `list`, with the files that went into the library.
fs::path build(const fs::path& sources, const fs::path& list) {
  std::set<std::string> inputs;
  const std::vector<std::string> c = {"cc", "gcc", "clang", "clang-19"};
  const std::vector<std::string> cxx = {"c++", "g++", "clang++", "clang++-19"};
  const Scratch scratch;
  const fs::path output = scratch.path() / "grammar.so";
  std::vector<std::string> link = {"-shared", "-o", output.string()};
  bool has_cxx = false;
  for (const char* name : {"parser.c", "scanner.c", "scanner.cc", "scanner.cpp"}) {
    const fs::path source = sources / name;
    // One that is absent now must count once it is there.
    inputs.insert(source.string());
    if (!fs::exists(source)) continue;
    const bool is_cxx = source.extension() != ".c";
    // A grammar that moved its scanner to C may still ship the old one.
    if (is_cxx && link.size() > 4) continue;
    has_cxx = has_cxx || is_cxx;
    link.push_back((scratch.path() / name).string() + ".o");
    // Optimizing a generated lexer can take minutes, and gains little on inputs this short.
    // In C, a plain `inline` function then has no definition to link to, unless it is read as in
    // GNU89.
    compile_with(
        is_cxx ? "CXX" : "CC", is_cxx ? cxx : c,
        {"-c", "-fPIC", "-O0", is_cxx ? "-w" : "-fgnu89-inline", "-w", "-MD", "-MT", "grammar",
         "-MF", link.back() + ".d", "-I", sources.string(), source.string(), "-o", link.back()});
    add_inputs(read_bytes(link.back() + ".d"), inputs);
  }
  compile_with(has_cxx ? "CXX" : "CC", has_cxx ? cxx : c, link);
  fs::path library = library_for(inputs);
  write_file(library, read_bytes(output, kMaxGrammarBytes));
  write_file(list, join(inputs, "\n"));
  return library;
}

/// For the grammar of a generator that fixity does not run.
std::string how_to_attach(const fs::path& grammar) {
  constexpr std::string_view kYacc =
      "Build its parser with actions that print the tree, and attach that with --cmd './parser'";
  constexpr std::string_view kPeggy =
      R"(Run `peggy FILE -o parser.js`, and attach that with --node 'require("./parser.js").parse(text)')";
  const std::map<std::string, std::string_view> advice = {
      {".y", kYacc},
      {".yy", kYacc},
      {".pegjs", kPeggy},
      {".peggy", kPeggy},
      {".pest",
       "Write a program that prints the `{:?}` of the tree that it builds from each line, and "
       "attach that with --cmd './adapter'"},
      {".grammar",
       R"(If it is Lezer's, run `lezer-generator --cjs FILE -o parser.cjs`, and attach that with --node 'require("./parser.cjs").parser.parse(text)')"}};
  const auto found = advice.find(grammar.extension());
  return found == advice.end() ? "" : ".\n" + std::string(found->second);
}

void* open_library(const fs::path& library) {
  void* handle = dlopen(fs::absolute(library).c_str(), RTLD_LAZY | RTLD_LOCAL);
  if (handle == nullptr) throw Failure(fmt::format("cannot load the grammar: {}", dlerror()));
  return handle;
}

/// The extension hides its grammar's function from all but Python. So Python says how far each
/// grammar lies from the one function that it exports.
const TSLanguage* load_python_binding(const fs::path& binding, const std::string& language) {
  const Completed listed = run_to_end(grammar_binding_program(binding), 60s);
  std::map<std::string, std::ptrdiff_t> offsets;
  for (const std::string_view line : split_lines(listed.output)) {
    const std::size_t space = line.find(' ');
    std::from_chars(line.data() + space + 1, line.data() + line.size(),
                    offsets[std::string(line.substr(0, space))]);
  }
  const auto* start = static_cast<const char*>(dlsym(open_library(binding), "PyInit__binding"));
  if (offsets.empty() || start == nullptr) {
    throw Failure(fmt::format("`python3` finds no grammar in {}\n{}", binding.string(),
                              death_report(listed.log)));
  }
  return reinterpret_cast<const TSLanguage*>(start +
                                             choose(offsets, language, binding.parent_path()));
}

}  // namespace

std::optional<fs::path> python_binding_in(const fs::path& folder) {
  std::error_code error;
  for (const auto& entry : fs::directory_iterator(folder, error)) {
    const fs::path& file = entry.path();
    if (file.filename().string().starts_with("_binding.") && file.extension() == ".so") return file;
  }
  return std::nullopt;
}

fs::path grammar_sources(const fs::path& path, const std::string& language) {
  fs::path folder = path;
  if (!language.empty() || (!fs::exists(path / "src/parser.c") && !fs::exists(path / "parser.c"))) {
    if (const auto grammars = grammars_in(path); !grammars.empty()) {
      folder = choose(grammars, language, path);
    }
  }
  for (const fs::path& sources : {folder / "src", folder}) {
    if (fs::exists(sources / "parser.c")) return sources;
  }
  throw Failure(
      fmt::format("{} has no src/parser.c; run `tree-sitter generate` there", folder.string()));
}

namespace {

fs::path grammar_library(const fs::path& path, const std::string& language) {
  if (!fs::exists(path)) {
    throw Failure(fmt::format("cannot read {}: there is no such file or folder", path.string()));
  }
  if (!fs::is_directory(path) && path.filename() != "parser.c") return path;
  const fs::path sources = fs::canonical(
      grammar_sources(fs::is_directory(path) ? path : fs::absolute(path).parent_path(), language));
  const fs::path list =
      cache_folder("inputs") / fmt::format("{:016x}.txt", stable_hash(sources.string()));
  if (fs::exists(list)) {
    const std::string inputs = read_bytes(list);
    if (fs::path library = library_for(split_lines(inputs)); fs::exists(library)) return library;
  }
  check_abi_of(sources / "parser.c");
  return build(sources, list);
}

const TSLanguage* load_language(const fs::path& library, const std::string& language) {
  constexpr std::string_view kPrefix = "tree_sitter_";
  const std::string bytes = read_bytes(library, kMaxGrammarBytes);
  if (!is_native_code(bytes)) {
    throw Failure(
        fmt::format("{} is no grammar that fixity can run; give a tree-sitter grammar's folder or "
                    "shared library, or a .g4 or .lark file{}",
                    library.string(), how_to_attach(library)));
  }
  void* handle = open_library(library);
  // Its functions' names are not known, but they are among the strings in the file.
  std::map<std::string, void*> functions;
  for (std::size_t at = 0; (at = bytes.find(kPrefix, at)) != std::string::npos; ++at) {
    const std::string name = bytes.substr(at, bytes.find('\0', at) - at);
    if (!is_word(name) || name.find("_external_scanner_") != std::string::npos) continue;
    if (void* symbol = dlsym(handle, name.c_str())) {
      functions.emplace(name.substr(kPrefix.size()), symbol);
    }
  }
  if (functions.empty()) {
    throw Failure(fmt::format(
        "{} is not a tree-sitter grammar: it has no tree_sitter_NAME function", library.string()));
  }
  return reinterpret_cast<const TSLanguage* (*)()>(choose(functions, language, library))();
}

}  // namespace

const TSLanguage* load_grammar(const fs::path& path, const std::string& name) {
  const std::optional<fs::path> binding = python_binding_in(path);
  const fs::path library = binding ? *binding : grammar_library(path, name);
  const TSLanguage* language = binding ? load_python_binding(library, name)
                                       : load_language(library, library == path ? name : "");
  tree_sitter::check_abi(ts_language_abi_version(language));
  return language;
}

}  // namespace fixity
