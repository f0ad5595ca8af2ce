#include "fuzz/campaign/position.h"

#include <fmt/format.h>

#include <algorithm>

#include "parsers/text/document.h"
#include "parsers/text/hex.h"

namespace fixity {

bool Position::has_asked_all() const {
  return !asked.empty() && std::ranges::none_of(asked, [](const auto& list) {
    return list.second.find('\0') != std::string::npos;
  });
}

void Position::merge(const Position& other) {
  runs = std::max(runs, other.runs);
  for (const auto& [list, counts] : other.asked) {
    std::string& own = asked[list];
    own.resize(std::max(own.size(), counts.size()));
    std::transform(counts.begin(), counts.end(), own.begin(), own.begin(),
                   [](char a, char b) { return std::max(a, b); });
  }
}

std::string write_position(const Position& position) {
  std::string text = fmt::format("# How far this campaign has come.\nformat = {}\nruns = {}\n",
                                 kPositionFormat, position.runs);
  for (const auto& [list, counts] : position.asked) {
    text += fmt::format("\n[[pairs]]\nlist = {}\nasked = {}\n", toml_string(list),
                        toml_string(to_hex(counts)));
  }
  return text;
}

Position read_position(std::string_view text, std::string_view file) {
  const Entry document = read_document(text, file, kPositionFormat);
  document.allow_keys({"format", "runs", "pairs"});
  Position position{.runs = document.number("runs", 0)};
  for (const Entry& pairs : document.sections("pairs")) {
    std::optional<std::string> counts = from_hex(pairs.required_text("asked"));
    if (!counts) pairs.refuse("`asked` must be pairs of hexadecimal digits");
    position.asked[pairs.required_text("list")] = std::move(*counts);
  }
  return position;
}

}  // namespace fixity
