#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "oracle/gap.h"
#include "oracle/reply.h"
#include "oracle/subject_kind.h"
#include "oracle/trees/user_examples.h"
#include "parsers/core/error.h"
#include "parsers/core/tree.h"
#include "parsers/text/failure.h"

namespace fixity {

enum class Kind : std::uint8_t {
  Precedence,
  Associativity,
  RejectsValid,
  AcceptsInvalid,
  Parentheses,
  Mismatch,
  Crash,
  Timeout,
};

/// As reports and cases spell them, in the order of `Kind`.
const std::vector<std::string>& kind_names();
inline const std::string& name_of(Kind kind) {
  return kind_names()[static_cast<std::size_t>(kind)];
}
inline bool is_fatal(Kind kind) { return kind == Kind::Crash || kind == Kind::Timeout; }

/// What a failure does to the subject's users, from the worst. A printer's `Misread` is a misprint.
enum class Harm : std::uint8_t { Misread, Crash, Hang, Rejected, Accepted };
Harm harm_of(Kind kind);

/// Whether a fault of kind `smaller` can stand for one of kind `kind` in an input with so many
/// operators. A parser that misreads `a = b ? c : d` may, for that reason, reject a long input that
/// holds it. A pair has no room for such a consequence, so its harm is its own.
bool stands_for(Kind smaller, Kind kind, std::size_t operators);

/// A fault whose cause an examiner can see, and which is no matter of levels.
enum class Symptom : std::uint8_t {
  None,
  Optimized,      ///< A printer wrote other operators or operands.
  LostSpace,      ///< A printer ran two tokens together.
  KeywordAsName,  ///< The culprit's keyword was taken for a name.
  InternalError,  ///< The subject lived on, after an error such as an `AttributeError`.
  InternalErrorOnInvalid,
  UnrunPredicate,  ///< The parse met a grammar's predicate, which an interpreter takes for true.
  OtherResult,     ///< It groups the input as its reference does, and gives another value or text.
};

/// A minor fault may be no mistake, and so is only a warning.
inline bool is_minor(bool later_pass, Symptom symptom) {
  return later_pass || symptom == Symptom::Optimized || symptom == Symptom::UnrunPredicate ||
         symptom == Symptom::InternalErrorOnInvalid;
}

/// What two implementations said to one input.
struct BothReplies {
  std::string subject;
  std::string reference;
};

/// One input that was answered wrongly. Every other grouping counts as `Precedence` here; it takes
/// several faults to tell associativity from that.
struct Fault {
  Kind kind = Kind::Mismatch;
  std::string input;
  std::optional<Tree> expected;   ///< None if the input must be rejected.
  std::optional<Error> error;     ///< Why it must be.
  std::optional<Tree> actual;     ///< The tree that was given, if it is known.
  std::string reply;              ///< What was given, otherwise.
  std::string detail;             ///< A stack, or what else helps.
  std::string blamed;             ///< The references at fault; empty for a subject.
  bool later_pass = false;        ///< The input is invalid, but the language's grammar derives it.
  bool adds_parentheses = false;  ///< A printer wrote more pairs than the input has.
  Symptom symptom = Symptom::None;
  Sort culprit = kNoSort;
  std::string place;  ///< Of an internal error.
  /// Whether a printer's output gave the input's value on all plain operands, if an evaluator ran
  /// it.
  std::optional<bool> keeps_value;
  /// With a reference: that is the one which departs from the dialect, and the subject does not.
  bool in_reference = false;
  std::optional<BothReplies> replies;

  /// Whether it cost a new process, or the wait for a reply.
  [[nodiscard]] bool is_costly() const { return is_fatal(kind) && place.empty(); }
  [[nodiscard]] bool minor() const { return is_minor(later_pass, symptom); }
};

enum class Verdict : std::uint8_t {
  Right,
  LikeTwin,  ///< Its reply could not be read, and is the same as the reply to its twin.
  Wrong,
  Untestable,  ///< It was asked, but its reply decides nothing.
  Skipped,     ///< The dialect makes no claim about it, or it is not for this kind of subject.
  Postponed,   ///< An earlier input crashed or hung, so this one has not been asked yet.
};

struct Outcome {
  Verdict verdict = Verdict::Right;
  std::shared_ptr<const Fault> fault;  ///< Set for `Wrong`.
  Gap gap = Gap::Unspecified;          ///< For `LikeTwin`, `Untestable` and `Skipped`.
  std::string reply;                   ///< For the first two of those.
  /// Where a subject is `Right` since it does as its reference does: how both depart from the
  /// dialect.
  std::shared_ptr<const Fault> departure;

  [[nodiscard]] bool passed() const {
    return verdict == Verdict::Right || verdict == Verdict::LikeTwin;
  }
};

inline Outcome wrong(Fault fault) {
  return {.verdict = Verdict::Wrong, .fault = std::make_shared<const Fault>(std::move(fault))};
}

inline Outcome like_twin(Gap gap, std::string reply) {
  return {.verdict = Verdict::LikeTwin, .gap = gap, .reply = std::move(reply)};
}
inline Outcome untestable(Gap gap, std::string reply) {
  return {.verdict = Verdict::Untestable, .gap = gap, .reply = std::move(reply)};
}
inline Outcome skipped(Gap gap) { return {.verdict = Verdict::Skipped, .gap = gap}; }

/// What an examiner's subject is, as far as a suite or a report must know.
struct Profile {
  SubjectKind kind = SubjectKind::References;
  bool slow = false;  ///< One process for each input.
  bool has_reference = false;

  [[nodiscard]] bool is_references() const { return kind == SubjectKind::References; }
  [[nodiscard]] bool is_subject() const { return !is_references() && kind != SubjectKind::Dialect; }
};

/// What a report must say besides its findings.
struct Remark {
  enum class Kind : std::uint8_t {
    Note,
    Untestable,  ///< The pattern of an operator that this subject cannot be judged on.
    Rewrite,     ///< How a printer writes an operator.
    Caveat,      ///< Why a pass is worth less than it seems; short enough for the last line.
    Unsteady,    ///< Why its replies cannot be trusted, so that the run cannot pass.
    UnsupportedOperand,
    UnsupportedContext,
    IdleExample,  ///< One that a rewriter leaves unchanged, or that a subject does not take.
    Change,       ///< An input that a rewriter has changed.
    Evaluator,    ///< The name of a default one that has run.
    Detail,       ///< A note that asks nothing of the user, for `--verbose`.
  };
  Kind kind = Kind::Note;
  std::string text;
};

/// The subject works, but its replies are of no use. The message shows some.
class Unjudgeable : public Failure {
 public:
  explicit Unjudgeable(const std::string& why) : Failure("cannot judge the subject: " + why) {}
};

/// Holds one subject, or the references themselves, to one dialect.
class Examiner {
 public:
  Examiner() = default;
  Examiner(const Examiner&) = delete;
  Examiner(Examiner&&) = delete;
  Examiner& operator=(const Examiner&) = delete;
  Examiner& operator=(Examiner&&) = delete;
  virtual ~Examiner() = default;

  /// One outcome for each input. The first is never `Postponed`.
  virtual std::vector<Outcome> examine(std::span<const std::string> inputs) = 0;

  [[nodiscard]] virtual const DialectPtr& dialect() const = 0;
  [[nodiscard]] virtual Profile profile() const = 0;

  /// Those of its dialect, with the holes that they have for this subject.
  [[nodiscard]] const UserExamples& examples() const { return examples_; }

  /// What it has learned of the subject so far.
  [[nodiscard]] virtual std::vector<Remark> remarks() const { return {}; }
  /// The next input goes to a fresh process, and no reply comes from memory.
  virtual void restart() {}
  /// After `examine` has thrown: the outcomes that it had reached, with the rest `Postponed`.
  virtual std::vector<Outcome> salvage() { return {}; }

  /// An examiner of the same subject, for this dialect in one of its contexts. Null, or
  /// `Unjudgeable`, if the subject's replies there cannot be judged.
  virtual std::unique_ptr<Examiner> for_context(const DialectPtr& /*dialect*/) { return nullptr; }

  /// Whether the subject accepts a lone name there. The context may be another dialect's.
  virtual bool accepts_a_name_in(const Context& /*context*/) { return false; }

  /// The subject's own replies, as people read them: a printer's without the wrap, and a grammar's
  /// as brackets.
  virtual std::vector<Reply> replies_to(const std::vector<std::string>& /*texts*/) { return {}; }
  /// The texts that stand for an input: for an evaluator, one for each of a few choices of
  /// operands.
  [[nodiscard]] virtual std::vector<std::string> texts_for(const Tree& /*input*/) { return {}; }

  /// Goes on past crashes, so that none is `Postponed`.
  std::vector<Outcome> examine_all(std::span<const std::string> inputs);
  Outcome examine_one(const std::string& input) { return examine({&input, 1}).front(); }

  /// How it was set up: the operators that the user left out, and what a report should say.
  struct Terms {
    SortSet left_out;
    std::vector<Remark> remarks;
    std::string wrap;
    /// What to tell the user if the subject refuses every operator. It may ask the subject.
    std::function<std::string()> advice = [] { return ""; };

    /// The whole text that the subject gets.
    [[nodiscard]] std::string sent(const std::string& input) const {
      return wrap.empty() ? input : std::string(wrap).replace(wrap.find("{}"), 2, input);
    }
  };
  [[nodiscard]] const Terms& terms() const { return terms_; }
  void set_terms(Terms terms) { terms_ = std::move(terms); }

 protected:
  UserExamples& own_examples() { return examples_; }

 private:
  UserExamples examples_;
  Terms terms_;
};

}  // namespace fixity
