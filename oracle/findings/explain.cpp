#include "oracle/findings/explain.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "oracle/trees/rotations.h"
#include "parsers/print/formats.h"
#include "parsers/text/characters.h"
#include "parsers/text/unicode.h"

namespace fixity {
namespace {

constexpr std::string_view kLostSpace = "a lost space";

/// "`+`, `*` and prefix `-`", each once.
std::string mention_all(const Dialect& dialect, const std::vector<std::string>& patterns) {
  std::vector<std::string> mentions;
  for (const std::string& pattern : patterns) {
    std::string text = mention(dialect, dialect.find(pattern));
    if (std::ranges::find(mentions, text) == mentions.end()) mentions.push_back(std::move(text));
  }
  return join_in_words(std::move(mentions), " and ");
}

std::string grouping_message(const Finding& finding) {
  const Dialect& dialect = *finding.dialect;
  const Example& example = finding.examples.front();
  const Sort winner = dialect.find(example.winner);
  const Sort loser = dialect.find(example.loser);
  const Operator& taker = dialect.operators[winner];
  const std::string context =
      example.operators.size() > 2 ? fmt::format(" in `{}`", excerpt(example.input)) : "";
  if (finding.kind == Kind::Associativity) {
    const bool leftwards = taker.assoc == Assoc::Right;
    std::string_view should = leftwards ? "to the right" : "to the left";
    if (taker.assoc == Assoc::Chain) should = "as one chain";
    return fmt::format("{} {} to the {}{}; in {} {} {}",
                       mention_all(dialect, {example.winner, example.loser}),
                       winner == loser ? "groups" : "group", leftwards ? "left" : "right", context,
                       dialect.name(), winner == loser ? "it groups" : "they group", should);
  }
  const bool same_level = taker.level == dialect.operators[loser].level;
  return fmt::format("{} binds tighter than {}{}; in {} {}", mention(dialect, winner),
                     mention(dialect, loser), context, dialect.name(),
                     same_level ? "they are on one level" : "it binds looser");
}

std::string plain_message(const Finding& finding) {
  const Dialect& dialect = *finding.dialect;
  const Example& example = finding.examples.front();
  const std::string input = "`" + excerpt(example.input) + "`";
  if (example.cause == kLostSpace) return input + " is printed without a space that it needs";
  if (example.minor && example.kind != Kind::AcceptsInvalid) {
    return input + " is printed with other operators or operands, which may be an optimization";
  }
  if (example.minor) {
    return fmt::format("{} is accepted; in {} a pass after parsing refuses it", input,
                       dialect.name());
  }
  switch (finding.kind) {
    case Kind::RejectsValid:
      return fmt::format("{} is rejected; in {} it is valid", input, dialect.name());
    case Kind::AcceptsInvalid:
      return fmt::format("{} is accepted; in {} it is invalid", input, dialect.name());
    case Kind::Parentheses:
      return fmt::format("{} is printed without the parentheses that it needs in {}", input,
                         dialect.name());
    case Kind::Crash:
      return input + " causes a crash";
    case Kind::Timeout:
      return input + " gets no reply in time";
    default:
      return fmt::format("{} is not read as {} reads it", input, dialect.name());
  }
}

}  // namespace

std::vector<std::string> patterns_of(const Dialect& dialect, const Tree& tree) {
  const std::vector<Extent> extents = extents_of(dialect, tree);
  std::multimap<std::size_t, std::string> in_order;
  for (std::size_t node = 0; node < tree.size(); ++node) {
    if (is_operator(tree[node].sort) && !dialect.operators[tree[node].sort].statement) {
      in_order.emplace(extents[node].anchor, dialect.operators[tree[node].sort].pattern);
    }
  }
  std::vector<std::string> patterns;
  patterns.reserve(in_order.size());
  for (auto& [anchor, pattern] : in_order) patterns.push_back(std::move(pattern));
  return patterns;
}

std::string answer_text(const Dialect& dialect, const Answer& answer, std::string_view input) {
  return answer.error ? "error: " + describe(*answer.error, dialect, input)
                      : to_parens(dialect, answer.tree);
}

Example explain(const Fault& fault, LenientOracle& lenient) {
  const Dialect& dialect = lenient.dialect();
  Example example{.kind = fault.kind,
                  .input = fault.input,
                  .actual = fault.actual ? to_parens(dialect, *fault.actual) : fault.reply,
                  .detail = fault.detail,
                  .blamed = fault.blamed,
                  .minor = fault.minor};
  if (fault.expected) {
    example.expected = to_parens(dialect, *fault.expected);
  } else if (fault.error) {
    example.expected = "error: " + describe(*fault.error, dialect, fault.input);
  } else if (fault.kind == Kind::AcceptsInvalid) {
    example.expected = "error";
  }
  // After a crash in a reference, reading the input here would only crash again.
  std::optional<Tree> written = fault.expected;
  if (!written && (fault.blamed.empty() || !is_fatal(fault.kind))) {
    written = lenient.written(fault.input);
  }
  if (!written) written = fault.actual;
  if (written) example.operators = patterns_of(dialect, *written);
  if (fault.kind == Kind::Precedence && fault.expected && fault.actual) {
    if (const auto dispute = find_dispute(dialect, *fault.expected, *fault.actual)) {
      const Operator& winner = dialect.operators[dispute->winner];
      const Operator& loser = dialect.operators[dispute->loser];
      example.winner = winner.pattern;
      example.loser = loser.pattern;
      if (winner.level == loser.level && winner.level == winner.left_level) {
        example.kind = Kind::Associativity;
      }
    } else {
      example.kind = Kind::Mismatch;
    }
  }
  if (fault.minor && fault.kind != Kind::AcceptsInvalid) example.cause = "optimized";
  if (fault.lost_space) example.cause = kLostSpace;
  if (!fault.blamed.empty()) {
    example.cause = fmt::format("{} with {} operators", fault.blamed, example.operators.size());
  }
  return example;
}

std::string message_for(const Finding& finding) {
  const Example& example = finding.examples.front();
  const bool regrouped = finding.kind == Kind::Precedence || finding.kind == Kind::Associativity;
  const bool explicable = regrouped && finding.dialect->find(example.winner) != kNoSort &&
                          finding.dialect->find(example.loser) != kNoSort;
  const std::string message = explicable ? grouping_message(finding) : plain_message(finding);
  return example.blamed.empty() ? message : example.blamed + ": " + message;
}

}  // namespace fixity
