#include "oracle/replies/two/agreement.h"

#include "oracle/replies/values/numbers.h"
#include "oracle/trees/operands.h"

namespace fixity {
namespace {

/// An evaluator's error may be about types, so it accepts only what it passes.
bool has_accepted(const Outcome& outcome) {
  const bool is_unread = outcome.gap == Gap::NoTree || outcome.gap == Gap::Operands ||
                         outcome.gap == Gap::Marks || outcome.gap == Gap::Output ||
                         outcome.gap == Gap::NotRun || outcome.gap == Gap::GroupingNotShown;
  return outcome.passed() || (outcome.verdict == Verdict::Untestable && is_unread);
}

/// Whether the other's outcome shows that it does not have this fault.
bool is_its_own(const Fault& fault, const Outcome& other) {
  const bool is_refusal =
      fault.kind == Kind::RejectsValid || (fault.kind == Kind::Crash && fault.expected);
  return other.passed() || (is_refusal && has_accepted(other));
}

/// An internal error refuses the input as well.
bool refuses(const Fault& fault) {
  return fault.kind == Kind::RejectsValid || fault.kind == Kind::Crash;
}

/// Nothing if the replies do not show it.
std::optional<bool> are_alike(const Dialect& dialect, const Fault& one, const Fault& other) {
  if (refuses(one) || refuses(other)) return refuses(one) == refuses(other);
  if (one.actual && other.actual) {
    const auto plain = [&](Tree tree) {
      tree.clear_parentheses();
      return Operands(dialect).made_plain(std::move(tree));
    };
    return plain(*one.actual) == plain(*other.actual);
  }
  if (one.kind == Kind::AcceptsInvalid || one.reply == other.reply) return true;
  return std::nullopt;
}

}  // namespace

Outcome in_reference(Fault fault) {
  fault.in_reference = true;
  return wrong(std::move(fault));
}

Outcome agreement(const Dialect& dialect, const Outcome& subject, const Outcome& reference) {
  const Fault* own = subject.fault.get();
  const Fault* theirs = reference.fault.get();
  // A death or a hang costs seconds each time, unless it is a finding.
  if (own != nullptr && own->is_costly()) return subject;
  if (theirs != nullptr && theirs->is_costly()) return in_reference(*theirs);
  if (subject.verdict == Verdict::Postponed) return subject;
  if (reference.verdict == Verdict::Postponed) return reference;
  if (own == nullptr && theirs == nullptr) {
    return subject.verdict == Verdict::Right || (subject.passed() && !reference.passed())
               ? reference
               : subject;
  }
  if (own != nullptr && theirs != nullptr) {
    if (const std::optional<bool> alike = are_alike(dialect, *own, *theirs)) {
      if (*alike) return {.departure = reference.fault};
      // That one refuses what the other takes is the plainest difference.
      return refuses(*theirs) ? in_reference(*theirs) : subject;
    }
  } else if (own != nullptr ? is_its_own(*own, reference) : is_its_own(*theirs, subject)) {
    return own != nullptr ? subject : in_reference(*theirs);
  }
  return untestable(Gap::NotComparable, (own != nullptr ? own : theirs)->reply);
}

bool is_same_result(const Reply& subject, const Reply& reference) {
  const auto as_number = [](Reply reply) {
    if (!has_value(reply) || !is_plain(reply)) return reply;
    const std::optional<Numeral> numeral = numeral_in(reply);
    const std::string truth = is_falsy(reply) ? "0" : "1";
    reply.text = numeral ? (numeral->value < 0 ? "-" : "") + std::string(numeral->digits) : truth;
    return reply;
  };
  return same_value(as_number(subject), as_number(reference));
}

}  // namespace fixity
