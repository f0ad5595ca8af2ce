#pragma once

#include <deque>
#include <unordered_map>
#include <variant>

#include "oracle/examiner.h"
#include "oracle/references/expectations.h"
#include "oracle/subjects/subject.h"
#include "oracle/trees/operands.h"
#include "parsers/print/parentheses.h"

namespace fixity {

/// What all kinds of subject share: the references say what each input means, the lines that will
/// show whether the subject agrees go out in a pipeline, and the replies come back to be judged.
class SubjectExaminer : public Examiner {
 public:
  std::vector<Outcome> examine(std::span<const std::string> inputs) final;
  [[nodiscard]] const DialectPtr& dialect() const final { return expectations_.dialect(); }

 protected:
  /// One input, over as many rounds of lines as it takes.
  struct Question {
    std::size_t index = 0;
    std::string input;
    std::optional<Error> error;  ///< Set if the input must be rejected.
    Tree tree;                   ///< What it means; or how it is written, if it must be rejected.
    std::vector<std::string> lines;
    int round = 0;
    std::vector<Tree> alternatives;  ///< The other groupings that `lines` ask about.

    // For evaluators, which need several rounds of operands.
    std::vector<bool> separated;  ///< The alternative has given another value than the twin.
    std::vector<bool> ruled_out;  ///< It has given another value than the input.
    bool got_value = false;
    std::shared_ptr<Fault> suspicion;
  };

  SubjectExaminer(const DialectPtr& dialect, std::unique_ptr<Subject> subject);

  /// Sets the lines of the first round. False to skip the input.
  virtual bool prepare(Question& question) = 0;
  /// Gives the outcome, or else sets the lines of another round. No reply is a crash or a hang.
  virtual std::optional<Outcome> judge(Question& question, std::span<const Reply> replies) = 0;

  /// The outcome that acceptance alone decides: any but an accepted input that is valid.
  static std::optional<Outcome> judge_acceptance(const Question& question, const Reply& reply);
  /// A fault on `input`, with what the references expect of it.
  Fault fault_on(const std::string& input, Kind kind, const Reply& reply);

  /// Throws a `Failure` unless some pair of operators shows different groupings differently.
  void require_discrimination(const std::vector<Sort>& accepted);

  /// The input for `op` with plain operands, if the dialect allows one.
  std::optional<Tree> alone(Sort op);
  /// The twin of another grouping, even one that the dialect's limits forbid.
  std::optional<std::string> twin_of_alternative(Tree tree);

  Subject& subject() { return *subject_; }
  [[nodiscard]] bool is_slow() const { return subject_->is_slow(); }
  Oracle& oracle() { return expectations_.oracle(); }
  Parenthesizer& parenthesizer() { return parenthesizer_; }
  Layout& layout() { return layout_; }
  [[nodiscard]] const Operands& operands() const { return operands_; }

 private:
  struct Batch {
    std::vector<Question> questions;
    /// For each of their lines in turn: its reply if that is known, or else its place among those
    /// sent.
    std::vector<std::variant<Reply, std::size_t>> sources;
  };

  /// The state of one call of `examine`.
  struct Run {
    std::span<const std::string> inputs;
    std::vector<Outcome> outcomes;
    std::size_t next = 0;
    std::size_t end = 0;  ///< Moves back to the first input that crashes or hangs.
    std::deque<Question> ready;
    std::deque<Batch> in_flight;
  };

  bool read(Question& question);
  void submit_batch(Run& run);
  void collect_batch(Run& run);
  void remember(const Question& question, std::span<const Reply> replies);

  Expectations expectations_;
  Parenthesizer parenthesizer_;
  Parenthesizer lenient_parenthesizer_;
  Layout layout_;
  Operands operands_;
  std::unique_ptr<Subject> subject_;
  /// The three ways to write a pair of operators are each other's twins, so each is sent only once.
  std::unordered_map<std::string, Reply> remembered_;
  std::size_t remembered_bytes_ = 0;
};

}  // namespace fixity
