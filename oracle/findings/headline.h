// One line on what is wrong. Each is true of the finding's first example.
#pragma once

#include "oracle/findings/finding.h"

namespace fixity {

/// The message, after the finding's context if it has one, and after whose fault it is if that is
/// the reference's.
std::string with_context(const Finding& finding, const std::string& message);

/// Tells just the first example: "`a < b < c` is rejected; in c it is valid".
std::string example_headline(const Finding& finding);

/// Tells the cells of all examples: "`<` and `>` are rejected as the left operand of `<`, as in …".
std::string block_headline(const Finding& finding);

/// Tells the user's example that all of them have, and what fills it or stands round it.
std::string user_example_headline(const Finding& finding);

/// Gives a finding other examples. Its headline stays only if they are the same, and read the same.
void replace_examples(Finding& finding, std::vector<Example> examples);

}  // namespace fixity
