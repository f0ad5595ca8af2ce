#include "oracle/replies/contexts.h"

#include <fmt/format.h>

#include <algorithm>

#include "oracle/references/reference_examiner.h"
#include "oracle/trees/operands.h"
#include "parsers/dialect/alter.h"
#include "parsers/dialect/compile.h"
#include "parsers/dialect/load.h"
#include "parsers/print/layout.h"
#include "parsers/text/characters.h"
#include "parsers/text/failure.h"

namespace fixity {

DialectPtr suited_to(const DialectPtr& dialect, SubjectKind subject) {
  if (subject != SubjectKind::Value) return dialect;
  Table table = dialect->table;
  std::vector<Written> others = table.operands;
  for (const Context& context : table.contexts) {
    others.push_back({context.name});
    others.insert(others.end(), context.only_here.begin(), context.only_here.end());
  }
  if (others.empty()) return dialect;
  remove_operators(table, others);
  // `AND` may take nothing but these, and `IS TRUE` keeps them from being names.
  const DialectPtr bare = compile(table);
  for (const char* word : {"FALSE", "TRUE"}) {
    if (find_spelling(*bare, word) == kNoSpelling || bare->find(word) != kNoSort) continue;
    table.operands.push_back({word});
    table.only_in_examples.push_back({word});
  }
  return compile(std::move(table));
}

bool has_chosen_expression(const SubjectSpec& spec) {
  return spec.contexts.empty() || std::ranges::count(spec.contexts, kNoContext) > 0;
}

std::vector<DialectPtr> chosen_contexts(const Dialect& dialect, const SubjectSpec& spec) {
  std::vector<std::string> known = {std::string(kNoContext)};
  std::vector<DialectPtr> chosen;
  const bool takes_all = spec.contexts.empty() && !spec.wrap;
  for (const Context& context : dialect.table.contexts) {
    known.push_back(context.name);
    if (dialect.context() == nullptr &&
        (takes_all || std::ranges::count(spec.contexts, context.name) > 0)) {
      chosen.push_back(in_context(dialect, context.name));
    }
  }
  for (const std::string& name : spec.contexts) {
    if (std::ranges::count(known, name) > 0) continue;
    throw Failure(fmt::format("--context: {} has no context `{}`; it has `{}`", dialect.name(),
                              name, join(known, "`, `")));
  }
  return chosen;
}

std::vector<DialectPtr> chosen_sublanguages(const Dialect& dialect, const SubjectSpec& spec) {
  std::vector<DialectPtr> chosen;
  if (spec.is_references() || spec.kind_of_inputs() == SubjectKind::Value || spec.wrap ||
      !spec.contexts.empty() || !spec.only.empty() || !spec.skip.empty() ||
      !spec.output_dialect.empty() || !dialect.table.examples.empty()) {
    return chosen;
  }
  for (const Written& name : dialect.table.sublanguages) chosen.push_back(load_dialect(name.text));
  return chosen;
}

std::unique_ptr<Examiner> enter_context(Examiner& home, const DialectPtr& dialect) {
  std::unique_ptr<Examiner> examiner;
  try {
    examiner = home.profile().is_references() ? std::make_unique<ReferenceExaminer>(dialect)
                                              : home.for_context(dialect);
  } catch (const Unjudgeable&) {
    return nullptr;
  }
  if (!examiner ||
      !examiner->examine_one(Layout(*dialect).print(Operands(*dialect).leaf())).passed()) {
    return nullptr;
  }
  examiner->set_terms({.left_out = home.terms().left_out,
                       .wrap = home.profile().is_references() ? "" : dialect->context()->wrap});
  return examiner;
}

}  // namespace fixity
