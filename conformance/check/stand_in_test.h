#pragma once

#include "oracle/reports/report.h"
#include "oracle/subjects/subject_spec.h"
#include "parsers/print/formats.h"
#include "parsers/references.h"

namespace fixity {

/// A subject that implements a dialect, and replies with S-expressions.
inline SubjectSpec stand_in(const DialectPtr& dialect) {
  return {.function =
              [dialect, parser = std::shared_ptr(make_reference(Reference::Shunting, dialect))](
                  std::string_view input) {
                Tree tree;
                return parser->parse(input, tree) ? "error" : to_sexpr(*dialect, tree);
              },
          .in_process = true};
}

inline std::vector<std::string> messages(const Report& report) {
  std::vector<std::string> all;
  all.reserve(report.findings.size());
  for (const Finding& finding : report.findings) all.push_back(finding.message);
  return all;
}

}  // namespace fixity
