#include "oracle/examiner.h"

namespace fixity {

const std::vector<std::string>& kind_names() {
  static const std::vector<std::string> names = {"precedence", "associativity", "rejects-valid", "accepts-invalid",
                                                 "parentheses", "mismatch", "crash", "timeout"};
  return names;
}

}  // namespace fixity
