#pragma once

#include "oracle/subjects/subject.h"
#include "parsers/core/tree.h"
#include "parsers/dialect/dialect.h"

namespace fixity {

/// What a printer takes besides plain expressions. One that refuses a comment beside a lone name,
/// or a long name alone, gets no more of them.
class Tolerance {
 public:
  Tolerance(Subject& subject, const Dialect& dialect);

  [[nodiscard]] bool takes(const Tree& tree, bool with_comment) const;

 private:
  bool comments_ = false;
  bool long_names_ = false;
};

bool has_long_name(const Tree& tree);

}  // namespace fixity
