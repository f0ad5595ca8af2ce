#pragma once

#include "oracle/examiner.h"
#include "oracle/references/judge.h"
#include "oracle/references/oracle.h"
#include "parsers/print/parentheses.h"

namespace fixity {

enum class Scrutiny : std::uint8_t {
  Quick,   ///< Compare the three references.
  Judged,  ///< Also ask the judge.
  Full,    ///< Also print the tree and read it back.
};

/// Holds the references against each other, and names the odd one out.
class ReferenceExaminer final : public Examiner {
 public:
  explicit ReferenceExaminer(DialectPtr dialect, const ParserFactory& factory = {});

  /// `known` is the tree that `input` was printed from, if it was.
  std::optional<Fault> find_fault(std::string_view input, Scrutiny scrutiny,
                                  const Tree* known = nullptr);

  std::vector<Outcome> examine(std::span<const std::string> inputs) override;
  [[nodiscard]] const DialectPtr& dialect() const override { return oracle_.dialect(); }
  [[nodiscard]] Profile profile() const override { return {}; }

  [[nodiscard]] const Oracle& oracle() const { return oracle_; }

 private:
  [[nodiscard]] std::optional<Fault> hold_to(const Answer& truth, std::string_view input) const;
  std::optional<Fault> check_printer(std::string_view input);

  Oracle oracle_;
  Judge judge_;
  Parenthesizer parenthesizer_;
  Layout layout_;
  Tree printed_;
  Tree read_back_;
  std::string text_;
  bool compared_ = false;  ///< On the last input that had full scrutiny.
};

}  // namespace fixity
