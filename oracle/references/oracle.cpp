#include "oracle/references/oracle.h"

#include "parsers/text/failure.h"
#include "parsers/text/unicode.h"

namespace fixity {

Oracle::Oracle(DialectPtr dialect, const ParserFactory& factory) : dialect_(std::move(dialect)) {
  for (std::size_t i = 0; i < parsers_.size(); ++i) {
    parsers_[i] =
        factory ? factory(kReferences[i], dialect_) : make_reference(kReferences[i], dialect_);
  }
}

void Oracle::put_to(std::size_t reference, std::string_view input) {
  answers_[reference].error = parsers_[reference]->parse(input, answers_[reference].tree);
}

Vote Oracle::count(std::size_t asked) {
  const Vote vote = take_vote(std::span(answers_).first(asked));
  winner_ = static_cast<std::size_t>(vote.winner - answers_.data());
  voters_ = vote.voters;
  return vote;
}

bool Oracle::ask(std::string_view input) {
  for (std::size_t i = 0; i < parsers_.size(); ++i) put_to(i, input);
  return count(parsers_.size()).is_unanimous();
}

const Answer& Oracle::majority(std::string_view input) {
  put_to(0, input);
  put_to(1, input);
  if (count(2).in_favour < 2) {
    put_to(2, input);
    count(3);
  }
  return answer();
}

const Answer& Oracle::agreed(std::string_view input) {
  if (ask(input)) return answer();
  throw Failure("the references disagree on `" + excerpt(input) +
                "`. That is a bug in fixity; please report it");
}

}  // namespace fixity
