#pragma once

#include "oracle/replies/source/frame.h"
#include "oracle/replies/source/rewrites.h"
#include "oracle/subjects/subject.h"

namespace fixity {

/// Where an unusual operand comes out shows how the printer writes the context round it. If it has
/// been renamed, the frame is the one that leaves most of `singles`, the replies to lone operators,
/// readable. Throws `Unjudgeable` if there is none.
std::pair<Frame, Names> find_frame(Subject& subject, const Dialect& input, const DialectPtr& output,
                                   const std::vector<Reply>& singles);

}  // namespace fixity
