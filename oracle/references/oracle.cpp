#include "oracle/references/oracle.h"

#include <algorithm>

#include "parsers/text/failure.h"
#include "parsers/text/unicode.h"

namespace fixity {

Oracle::Oracle(DialectPtr dialect, const ParserFactory& factory) : dialect_(std::move(dialect)) {
  for (std::size_t i = 0; i < parsers_.size(); ++i) {
    parsers_[i] =
        factory ? factory(kReferences[i], dialect_) : make_reference(kReferences[i], dialect_);
  }
}

bool Oracle::ask(std::string_view input) {
  for (std::size_t i = 0; i < parsers_.size(); ++i) {
    answers_[i].error = parsers_[i]->parse(input, answers_[i].tree);
  }
  const Answer& first = answer();
  return std::ranges::all_of(answers_, [&](const Answer& other) {
    return &other == &first || other.refused() || other.same_as(first);
  });
}

const Answer& Oracle::agreed(std::string_view input) {
  if (ask(input)) return answer();
  throw Failure("the references disagree on `" + excerpt(input) +
                "`. That is a bug in fixity; please report it");
}

const Answer& Oracle::answer() const {
  const auto* found = std::ranges::find_if_not(answers_, &Answer::refused);
  return found == answers_.end() ? answers_.front() : *found;
}

bool Oracle::compared() const { return std::ranges::count_if(answers_, &Answer::refused) < 2; }

}  // namespace fixity
