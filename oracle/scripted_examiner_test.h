#pragma once

#include <functional>

#include "oracle/examiner.h"
#include "oracle/references/oracle.h"
#include "parsers/dialect/load.h"

namespace fixity {

/// An examiner for `math` whose subject fails where, and as, `fails` says.
class ScriptedExaminer final : public Examiner {
 public:
  using Script = std::function<std::optional<Kind>(const std::string& input)>;

  explicit ScriptedExaminer(Script fails) : fails_(std::move(fails)) {}

  std::vector<Outcome> examine(std::span<const std::string> inputs) override {
    std::vector<Outcome> outcomes;
    for (const std::string& input : inputs) {
      asked.push_back(input);
      const Answer& answer = oracle_.agreed(input);
      const std::optional<Kind> kind = answer.error ? std::nullopt : fails_(input);
      outcomes.push_back(kind ? wrong({.kind = *kind, .input = input, .expected = answer.tree})
                              : Outcome{});
    }
    return outcomes;
  }

  [[nodiscard]] const DialectPtr& dialect() const override { return oracle_.dialect(); }
  [[nodiscard]] Profile profile() const override { return {.kind = SubjectKind::Tree}; }

  std::vector<std::string> asked;

 private:
  Oracle oracle_{load_dialect("math")};
  Script fails_;
};

/// Fails on any input that holds each of these characters.
inline std::optional<Kind> if_it_holds(std::string_view all, const std::string& input, Kind kind) {
  const bool holds = std::ranges::all_of(all, [&](char c) { return input.find(c) != input.npos; });
  return holds ? std::optional(kind) : std::nullopt;
}

}  // namespace fixity
