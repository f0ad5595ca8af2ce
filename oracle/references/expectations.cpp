#include "oracle/references/expectations.h"

namespace fixity {

std::optional<Answer> Expectations::of(const std::string& input) {
  if (input.find_first_of("\r\n") != std::string::npos) return std::nullopt;
  Answer claim = oracle_.agreed(input);
  if (claim.refused()) return std::nullopt;
  if (claim.error) {
    std::optional<Tree> written = lenient_.written(input);
    if (!written) return std::nullopt;
    claim.tree = std::move(*written);
    // A token that may not follow an operator starts other syntax, which what comes later may
    // complete: `a as T < b > - c`.
    if (claim.error->cause == Cause::CannotPrecede && claim.tree.operator_count() > 2)
      return std::nullopt;
    // Whether a whole input needs parentheses depends on where the subject puts it.
    const Lexicon& lexicon = dialect()->lexicon();
    if (claim.error->op == kNoSort &&
        !oracle_.agreed(lexicon.open + " " + input + " " + lexicon.close).error) {
      return std::nullopt;
    }
  }
  if (!parenthesizer_.is_specified(claim.tree)) return std::nullopt;
  return claim;
}

}  // namespace fixity
