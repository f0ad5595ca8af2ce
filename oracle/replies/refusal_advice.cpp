#include "oracle/replies/refusal_advice.h"

#include <fmt/format.h>

#include "oracle/trees/operands.h"
#include "parsers/print/layout.h"
#include "parsers/text/failure.h"
#include "parsers/text/unicode.h"

namespace fixity {

std::string advise_on_refusal(const Dialect& dialect, SubjectSpec spec) {
  const std::string operand =
      spec.kind() == SubjectKind::Value ? "7" : Layout(dialect).print(Operands(dialect).leaf());
  const auto reply_to_operand = [&] {
    try {
      return start_subject(dialect, spec)->ask({operand})[0];
    } catch (const Failure& failure) {
      return Reply{.kind = Reply::Kind::Rejection, .text = failure.what()};
    }
  };
  if (reply_to_operand().accepted()) {
    return fmt::format(
        "\nIt takes the lone operand `{}`, so its operators may be those of another dialect.",
        operand);
  }
  std::string advice = fmt::format("\nIt refuses the lone operand `{}` too.", operand);
  const bool had_a_wrap = !Wrap(spec.wrap_for(dialect)).empty();
  if (!had_a_wrap && !dialect.table.wrap.empty()) {
    spec.wrap = dialect.table.wrap;
    const Reply reply = reply_to_operand();
    advice += fmt::format(" In the dialect's wrap:\n  sent  {}\n  got   {}",
                          excerpt(Wrap(*spec.wrap).around(operand), 300),
                          reply.accepted() ? "no error" : excerpt(reply.text, 300));
  }
  if (!spec.grammar.empty() && !spec.is_tree_sitter()) {
    return advice +
           "\nThe grammar may start at another rule: give its rule for expressions with --start.";
  }
  if (had_a_wrap || !dialect.table.wrap.empty()) return advice;
  return advice + " If it parses only whole files, give it a context with --wrap.";
}

}  // namespace fixity
