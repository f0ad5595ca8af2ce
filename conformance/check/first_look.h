// Learning how a subject writes each operator takes ten questions for each, which is minutes for a
// slow one. So a check first looks at a sketch of the dialect, with one operator for each level and
// form. What it finds there is reported only if the run ends before the whole suite has caught up.
#pragma once

#include "oracle/replies/examiners.h"

namespace fixity {

struct FirstLook {
  /// For the sketch, and borrows the subject. Null if a look would save nothing, or cannot be had.
  std::unique_ptr<Examiner> examiner;
  SortSet refused;  ///< The dialect's operators that the subject rejects even alone.
};

FirstLook take_first_look(const Dialect& dialect, const SubjectSpec& spec,
                          const Attachment& attachment);

}  // namespace fixity
