#include "oracle/subjects/process/death_report.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <vector>

#include "parsers/text/characters.h"
#include "parsers/text/text_file.h"

namespace fixity {
namespace {

/// The runners have the same lists.
constexpr std::array<std::string_view, 8> kInternalInPython = {
    "AttributeError", "TypeError",         "IndexError",     "KeyError",
    "NameError",      "UnboundLocalError", "RecursionError", "ZeroDivisionError"};
constexpr std::array<std::string_view, 3> kInternalInNode = {"TypeError", "ReferenceError",
                                                             "RangeError"};

std::string_view text_before(std::string_view text, std::string_view mark) {
  return text.substr(0, text.find(mark));
}

/// Empty if there is no such mark.
std::string_view text_after(std::string_view text, std::string_view mark) {
  const std::size_t at = text.find(mark);
  return at == std::string_view::npos ? "" : text.substr(at + mark.size());
}

std::string_view without_folder(std::string_view path) { return path.substr(path.rfind('/') + 1); }

/// "SUMMARY: AddressSanitizer: heap-buffer-overflow /src/parse.c:41 in unary", or else
/// "/src/parse.c:41:7: runtime error: signed integer overflow".
std::string sanitizers_error(const std::vector<std::string_view>& lines) {
  for (const std::string_view line : lines) {
    const std::string_view what = text_after(line, "Sanitizer: ");
    if (line.starts_with("SUMMARY: ") && !what.empty()) {
      const std::string_view function = text_after(what, " in ");
      const std::string_view name = is_digit(what[0]) ? "a leak" : text_before(what, " ");
      return function.empty() || is_digit(what[0]) ? std::string(name)
                                                   : fmt::format("{} in {}", name, function);
    }
    const std::string_view place = text_before(line, ": runtime error: ");
    if (place != line && std::ranges::count(place, ':') == 2 && is_digit(place.back())) {
      return fmt::format("undefined behaviour at {}", without_folder(place));
    }
  }
  return "";
}

}  // namespace

std::string death_report(std::string_view log) {
  constexpr std::size_t kMostReportLines = 30;
  std::vector<std::string_view> lines = split_lines(trim(log));
  auto first = std::ranges::find_if(lines, [](std::string_view line) {
    return line.find("==ERROR:") != std::string_view::npos ||
           line.find("== ERROR:") != std::string_view::npos ||
           line.find("runtime error:") != std::string_view::npos;
  });
  if (first == lines.end()) {
    first -= static_cast<std::ptrdiff_t>(std::min(lines.size(), kMostReportLines));
  }
  lines.erase(lines.begin(), first);
  lines.resize(std::min(lines.size(), kMostReportLines));
  for (std::string_view& line : lines) line = line.substr(0, 400);
  return join(lines, "\n");
}

std::string internal_error_in(std::string_view log) {
  const std::vector<std::string_view> lines = split_lines(trim(log));
  if (std::string found = sanitizers_error(lines); !found.empty()) return found;
  std::string_view python_frame;  // `parse.py", line 41, in unary`
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (lines[i].starts_with("  File \"")) python_frame = text_after(lines[i], "\"");
    const std::string_view name = text_before(lines[i], ":");
    if (i + 1 == lines.size()) {
      if (python_frame.empty() || std::ranges::count(kInternalInPython, name) == 0) break;
      return fmt::format("{} in {}: {}", name, without_folder(text_before(python_frame, "\"")),
                         text_after(python_frame, ", in "));
    }
    // `at unary (/src/parse.js:41:7)`
    if (lines[i + 1].starts_with("    at ") && std::ranges::count(kInternalInNode, name) > 0) {
      return fmt::format("{} in {}", name,
                         without_folder(text_before(text_after(lines[i + 1], "at "), " (")));
    }
  }
  return "";
}

}  // namespace fixity
