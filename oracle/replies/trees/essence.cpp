#include "oracle/replies/trees/essence.h"

#include "parsers/text/characters.h"

namespace fixity {
namespace {

std::string essence_of_tree(const Calibration& calibration, const RawTree& raw) {
  std::vector<std::vector<std::string>> open(1);
  for (const Word& word : words_of(calibration.notation, raw, {})) {
    if (word.kind == Word::Kind::Close) {
      // A node round one thing may be all that is left of parentheses.
      const std::vector<std::string> items = std::move(open.back());
      open.pop_back();
      if (items.size() == 1) open.back().push_back(items[0]);
      if (items.size() > 1) open.back().push_back("(" + join(items, " ") + ")");
      continue;
    }
    const auto use = calibration.traits.find(word.trait);
    if (!word.text.empty() && (use == calibration.traits.end() || !use->second.shows_parentheses)) {
      open.back().emplace_back(word.text);
    }
    if (word.kind == Word::Kind::Open) open.emplace_back();
  }
  return join(open[0], " ");
}

}  // namespace

std::string essence_of(const Calibration& calibration, const Exchange& exchange) {
  return essence_of_tree(calibration, raw_tree_of(calibration, exchange));
}

std::string essence_of(const Calibration& calibration, std::string_view reply) {
  RawTree raw;
  raw.read(reply);
  return essence_of_tree(calibration, raw);
}

}  // namespace fixity
