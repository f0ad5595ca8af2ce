#include "oracle/findings/causes.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "oracle/findings/explain.h"
#include "oracle/hash.h"

namespace fixity {
namespace {

/// Of causes that explain as many examples, the first in this order is chosen.
enum class Breadth : std::uint8_t { Associativity, Operator, Level };

struct Suspect {
  Breadth breadth = Breadth::Operator;
  Kind kind = Kind::Mismatch;
  std::string name;
  bool minor = false;

  auto operator<=>(const Suspect&) const = default;
};

class Suspects {
 public:
  Suspects(const Dialect& dialect, const std::vector<Example>& examples) : dialect_(dialect) {
    // One operator that left its level also groups wrongly with its old peers, but in one order
    // only and never with itself.
    std::set<std::pair<std::string, std::string>> pairs;
    for (const Example& example : examples) {
      if (example.kind == Kind::Associativity && example.cause.empty()) {
        pairs.emplace(example.winner, example.loser);
      }
    }
    for (const auto& [winner, loser] : pairs) {
      if (pairs.contains({loser, winner})) reversed_levels_.insert(level_of(winner));
    }
  }

  [[nodiscard]] std::vector<Suspect> causes_of(const Example& example) const {
    if (!example.cause.empty()) return {{.kind = example.kind, .name = example.cause}};
    std::vector<Suspect> causes;
    const auto suspect = [&](Kind kind, const std::string& pattern, std::string_view how) {
      causes.push_back({Breadth::Operator, kind, fmt::format("{} {}", pattern, how)});
      causes.push_back({Breadth::Level, kind, fmt::format("{} {}", level_of(pattern), how)});
    };
    if (example.kind == Kind::Associativity &&
        reversed_levels_.contains(level_of(example.winner))) {
      causes.push_back({Breadth::Associativity, example.kind, level_of(example.winner)});
    } else if (!example.winner.empty()) {
      suspect(Kind::Precedence, example.winner, "too tight");
      suspect(Kind::Precedence, example.loser, "too loose");
    } else {
      for (const std::string& pattern : example.operators) suspect(example.kind, pattern, "");
    }
    if (causes.empty()) causes.push_back({.kind = example.kind, .name = example.input});
    return causes;
  }

 private:
  /// Named after its first operator, which changes less often than its number.
  [[nodiscard]] std::string level_of(const std::string& pattern) const {
    const Sort sort = dialect_.find(pattern);
    if (sort == kNoSort) return pattern;
    return "level of " +
           std::ranges::find(dialect_.operators, dialect_.operators[sort].level, &Operator::level)
               ->pattern;
  }

  const Dialect& dialect_;
  std::set<std::string> reversed_levels_;
};

}  // namespace

std::vector<Finding> file_by_cause(const DialectPtr& dialect, SubjectKind subject,
                                   std::vector<Example> examples) {
  std::ranges::stable_sort(examples, is_smaller);
  const Suspects suspects(*dialect, examples);
  std::map<Suspect, std::set<std::size_t>> explained;
  for (std::size_t i = 0; i < examples.size(); ++i) {
    for (Suspect& cause : suspects.causes_of(examples[i])) {
      cause.minor = examples[i].minor;
      explained[cause].insert(i);
    }
  }
  std::vector<Finding> findings;
  while (!explained.empty()) {
    const auto [cause, members] = *std::ranges::max_element(
        explained, {}, [](const auto& entry) { return entry.second.size(); });
    Finding finding{.kind = cause.kind, .dialect = dialect, .subject = subject};
    for (const std::size_t member : members) {
      finding.examples.push_back(examples[member]);
      for (auto& [other, rest] : explained) rest.erase(member);
    }
    std::erase_if(explained, [](const auto& entry) { return entry.second.empty(); });
    // A reference's fault is the same one in every dialect that shows it.
    const bool of_references = !finding.examples.front().blamed.empty();
    finding.id = short_hash(
        fmt::format("{}\n{}\n{}{}",
                    of_references ? "" : fmt::format("{} {}", name_of(subject), dialect->name()),
                    name_of(cause.kind), cause.name, cause.minor ? "?" : ""));
    finding.message = message_for(finding);
    findings.push_back(std::move(finding));
  }
  std::ranges::stable_sort(findings, is_smaller,
                           [](const Finding& f) -> const Example& { return f.examples.front(); });
  return findings;
}

}  // namespace fixity
