// Puts faults into the user's words.
#pragma once

#include "oracle/findings/finding.h"
#include "oracle/references/lenient_oracle.h"

namespace fixity {

/// Fills all but the cause of a long input, which takes more questions to find.
Example explain(const Fault& fault, LenientOracle& lenient,
                SubjectKind subject = SubjectKind::References);

/// The same, with the whole text that this examiner sent, and the user's example in it.
Example explain(const Fault& fault, LenientOracle& lenient, const Examiner& examiner);

/// The patterns of a tree's operators, in the order of their tokens.
std::vector<std::string> patterns_of(const Dialect& dialect, const Tree& tree);

/// An example's tree without its outermost parentheses, or else the text as it is.
std::string shown_answer(const Dialect& dialect, const std::string& answer);

/// The same for what was expected, but with the outermost pair if a printer dropped it: for
/// `(let [ a ])`, that pair is all that tells the expected from the actual.
std::string shown_expectation(const Dialect& dialect, const Example& example);

/// `error: …` for an input that the dialect rejects, or the tree in the `parens` format.
std::string answer_text(const Dialect& dialect, const Answer& answer, std::string_view input);

}  // namespace fixity
