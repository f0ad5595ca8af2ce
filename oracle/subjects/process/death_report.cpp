#include "oracle/subjects/process/death_report.h"

#include <algorithm>
#include <vector>

#include "parsers/text/characters.h"
#include "parsers/text/text_file.h"

namespace fixity {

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

}  // namespace fixity
