#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "oracle/subject_kind.h"
#include "parsers/core/error.h"
#include "parsers/core/tree.h"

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

/// One input that was answered wrongly. Every other grouping counts as `Precedence` here; it takes
/// several faults to tell associativity from that.
struct Fault {
  Kind kind = Kind::Mismatch;
  std::string input;
  std::optional<Tree> expected;  ///< None if the input must be rejected.
  std::optional<Error> error;    ///< Why it must be.
  std::optional<Tree> actual;    ///< The tree that was given, if it is known.
  std::string reply;             ///< What was given, otherwise.
  std::string detail;            ///< A stack, or what else helps.
  std::string blamed;            ///< The references at fault; empty for a subject.
};

enum class Verdict : std::uint8_t {
  Right,
  Wrong,
  Untestable,  ///< It was asked, but its reply could not have shown a mistake.
  Skipped,     ///< The dialect makes no claim about it, or it is not for this kind of subject.
  Postponed,   ///< An earlier input crashed or hung, so this one has not been asked yet.
};

struct Outcome {
  Verdict verdict = Verdict::Right;
  std::shared_ptr<const Fault> fault;  ///< Set for `Wrong`.
};

inline Outcome wrong(Fault fault) {
  return {.verdict = Verdict::Wrong, .fault = std::make_shared<const Fault>(std::move(fault))};
}

/// What an examiner's subject is, as far as a suite or a report must know.
struct Profile {
  SubjectKind kind = SubjectKind::References;
  bool slow = false;  ///< One process for each input.

  [[nodiscard]] bool is_references() const { return kind == SubjectKind::References; }
  [[nodiscard]] bool is_subject() const { return !is_references() && kind != SubjectKind::Dialect; }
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

  /// Goes on past crashes, so that none is `Postponed`.
  std::vector<Outcome> examine_all(std::span<const std::string> inputs);
  Outcome examine_one(const std::string& input) { return examine({&input, 1}).front(); }
};

}  // namespace fixity
