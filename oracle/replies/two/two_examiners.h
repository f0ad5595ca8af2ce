// A subject beside a reference. Each has an examiner of its own, which holds it to the dialect, and
// an input is wrong only if the two differ. Where both give values or source, those are compared
// too.
#pragma once

#include <fmt/format.h>

#include "oracle/examiner.h"
#include "oracle/subjects/subject_spec.h"

namespace fixity {

/// Both examiners have one dialect.
std::unique_ptr<Examiner> beside_reference(std::unique_ptr<Examiner> subject,
                                           std::unique_ptr<Examiner> reference,
                                           const SubjectSpec& spec);

/// Runs `work`, and has a `Failure` in it say which of the two it is about.
template <typename Work>
auto as_the_reference(const Work& work) {
  try {
    return work();
  } catch (const Failure& failure) {
    throw Failure(fmt::format("--reference: {}", failure.what()));
  }
}

}  // namespace fixity
