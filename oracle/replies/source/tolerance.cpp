#include "oracle/replies/source/tolerance.h"

#include <algorithm>

#include "oracle/trees/leaves.h"

namespace fixity {

Tolerance::Tolerance(Subject& subject, const Dialect& dialect) {
  const Operands operands(dialect);
  const std::string lone = operands.text(operands.plain_sort(), 0);
  const auto accepts = [&](const std::string& input) { return subject.ask({input})[0].accepted(); };
  const Comment* block = dialect.lexicon().block_comment();
  comments_ = block != nullptr && accepts(lone + " " + block->open + " c " + block->close);
  long_names_ = dialect.lexicon().names && accepts(lone + std::string(kLongNameEnding));
}

bool Tolerance::takes(const Tree& tree, bool with_comment) const {
  return (comments_ || !with_comment) && (long_names_ || !has_long_name(tree));
}

bool has_long_name(const Tree& tree) {
  return std::ranges::any_of(leaves_of(tree),
                             [&](std::size_t leaf) { return is_long_name(tree, leaf); });
}

}  // namespace fixity
