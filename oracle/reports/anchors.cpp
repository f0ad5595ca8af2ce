#include "oracle/reports/anchors.h"

#include <algorithm>

#include "oracle/subjects/process/process.h"
#include "parsers/text/characters.h"
#include "parsers/text/failure.h"
#include "parsers/text/text_file.h"

namespace fixity {
namespace {

/// The pieces of a text between any of these characters.
std::vector<std::string> pieces_between(std::string_view text, std::string_view separators) {
  std::vector<std::string> pieces;
  for (std::size_t at = 0;
       (at = text.find_first_not_of(separators, at)) != std::string_view::npos;) {
    const std::size_t end = std::min(text.find_first_of(separators, at), text.size());
    pieces.emplace_back(text.substr(at, end - at));
    at = end;
  }
  return pieces;
}

/// Empty if there is no Git, or no repository.
std::string ask_git(std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), "git");
  try {
    const Completed run = run_to_end({.arguments = std::move(arguments)}, std::chrono::seconds(20));
    return run.exit && run.exit->ok() ? run.output : "";
  } catch (const Failure&) {
    return "";
  }
}

}  // namespace

Anchors::Anchors(const Report& report) : top_(trim(ask_git({"rev-parse", "--show-toplevel"}))) {
  if (top_.empty()) {
    top_ = std::filesystem::current_path();
  } else {
    for (std::string& file : pieces_between(ask_git({"-C", top_, "ls-files", "-z"}), {"\0", 1})) {
      tracked_.insert(std::move(file));
    }
  }
  // The last flags name the parser's own files, and the first only what runs it.
  const std::vector<std::string> words = pieces_between(report.subject_options, " '\"();");
  for (auto word = words.rbegin(); word != words.rend(); ++word) {
    named_.insert(named_.end(), {*word, *word + ".js", *word + "/grammar.js"});
  }
}

std::optional<Anchor> Anchors::at(const std::filesystem::path& file, std::size_t line) const {
  std::error_code error;
  if (!std::filesystem::is_regular_file(file, error)) return std::nullopt;
  Anchor anchor{.file = std::filesystem::relative(file, top_, error).string(), .line = line};
  if (anchor.file.starts_with("../") || (!tracked_.empty() && !tracked_.contains(anchor.file))) {
    return std::nullopt;
  }
  if (std::filesystem::file_size(file, error) > kMaxInputBytes) return std::nullopt;
  const std::string text = read_bytes(file);
  const std::vector<std::string_view> lines = split_lines(text);
  if (line <= lines.size()) {
    const auto starts_character = [](char c) {
      return (static_cast<unsigned char>(c) & 0xC0U) != 0x80 && c != '\r';
    };
    anchor.length =
        static_cast<std::size_t>(std::ranges::count_if(lines[line - 1], starts_character));
  }
  return anchor;
}

Anchor Anchors::of(const Finding& finding) const {
  if (const auto anchor = at(finding.source_file, finding.source_line)) return *anchor;
  std::vector<std::string> files = named_;
  if (finding.dialect) files.push_back(finding.dialect->table.file);
  for (const char* manifest : {"package.json", "pyproject.toml", "setup.py", "Cargo.toml", "go.mod",
                               "pom.xml", "CMakeLists.txt", "README.md"}) {
    files.emplace_back(manifest);
  }
  files.push_back(tracked_.empty() ? finding.file : (top_ / *tracked_.begin()).string());
  for (const std::string& file : files) {
    if (const auto anchor = at(file, 1)) return *anchor;
  }
  return {.file = finding.file.empty() ? "." : finding.file};
}

}  // namespace fixity
