// Which of a dialect's contexts a subject is examined in.
#pragma once

#include "oracle/examiner.h"
#include "oracle/subjects/subject_spec.h"

namespace fixity {

/// The dialect in each context that `--context` names. With none named, that is in all of them,
/// unless the user has a wrap of their own. Throws a `Failure` for a name that the dialect lacks.
std::vector<DialectPtr> chosen_contexts(const Dialect& dialect, const SubjectSpec& spec);

/// The dialect's `sublanguages`; none if the user has narrowed the run or wants another language
/// printed, since those flags speak of the dialect itself.
std::vector<DialectPtr> chosen_sublanguages(const Dialect& dialect, const SubjectSpec& spec);

/// The dialect as this kind of subject gets it. An evaluator gets numbers of its own choosing, and
/// a statement has no value, so for one the `operands` and the contexts are taken out.
DialectPtr suited_to(const DialectPtr& dialect, SubjectKind subject);

/// Whether inputs are also asked in no context.
bool has_chosen_expression(const SubjectSpec& spec);

/// An examiner for `home`'s subject in a context. Null unless it is right about a lone name there.
std::unique_ptr<Examiner> enter_context(Examiner& home, const DialectPtr& dialect);

}  // namespace fixity
