#include "parsers/text/suggestion.h"

#include <algorithm>

#include "parsers/text/characters.h"

namespace fixity {
namespace {

/// Insertions, deletions, replacements and swaps of neighbours, ignoring case.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::vector<std::size_t>> cost(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      if (i == 0 || j == 0) {
        cost[i][j] = i + j;
        continue;
      }
      const std::size_t replace = to_lower(a[i - 1]) == to_lower(b[j - 1]) ? 0 : 1;
      cost[i][j] = std::min({cost[i - 1][j] + 1, cost[i][j - 1] + 1, cost[i - 1][j - 1] + replace});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
      }
    }
  }
  return cost[a.size()][b.size()];
}

}  // namespace

std::string did_you_mean(std::string_view mistyped, const std::vector<std::string>& known) {
  constexpr std::size_t kLongestWord = 64;
  if (mistyped.size() > kLongestWord) return "";
  const std::string* nearest = nullptr;
  // Every flag starts with the same dashes, so they make no two alike.
  const std::size_t dashes = std::min(mistyped.find_first_not_of('-'), mistyped.size());
  std::size_t least = ((mistyped.size() - dashes) / 3) + 2;
  for (const std::string& word : known) {
    if (word.empty() || word.size() > kLongestWord) continue;
    std::size_t distance = edit_distance(mistyped, word);
    const bool abbreviated = std::min(word.size(), mistyped.size()) >= 2 &&
                             (word.starts_with(mistyped) || mistyped.starts_with(word));
    if (abbreviated) distance = std::min<std::size_t>(distance, 1);
    if (distance < least) {
      least = distance;
      nearest = &word;
    }
  }
  return nearest == nullptr ? "" : "; did you mean `" + *nearest + "`?";
}

}  // namespace fixity
