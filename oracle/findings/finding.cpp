#include "oracle/findings/finding.h"

#include <algorithm>
#include <tuple>

#include "oracle/hash.h"
#include "oracle/shrink/shrinks.h"

namespace fixity {

const std::vector<std::string>& symptom_names() {
  static const std::vector<std::string> names = {"",
                                                 "optimized",
                                                 "a lost space",
                                                 "a keyword as a name",
                                                 "an internal error",
                                                 "an internal error on invalid input",
                                                 "a predicate that did not run",
                                                 "another result"};
  return names;
}

void Example::restore(bool stored_as_minor) {
  const auto known = std::ranges::find(symptom_names(), cause);
  if (symptom == Symptom::None && known != symptom_names().end()) {
    symptom = static_cast<Symptom>(known - symptom_names().begin());
  }
  later_pass = stored_as_minor && kind == Kind::AcceptsInvalid;
  if (stored_as_minor && !minor()) symptom = Symptom::Optimized;
}

std::string Example::way() const {
  // All misreadings are one way to fail. Their kinds differ only in how much fixity could make of
  // the reply, which a later release may change.
  const Kind named = harm_of(kind) == Harm::Misread ? Kind::Mismatch : kind;
  return name_of(named) + (minor() ? "?" : "") + (blamed.empty() ? "" : " " + blamed) +
         (in_reference ? " in the reference" : "");
}

std::string Example::identity() const { return way() + " " + (shape.empty() ? input : shape); }

bool Finding::in_baseline() const { return std::ranges::all_of(examples, &Example::in_baseline); }

void make_id_unique(Finding& finding, const std::function<bool(const std::string&)>& is_taken) {
  while (is_taken(finding.id)) finding.id = short_hash(finding.id + finding.dialect->name());
}

bool is_more_telling(const Example& a, const Example& b) {
  const auto rank = [](const Example& e) {
    return std::tuple(harm_of(e.kind), e.operators.size(), e.is_mild);
  };
  return rank(a) != rank(b) ? rank(a) < rank(b) : is_smaller(a, b);
}

bool is_more_harmful(const Finding& a, const Finding& b) {
  return is_more_telling(a.examples.front(), b.examples.front());
}

bool is_smaller(const Example& a, const Example& b) {
  if (a.operators.size() != b.operators.size()) return a.operators.size() < b.operators.size();
  if (a.input.size() != b.input.size()) return a.input.size() < b.input.size();
  // `a + b * c` reads as the example of precedence, and `a * b + c` does not.
  const auto leaning = [](const Example& e) { return e.expected.find_first_not_of(e.expected[0]); };
  if (leaning(a) != leaning(b)) return leaning(a) < leaning(b);
  return is_simpler(a.input, b.input);
}

}  // namespace fixity
