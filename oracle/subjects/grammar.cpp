#include "oracle/subjects/grammar.h"

#include <dlfcn.h>
#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cstdlib>

#include "oracle/hash.h"
#include "oracle/subjects/line_subject.h"
#include "oracle/subjects/process/death_report.h"
#include "parsers/text/characters.h"
#include "parsers/text/failure.h"
#include "parsers/text/text_file.h"
#include "parsers/tree_sitter/runtime.h"

namespace fixity {
namespace {

namespace fs = std::filesystem;
using namespace std::chrono_literals;

constexpr std::size_t kMaxGrammarBytes = std::size_t{1} << 30U;

fs::path find_sources(const fs::path& path) {
  for (const fs::path& folder : {path / "src", path}) {
    if (fs::exists(folder / "parser.c")) return fs::canonical(folder);
  }
  std::vector<std::string> inner;
  for (const auto& entry : fs::directory_iterator(path)) {
    std::error_code error;
    if (fs::exists(entry.path() / "src/parser.c", error)) inner.push_back(entry.path().string());
  }
  std::ranges::sort(inner);
  throw Failure(fmt::format(
      "{} has no src/parser.c; {}", path.string(),
      inner.empty() ? "run `tree-sitter generate` there" : "give one of: " + join(inner, ", ")));
}

/// Grammars that share a repository keep their scanner's body in a `common` folder.
std::uint64_t hash_sources(const fs::path& sources) {
  std::uint64_t hash = 0;
  for (const fs::path& folder : {sources, sources / "../common", sources / "../../common"}) {
    std::error_code error;
    for (const auto& entry : fs::recursive_directory_iterator(folder, error)) {
      const fs::path extension = entry.path().extension();
      if (!entry.is_regular_file() || extension == ".json" || extension == ".o" ||
          extension == ".js") {
        continue;
      }
      hash += stable_hash(entry.path().lexically_relative(sources).string() +
                          read_bytes(entry.path(), kMaxGrammarBytes));
    }
  }
  return hash;
}

fs::path cache_folder() {
  for (const auto& [variable, below] :
       {std::pair("XDG_CACHE_HOME", "fixity"), std::pair("HOME", ".cache/fixity")}) {
    const char* base = std::getenv(variable);
    if (base == nullptr || *base == '\0') continue;
    const fs::path folder = fs::path(base) / below / "grammars";
    std::error_code error;
    fs::create_directories(folder, error);
    if (access(folder.c_str(), W_OK) == 0) return folder;
  }
  throw Failure(
      "there is nowhere to keep a compiled grammar; set XDG_CACHE_HOME to a folder that can be "
      "written");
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

void build(const fs::path& sources, const fs::path& library) {
  const std::vector<std::string> c = {"cc", "gcc", "clang", "clang-19"};
  const std::vector<std::string> cxx = {"c++", "g++", "clang++", "clang++-19"};
  const Scratch scratch;
  const fs::path output = scratch.path() / "grammar.so";
  std::vector<std::string> link = {"-shared", "-o", output.string()};
  bool has_cxx = false;
  for (const char* name : {"parser.c", "scanner.c", "scanner.cc", "scanner.cpp"}) {
    const fs::path source = sources / name;
    if (!fs::exists(source)) continue;
    const bool is_cxx = source.extension() != ".c";
    // A grammar that moved its scanner to C may still ship the old one.
    if (is_cxx && link.size() > 4) continue;
    has_cxx = has_cxx || is_cxx;
    link.push_back((scratch.path() / name).string() + ".o");
    // Optimizing a generated lexer can take minutes, and gains little on inputs this short.
    compile_with(
        is_cxx ? "CXX" : "CC", is_cxx ? cxx : c,
        {"-c", "-fPIC", "-O0", "-w", "-I", sources.string(), source.string(), "-o", link.back()});
  }
  compile_with(has_cxx ? "CXX" : "CC", has_cxx ? cxx : c, link);
  write_file(library, read_bytes(output, kMaxGrammarBytes));
}

class SpanWriter {
 public:
  SpanWriter(const TSLanguage* language, Wrap wrap) : runtime_(language), wrap_(std::move(wrap)) {}

  std::string reply(std::string_view expression) {
    const std::string text = wrap_.around(expression) + "\n";
    const tree_sitter::ConcreteTree tree = runtime_.parse_utf8(text);
    const TSNode root = ts_tree_root_node(tree.get());
    if (ts_node_has_error(root)) return "error: the tree has an ERROR or MISSING node";
    std::string spans;
    const auto note = [&] {
      const std::size_t start = ts_node_start_byte(walker_.node());
      const std::size_t end = ts_node_end_byte(walker_.node());
      if (start >= wrap_.offset() && start < end) {
        spans += fmt::format("{} {} {} ", start - wrap_.offset(),
                             std::min(end - wrap_.offset(), expression.size()),
                             ts_node_symbol(walker_.node()));
      }
      return true;
    };
    walker_.walk(root, [] { return true; }, note, note);
    return spans;
  }

 private:
  tree_sitter::Runtime runtime_;
  tree_sitter::Walker walker_;
  Wrap wrap_;
};

}  // namespace

fs::path grammar_library(const fs::path& path) {
  if (!fs::exists(path)) {
    throw Failure(fmt::format("cannot read {}: there is no such file or folder", path.string()));
  }
  if (!fs::is_directory(path) && path.filename() != "parser.c") return path;
  const fs::path sources =
      find_sources(fs::is_directory(path) ? path : fs::absolute(path).parent_path());
  fs::path library = cache_folder() / fmt::format("{:016x}.so", hash_sources(sources));
  if (!fs::exists(library)) build(sources, library);
  return library;
}

const TSLanguage* load_language(const fs::path& library) {
  void* handle = dlopen(fs::absolute(library).c_str(), RTLD_LAZY | RTLD_LOCAL);
  if (handle == nullptr) throw Failure(fmt::format("cannot load the grammar: {}", dlerror()));
  // Its function's name is not known, but it is among the strings in the file.
  const std::string bytes = read_bytes(library, kMaxGrammarBytes);
  for (std::size_t at = 0; (at = bytes.find("tree_sitter_", at)) != std::string::npos; ++at) {
    const std::string name = bytes.substr(at, bytes.find('\0', at) - at);
    if (!is_word(name) || name.find("_external_scanner_") != std::string::npos) continue;
    if (void* symbol = dlsym(handle, name.c_str())) {
      return reinterpret_cast<const TSLanguage* (*)()>(symbol)();
    }
  }
  throw Failure(fmt::format("{} is not a tree-sitter grammar: it has no tree_sitter_NAME function",
                            library.string()));
}

std::vector<NodeSpan> read_node_spans(std::string_view reply) {
  const std::vector<std::string_view> words = split_at_spaces(reply);
  const auto number = [&](std::size_t at) {
    std::size_t value = 0;
    std::from_chars(words[at].data(), words[at].data() + words[at].size(), value);
    return value;
  };
  std::vector<NodeSpan> spans;
  for (std::size_t i = 0; i + 2 < words.size(); i += 3)
    spans.push_back({number(i), number(i + 1), number(i + 2)});
  return spans;
}

Program grammar_program(const fs::path& library, const Wrap& wrap) {
  const TSLanguage* language = load_language(library);
  tree_sitter::check_abi(language);
  return serve_lines([language, wrap] {
    return [writer = std::make_shared<SpanWriter>(language, wrap)](std::string_view line) {
      return writer->reply(line);
    };
  });
}

}  // namespace fixity
