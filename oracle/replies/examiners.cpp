#include "oracle/replies/examiners.h"

#include "oracle/references/reference_examiner.h"
#include "parsers/dialect/load.h"
#include "parsers/text/failure.h"

namespace fixity {

std::unique_ptr<Examiner> make_examiner(const DialectPtr& dialect, const SubjectSpec& spec) {
  if (spec.is_references()) return std::make_unique<ReferenceExaminer>(dialect);
  if (dialect->has_programs()) {
    throw Failure(
        "a subject is checked on expressions, and " + dialect->name() +
        " is a language of whole programs; its operator table is the dialect `crockford`");
  }
  std::unique_ptr<Subject> subject = start_subject(*dialect, spec);
  if (!spec.grammar.empty()) return make_span_examiner(dialect, std::move(subject));
  if (spec.reply == SubjectKind::Source)
    return make_source_examiner(
        dialect, spec.output_dialect.empty() ? dialect : load_dialect(spec.output_dialect),
        std::move(subject));
  if (spec.reply == SubjectKind::Value)
    return make_value_examiner(dialect, spec.operands, std::move(subject));
  return make_tree_examiner(dialect, std::move(subject));
}

}  // namespace fixity
