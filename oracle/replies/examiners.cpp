#include "oracle/replies/examiners.h"

#include "oracle/references/reference_examiner.h"
#include "oracle/replies/contexts.h"
#include "oracle/replies/narrowing.h"
#include "oracle/replies/refusal_advice.h"
#include "oracle/replies/two/two_examiners.h"
#include "oracle/replies/wrap_trial.h"
#include "oracle/subjects/runners.h"
#include "parsers/text/failure.h"

namespace fixity {

namespace {

std::unique_ptr<Examiner> examiner_for(const DialectPtr& dialect, const SubjectSpec& spec,
                                       std::unique_ptr<Subject> subject) {
  if (spec.is_references()) return std::make_unique<ReferenceExaminer>(dialect);
  if (!spec.grammar.empty()) {
    return make_tree_examiner(SubjectKind::Grammar, dialect, std::move(subject));
  }
  if (prints_source(spec.reply)) {
    return make_source_examiner(dialect, spec, std::move(subject));
  }
  if (spec.reply == SubjectKind::Value) {
    return make_value_examiner(dialect, spec.operands, std::move(subject));
  }
  return make_tree_examiner(SubjectKind::Tree, dialect, std::move(subject));
}

}  // namespace

Attachment attach(const Dialect& dialect, SubjectSpec spec) {
  Attachment attachment{.terms = narrow(dialect, spec.only, spec.skip)};
  if (spec.is_references()) return attachment;
  if (dialect.has_programs()) {
    throw Failure(
        "a subject is checked on expressions, and " + dialect.name() +
        " is a language of whole programs; its operator table is the dialect `crockford`");
  }
  std::vector<Remark>& remarks = attachment.terms.remarks;
  attachment.subject = start_subject(dialect, spec);
  if (auto remark = try_wrap(dialect, spec, attachment.subject)) {
    remarks.push_back(std::move(*remark));
  }
  attachment.terms.wrap = spec.wrap_for(dialect);
  attachment.terms.advice = [table = dialect.table, spec] {
    return advise_on_refusal(*compile(table), spec);
  };
  if (is_interpreted_grammar(spec.grammar)) {
    remarks.push_back(
        {.text =
             "The grammar was interpreted, so none of its actions, predicates or other code ran."});
    if (attachment.subject->ask({"1"})[0].doubt == Reply::Doubt::Conflicts) {
      remarks.push_back(
          {.text = "The grammar has conflicts under LALR, so Earley was judged in its place. A "
                   "parser made with `parser=\"lalr\"` may group otherwise."});
    }
  }
  return attachment;
}

std::unique_ptr<Examiner> make_examiner(const DialectPtr& dialect, const SubjectSpec& spec,
                                        Attachment attachment) {
  std::unique_ptr<Examiner> examiner = examiner_for(dialect, spec, std::move(attachment.subject));
  examiner->set_terms(std::move(attachment.terms));
  if (!spec.reference) return examiner;
  return beside_reference(
      std::move(examiner),
      as_the_reference([&] { return make_examiner(dialect, spec.of_reference()); }), spec);
}

std::unique_ptr<Examiner> make_examiner(const DialectPtr& dialect, const SubjectSpec& spec) {
  if (dialect->context() == nullptr || spec.is_references()) {
    return make_examiner(dialect, spec, attach(*dialect, spec));
  }
  std::unique_ptr<Examiner> examiner =
      enter_context(*make_examiner(in_context(*dialect, ""), spec), dialect);
  if (examiner) return examiner;
  throw Failure("the subject does not take the context `" + dialect->table.context +
                "`, which is `" + dialect->context()->wrap + "`");
}

}  // namespace fixity
