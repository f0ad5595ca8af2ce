// Where a language's own operators are written down: in its grammar, and in its parser's source.
#pragma once

#include "oracle/subjects/subject_spec.h"

namespace fixity {

/// The quoted strings of a source file that could be operators: `"unless"`, `'//='`, `"not in"`.
std::vector<std::string> quoted_spellings(std::string_view source);

/// Those of the subject's `--source`, and the tokens of its grammar.
std::vector<std::string> spellings_of(const SubjectSpec& subject);

}  // namespace fixity
