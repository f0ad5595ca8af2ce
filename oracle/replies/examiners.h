// One examiner for each way in which a subject can reply. Each one tries its subject as it is made,
// and throws a `Failure`, with what it sent and got, if that subject cannot be judged.
#pragma once

#include "oracle/examiner.h"
#include "oracle/subjects/subject_spec.h"

namespace fixity {

/// Starts the subject and tries it. Throws a `Failure` if it cannot be judged.
std::unique_ptr<Examiner> make_examiner(const DialectPtr& dialect, const SubjectSpec& spec);

/// The same in two steps. A subject that has started, in the wrap that it needs:
struct Attachment {
  std::unique_ptr<Subject> subject;  ///< Null for the references.
  Examiner::Terms terms;
};
Attachment attach(const Dialect& dialect, SubjectSpec spec);
std::unique_ptr<Examiner> make_examiner(const DialectPtr& dialect, const SubjectSpec& spec,
                                        Attachment attachment);

/// A parser's tree, or the one that a grammar's spans make, must be the input's.
std::unique_ptr<Examiner> make_tree_examiner(SubjectKind kind, const DialectPtr& dialect,
                                             std::unique_ptr<Subject> subject);

/// The same for a parser, without first trying whether its replies show groupings at all.
std::unique_ptr<Examiner> make_hasty_tree_examiner(const DialectPtr& dialect,
                                                   std::unique_ptr<Subject> subject);

/// The value of an input must be the one that the subject reaches in steps. `operands` are those
/// that it knows besides numbers.
std::unique_ptr<Examiner> make_value_examiner(const DialectPtr& dialect,
                                              const std::vector<std::string>& operands,
                                              std::unique_ptr<Subject> subject);

/// What the subject prints must parse to the input's tree as it rewrites it, or else mean the same.
std::unique_ptr<Examiner> make_source_examiner(const DialectPtr& input, const SubjectSpec& spec,
                                               std::unique_ptr<Subject> subject);

}  // namespace fixity
