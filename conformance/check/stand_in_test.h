#pragma once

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

}  // namespace fixity
