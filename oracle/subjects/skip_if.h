#pragma once

#include <functional>

#include "oracle/subjects/subject.h"

namespace fixity {

/// Excuses a reply if it is a rejection, and a line of its message matches.
using SkipIf = std::function<void(Reply&)>;

/// An empty pattern matches nothing. Throws a `Failure` if it is no regular expression.
SkipIf make_skip_if(const std::string& pattern);

}  // namespace fixity
