// Calibrating a subject for a whole dialect takes hundreds of questions, which is minutes for a
// slow one. So a check starts with one operator of each level, and reports that if it is stopped.
#pragma once

#include "oracle/replies/examiners.h"

namespace fixity {

/// An examiner for those operators, which borrows the subject. Null where that would save little.
std::unique_ptr<Examiner> take_first_look(const Dialect& dialect, const SubjectSpec& spec,
                                          const Attachment& attachment);

}  // namespace fixity
