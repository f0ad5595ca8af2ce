#include "conformance/check/recorder.h"

#include <fmt/format.h>

#include <algorithm>

#include "oracle/findings/case_file.h"
#include "oracle/hash.h"
#include "parsers/dialect/table_file.h"
#include "parsers/print/formats.h"
#include "parsers/text/document.h"

namespace fixity {

/// One bare pair for each two levels and forms, a few pairs for each operator, and some longer
/// inputs.
void Recorder::consider(std::span<const Probe> probes) {
  for (const Probe& probe : probes) {
    const std::size_t operators = probe.tree.operator_count();
    const std::uint64_t lot = stable_hash(probe.input) >> 20U;
    std::string kinds;
    for (const Node& node : probe.tree.nodes()) {
      const Operator* op = is_operator(node.sort) ? &dialect_->operators[node.sort] : nullptr;
      kinds += op == nullptr ? "_" : fmt::format("({} {})", op->level, static_cast<int>(op->form));
    }
    const bool bare_pair = operators == 2 && probe.tree.pair_count() == 0;
    if ((bare_pair && (kinds_seen_.insert(kinds).second || lot % 24 == 0)) ||
        (operators > 3 && lot % 64 == 0)) {
      inputs_.push_back(probe.input);
    }
  }
}

std::string Recorder::confirmed_by(Examiner& examiner) const {
  const bool built_in = dialect_->table.file == dialect_->name();
  std::string text = fmt::format(
      "# Answers that a subject gave, recorded by `fixity check --record`.\nformat = {}\ndialect = "
      "{}\ncase = [\n",
      kCaseFormat, toml_block(built_in ? dialect_->name() : write_table(dialect_->table)));
  Oracle oracle(dialect_);
  const std::vector<Outcome> outcomes = examiner.examine(inputs_);
  for (std::size_t i = 0; i < inputs_.size(); ++i) {
    if (!outcomes[i].passed()) continue;
    const Answer& answer = oracle.agreed(inputs_[i]);
    text += fmt::format("  {{ input = {}, expected = {} }},\n", toml_string(inputs_[i]),
                        toml_string(answer.error ? "error" : to_parens(*dialect_, answer.tree)));
  }
  return text + "]\n";
}

}  // namespace fixity
