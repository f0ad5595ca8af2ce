#include "oracle/subjects/skip_if.h"

#include <fmt/format.h>

#include <algorithm>
#include <regex>

#include "parsers/text/failure.h"
#include "parsers/text/text_file.h"

namespace fixity {

SkipIf make_skip_if(const std::string& pattern) {
  if (pattern.empty()) return [](Reply&) {};
  constexpr std::string_view kAnyCase = "(?i)";
  const bool any_case = pattern.starts_with(kAnyCase);
  std::regex regex;
  try {
    regex.assign(pattern.substr(any_case ? kAnyCase.size() : 0),
                 any_case ? std::regex::ECMAScript | std::regex::icase : std::regex::ECMAScript);
  } catch (const std::regex_error& error) {
    throw Failure(
        fmt::format("--skip-if: `{}` is no regular expression: {}", pattern, error.what()));
  }
  return [regex](Reply& reply) {
    // The library's matcher recurses for each character.
    constexpr std::size_t kLongestLine = 1000;
    if (reply.kind != Reply::Kind::Rejection) return;
    const std::string message = reply.text + "\n" + reply.log;
    if (std::ranges::none_of(split_lines(message), [&](std::string_view line) {
          return std::regex_search(std::string(line.substr(0, kLongestLine)), regex);
        })) {
      return;
    }
    reply.excuse = Reply::Excuse::SkipIf;
    reply.place.clear();
  };
}

}  // namespace fixity
