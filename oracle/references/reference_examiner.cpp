#include "oracle/references/reference_examiner.h"

#include "oracle/trees/rotations.h"
#include "parsers/text/characters.h"

namespace fixity {

ReferenceExaminer::ReferenceExaminer(DialectPtr dialect, const ParserFactory& factory)
    : oracle_(std::move(dialect), factory),
      judge_(*oracle_.dialect()),
      parenthesizer_(*oracle_.dialect()),
      layout_(*oracle_.dialect()) {}

std::optional<Fault> ReferenceExaminer::hold_to(const Answer& truth, std::string_view input) const {
  std::vector<std::string_view> blamed;
  const Answer* given = nullptr;
  for (std::size_t i = 0; i < kReferences.size(); ++i) {
    const Answer& answer = oracle_.answers()[i];
    if (answer.refused() || answer.same_as(truth)) continue;
    blamed.push_back(name_of(kReferences[i]));
    if (given == nullptr) given = &answer;
  }
  if (given == nullptr) return std::nullopt;
  Fault fault{.input = std::string(input), .blamed = join(blamed, " and ")};
  if (given->error) {
    fault.kind = Kind::RejectsValid;
    fault.reply = "error: " + describe(*given->error, *dialect(), input);
  } else {
    fault.actual = given->tree;
  }
  if (truth.error) {
    fault.kind = Kind::AcceptsInvalid;
    for (const Answer& answer : oracle_.answers()) {
      if (answer.error && !answer.refused() && !fault.error) fault.error = answer.error;
    }
  } else {
    fault.expected = truth.tree;
    if (fault.actual && find_dispute(*dialect(), truth.tree, *fault.actual)) {
      fault.kind = Kind::Precedence;
    }
  }
  return fault;
}

/// The tree that all three gave, printed with the fewest parentheses, must read back the same.
std::optional<Fault> ReferenceExaminer::check_printer(std::string_view input) {
  constexpr std::size_t kMostNodes = 500;
  const Answer& agreed = oracle_.answer();
  if (agreed.error || agreed.tree.size() > kMostNodes || dialect()->has_programs()) {
    return std::nullopt;
  }
  read_back_ = printed_ = agreed.tree;
  printed_.clear_parentheses();
  // A pair that ends an optional chain can be all that makes a tree valid, and is never added.
  if (!parenthesizer_.add_needed(printed_)) {
    printed_ = read_back_;
    // So can a trailing comma, which no tree records, if it keeps an operator from a closing token.
    if (dialect()->lexicon().trailing_comma && !parenthesizer_.add_needed(printed_)) {
      return std::nullopt;
    }
  }
  layout_.print(printed_, text_);
  if (!oracle_.ask(text_)) return find_fault(std::string(text_), Scrutiny::Quick);
  if (!oracle_.answer().error && oracle_.answer().tree == printed_) return std::nullopt;
  return Fault{.kind = Kind::Parentheses,
               .input = std::string(input),
               .expected = printed_,
               .reply = text_,
               .blamed = "the printer"};
}

std::optional<Fault> ReferenceExaminer::find_fault(std::string_view input, Scrutiny scrutiny,
                                                   const Tree* known) {
  const bool agree = oracle_.ask(input);
  if (known != nullptr && (!agree || oracle_.answer().error || oracle_.answer().tree != *known)) {
    return hold_to({.tree = *known}, input);
  }
  if (agree && scrutiny == Scrutiny::Quick) return std::nullopt;
  compared_ = oracle_.compared();
  if (!compared_) return std::nullopt;
  const auto allowed = judge_.allowed_trees(input);
  const auto otherwise = [&] {
    return scrutiny == Scrutiny::Full ? check_printer(input) : std::nullopt;
  };
  if (!allowed) return agree ? otherwise() : hold_to(oracle_.answer(), input);
  if (allowed->size() > 1) {
    return Fault{.input = std::string(input),
                 .expected = allowed->front(),
                 .actual = allowed->back(),
                 .detail = "the judge allows both trees, so the dialect should have been refused",
                 .blamed = "the dialect loader"};
  }
  auto fault = hold_to(
      allowed->empty() ? Answer{.error = Error{}} : Answer{.tree = allowed->front()}, input);
  if (fault && agree) fault->detail = "the three references agree, and the judge does not";
  return fault ? fault : otherwise();
}

std::vector<Outcome> ReferenceExaminer::examine(std::span<const std::string> inputs) {
  std::vector<Outcome> outcomes;
  outcomes.reserve(inputs.size());
  for (const std::string& input : inputs) {
    auto fault = find_fault(input, Scrutiny::Full);
    const Verdict otherwise = compared_ ? Verdict::Right : Verdict::Skipped;
    outcomes.push_back(fault ? wrong(std::move(*fault)) : Outcome{.verdict = otherwise});
  }
  return outcomes;
}

}  // namespace fixity
