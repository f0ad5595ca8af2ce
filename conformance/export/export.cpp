#include "conformance/export/export.h"

#include <nlohmann/json.hpp>

#include "conformance/check/suite.h"
#include "oracle/findings/explain.h"
#include "oracle/references/expectations.h"
#include "parsers/print/formats.h"

namespace fixity {
void export_suite(const DialectPtr& dialect, std::optional<int> depth,
                  const std::function<void(const std::string&)>& write_line) {
  Expectations expectations(dialect);
  Parenthesizer parenthesizer(*dialect);
  Layout layout(*dialect);
  const auto write = [&](const std::string& input) {
    std::optional<Expectation> claim = expectations.of(input);
    if (!claim) return;
    nlohmann::ordered_json line;
    line["format"] = 1;
    line["input"] = input;
    if (claim->error) {
      line["reject"] = true;
      line["error"] = describe(*claim->error, *dialect, input);
    } else {
      Tree twin = claim->tree;
      line["twin"] = parenthesizer.make_twin(twin) ? layout.print(twin) : input;
      line["expected"] = to_parens(*dialect, claim->tree);
    }
    line["operators"] = patterns_of(*dialect, claim->tree);
    write_line(line.dump(-1, ' ', false, nlohmann::ordered_json::error_handler_t::replace));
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
