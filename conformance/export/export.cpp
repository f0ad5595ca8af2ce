#include "conformance/export/export.h"

#include <fmt/core.h>

#include "conformance/check/suite.h"
#include "oracle/findings/explain.h"
#include "oracle/references/expectations.h"
#include "parsers/print/formats.h"
#include "parsers/text/characters.h"

namespace fixity {
void export_suite(const DialectPtr& dialect, std::optional<int> depth,
                  const std::function<void(const std::string&)>& write_line) {
  Claims claims(dialect);
  Parenthesizer parenthesizer(*dialect);
  Layout layout(*dialect);
  const auto write = [&](const std::string& input) {
    std::optional<Answer> claim = claims.about(input);
    if (!claim) return;
    std::vector<std::string> operators = patterns_of(*dialect, claim->tree);
    for (std::string& pattern : operators) pattern = json_string(pattern);
    std::string answer;
    if (claim->error) {
      answer = R"("reject":true,"error":)" + json_string(describe(*claim->error, *dialect, input));
    } else {
      const std::string expected = to_parens(*dialect, claim->tree);
      const std::string twin =
          parenthesizer.make_twin(claim->tree) ? layout.print(claim->tree) : input;
      answer = fmt::format(R"("twin":{},"expected":{})", json_string(twin), json_string(expected));
    }
    write_line(fmt::format(R"({{"format":1,"input":{},{},"operators":[{}]}})", json_string(input),
                           answer, join(operators, ",")));
  };
  const Operands operands(*dialect);
  for (Sort op = 0; op < dialect->operator_count(); ++op) {
    Tree alone = operands.alone(op);
    if (parenthesizer.add_needed(alone)) write(layout.print(alone));
  }
  Enumerator enumerator(dialect, {});
  for (const SuitePart& part : suite_parts(dialect, enumerator, {.depth = depth})) {
    part.list([&](const Probe& probe) { write(probe.input); });
  }
}

}  // namespace fixity
