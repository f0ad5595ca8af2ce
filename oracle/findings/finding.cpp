#include "oracle/findings/finding.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>

#include "oracle/hash.h"
#include "oracle/shrink/shrinks.h"
#include "parsers/text/characters.h"

namespace fixity {
namespace {

constexpr std::array<std::string_view, 4> kSymptomNames = {"", "optimized", "a lost space",
                                                           "a keyword as a name"};

}  // namespace

std::string_view name_of(Symptom symptom) {
  return kSymptomNames.at(static_cast<std::size_t>(symptom));
}

void Example::restore(bool stored_as_minor) {
  const auto* const known = std::ranges::find(kSymptomNames, cause);
  if (known != kSymptomNames.end()) symptom = static_cast<Symptom>(known - kSymptomNames.begin());
  later_pass = stored_as_minor && kind == Kind::AcceptsInvalid;
  if (stored_as_minor && !later_pass) symptom = Symptom::Optimized;
}

bool Example::is_bare() const {
  return std::ranges::count(input, '(') == std::ranges::count(join(operators, ""), '(');
}

std::string Example::key() const {
  const Kind grouped = kind == Kind::Associativity ? Kind::Precedence : kind;
  return fmt::format("{}{} {} {}", name_of(grouped), minor() ? "?" : "", blamed,
                     operators.empty() ? input : join(operators, "\t"));
}

std::string Example::identity() const {
  return fmt::format("{} {}", key(), std::ranges::count(input, '('));
}

std::vector<Example> Finding::distinct_examples() const {
  std::vector<Example> distinct;
  std::set<std::pair<Kind, std::multiset<std::string>>> seen;
  for (const Example& example : examples) {
    if (seen.emplace(example.kind,
                     std::multiset(example.operators.begin(), example.operators.end()))
            .second) {
      distinct.push_back(example);
    }
  }
  return distinct;
}

bool Finding::in_baseline() const { return std::ranges::all_of(examples, &Example::in_baseline); }

void make_id_unique(Finding& finding, const std::function<bool(const std::string&)>& is_taken) {
  while (is_taken(finding.id)) finding.id = short_hash(finding.id + finding.dialect->name());
}

Harm harm_of(Kind kind) {
  if (is_fatal(kind)) return Harm::Fatal;
  if (kind == Kind::RejectsValid) return Harm::Rejected;
  return kind == Kind::AcceptsInvalid ? Harm::Lenient : Harm::Misread;
}

bool is_more_telling(const Example& a, const Example& b) {
  return harm_of(a.kind) != harm_of(b.kind) ? harm_of(a.kind) < harm_of(b.kind) : is_smaller(a, b);
}

bool is_more_harmful(const Finding& a, const Finding& b) {
  return is_more_telling(a.examples.front(), b.examples.front());
}

bool is_smaller(const Example& a, const Example& b) {
  if (a.operators.size() != b.operators.size()) return a.operators.size() < b.operators.size();
  if (a.input.size() != b.input.size()) return a.input.size() < b.input.size();
  // `a + b * c` reads as the example of precedence, and `a * b + c` does not.
  const auto leaning = [](const Example& e) { return e.expected.find_first_not_of('('); };
  if (leaning(a) != leaning(b)) return leaning(a) < leaning(b);
  return is_simpler(a.input, b.input);
}

}  // namespace fixity
