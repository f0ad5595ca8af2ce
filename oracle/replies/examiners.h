// One examiner for each way in which a subject can reply. Each one tries its subject as it is made,
// and throws a `Failure`, with what it sent and got, if that subject cannot be judged.
#pragma once

#include "oracle/examiner.h"
#include "oracle/subjects/subject_spec.h"

namespace fixity {

/// Starts the subject and tries it. Throws a `Failure` if it cannot be judged.
std::unique_ptr<Examiner> make_examiner(const DialectPtr& dialect, const SubjectSpec& spec);

/// The subject's own tree for an input must equal its tree for the input's twin.
std::unique_ptr<Examiner> make_tree_examiner(const DialectPtr& dialect,
                                             std::unique_ptr<Subject> subject);

/// The value of an input must equal the value of its twin, with numbers as operands.
std::unique_ptr<Examiner> make_value_examiner(const DialectPtr& dialect,
                                              std::unique_ptr<Subject> subject);

/// What the subject prints must parse to the input's tree.
std::unique_ptr<Examiner> make_source_examiner(const DialectPtr& dialect,
                                               std::unique_ptr<Subject> subject);

/// No node of the subject's may cut across one of the input's; see `grammar_program`.
std::unique_ptr<Examiner> make_span_examiner(const DialectPtr& dialect,
                                             std::unique_ptr<Subject> subject);

}  // namespace fixity
