#include "oracle/references/expectations.h"

#include "parsers/text/characters.h"

namespace fixity {

Expectations::Expectations(const DialectPtr& dialect)
    : oracle_(dialect), lenient_(dialect), parenthesizer_(*dialect) {
  Table grammar = dialect->table;
  if (std::erase_if(grammar.limits, [](const Limit& limit) { return limit.later_pass; }) > 0) {
    grammar_.emplace(compile(std::move(grammar)));
  }
}

std::optional<Expectation> Expectations::of(const std::string& input) {
  // In some languages a space at the start is an indent.
  if (input.find_first_of("\r\n") != std::string::npos || trim(input).data() != input.data()) {
    return std::nullopt;
  }
  const Answer& answer = oracle_.agreed(input);
  if (answer.refused()) return std::nullopt;
  Expectation claim{.error = answer.error, .tree = answer.tree};
  if (claim.error) {
    std::optional<Tree> written = lenient_.written(input);
    if (!written) return std::nullopt;
    claim.tree = std::move(*written);
    claim.by_later_pass = grammar_ && !grammar_->majority(input).error;
    // A token that may not follow an operator starts other syntax, which what comes later may
    // complete: `a as T < b > - c`.
    if (claim.error->cause == Cause::CannotPrecede && claim.tree.operator_count() > 2) {
      return std::nullopt;
    }
    // Whether a whole input needs parentheses depends on where the subject puts it.
    const Lexicon& lexicon = dialect()->lexicon();
    if (claim.error->op == kNoSort && dialect()->context() == nullptr &&
        !oracle_.agreed(lexicon.open + " " + input + " " + lexicon.close).error) {
      return std::nullopt;
    }
  }
  if (!parenthesizer_.is_specified(claim.tree)) return std::nullopt;
  return claim;
}

}  // namespace fixity
