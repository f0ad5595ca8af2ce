#pragma once

#include "oracle/references/expectations.h"
#include "oracle/replies/switchboard.h"
#include "oracle/trees/operands.h"
#include "parsers/print/parentheses.h"

namespace fixity {

/// What all kinds of subject share: the references say what each input means, and an inquiry finds
/// what the subject makes of it.
class SubjectExaminer : public Examiner {
 public:
  std::vector<Outcome> examine(std::span<const std::string> inputs) final;
  bool accepts_a_name_in(const Context& context) final;
  std::vector<Reply> replies_to(const std::vector<std::string>& texts) override;
  void restart() final { board_.restart(); }
  std::vector<Outcome> salvage() final { return board_.salvage(); }
  [[nodiscard]] const DialectPtr& dialect() const final { return expectations_.dialect(); }
  [[nodiscard]] Profile profile() const final { return {.kind = kind_, .slow = board_.is_slow()}; }

 protected:
  struct Question {
    std::string input;
    Expectation expected;
  };

  SubjectExaminer(SubjectKind kind, const DialectPtr& dialect, std::unique_ptr<Subject> subject);

  virtual Inquiry<Outcome> judge(Question question) = 0;
  /// Judges another input, which the one at hand has led to.
  Inquiry<Outcome> judge_input(std::string input);

  /// The outcome that acceptance alone decides: any but an accepted input that is valid.
  std::optional<Outcome> judge_acceptance(const Question& question, const Reply& reply);
  static Outcome excused(const Reply& reply);
  /// A fault on `input`, with what the references expect of it. A rejection that is a parser's or a
  /// printer's internal error is a crash; an evaluator's may just be a matter of types.
  Fault fault_on(const std::string& input, Kind kind, const Reply& reply);
  /// The subject read `question` as `actual`.
  Outcome misread(const Question& question, Tree actual) const;

  /// Whether the reply to `a + b - c` may leave the grouping open, where all is on one level.
  enum class Runs : std::uint8_t { MustShow, MayBeFlat };
  /// Tries pairs of these operators, and throws a `Failure` if the replies to most show no
  /// grouping.
  void require_groupings(const std::vector<Sort>& accepted, Runs runs = Runs::MustShow);

  /// The twin of another grouping, even one that the dialect's limits forbid.
  std::optional<std::string> twin_of_alternative(Tree tree);
  /// Adds the parentheses that the tree needs. False if no subject may be asked about it.
  bool make_askable(Tree& tree);

  Switchboard& board() { return board_; }
  Expectations& expectations() { return expectations_; }
  Oracle& oracle() { return expectations_.oracle(); }
  Parenthesizer& parenthesizer() { return parenthesizer_; }
  Layout& layout() { return layout_; }
  [[nodiscard]] const Operands& operands() const { return operands_; }

 private:
  Inquiry<Sort> find_keyword_taken_for_name(const Question& question);
  std::string_view why_no_grouping(const Tree& input, const Reply& reply, Runs runs);
  Outcome blame(const std::string& line, const Reply& fatal);

  SubjectKind kind_;
  Expectations expectations_;
  Parenthesizer parenthesizer_;
  Parenthesizer lenient_parenthesizer_;
  Layout layout_;
  Operands operands_;
  Switchboard board_;
};

}  // namespace fixity
