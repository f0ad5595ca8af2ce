#include "oracle/replies/subject_examiner.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "oracle/replies/made_up_word.h"
#include "oracle/replies/source/frame.h"
#include "oracle/subjects/grammar.h"
#include "oracle/subjects/handshake.h"
#include "oracle/trees/leaves.h"
#include "oracle/trees/rotations.h"
#include "parsers/text/characters.h"
#include "parsers/text/unicode.h"

namespace fixity {

SubjectExaminer::SubjectExaminer(SubjectKind kind, const DialectPtr& dialect,
                                 std::unique_ptr<Subject> subject)
    : kind_(kind),
      expectations_(dialect),
      parenthesizer_(*dialect),
      lenient_parenthesizer_(expectations_.lenient().without_limits()),
      layout_(*dialect),
      operands_(*dialect),
      board_(std::move(subject)) {
  own_examples() = UserExamples(dialect);
}

Inquiry<Outcome> SubjectExaminer::judge_input(std::string input) {
  std::optional<Expectation> expected = expectations_.of(input);
  if (!expected) co_return skipped(Gap::Unspecified);
  if (kind_ == SubjectKind::Value) {
    expected->tree = operands_.with_constants_as_names(expected->tree);
  }
  Question question{.input = std::move(input), .expected = std::move(*expected)};
  Outcome outcome = co_await judge(question);
  if (kind_ == SubjectKind::Grammar && !outcome.reply.empty()) {
    outcome.reply = with_node_brackets(question.input, outcome.reply);
  }
  const Fault* fault = outcome.fault.get();
  if (fault != nullptr && fault->kind == Kind::RejectsValid && fault->input == question.input &&
      may_be_refused(*dialect(), question.expected.tree)) {
    co_return untestable(Gap::MayRefuse, fault->reply);
  }
  const bool shows_nodes = kind_ == SubjectKind::Tree || kind_ == SubjectKind::Grammar;
  if (fault == nullptr || !shows_nodes || fault->symptom == Symptom::UnrunPredicate ||
      fault->input != question.input ||
      (fault->kind != Kind::AcceptsInvalid && fault->kind != Kind::Mismatch)) {
    co_return outcome;
  }
  Fault named = *fault;
  named.culprit = co_await find_keyword_taken_for_name(question);
  named.symptom = Symptom::KeywordAsName;
  co_return named.culprit == kNoSort ? outcome : wrong(std::move(named));
}

/// The operator whose keyword the subject reads as a name, if any: `not a` gets the reply that it
/// would with a made-up word for `not`.
Inquiry<Sort> SubjectExaminer::find_keyword_taken_for_name(const Question& question) {
  constexpr std::size_t kMostTried = 4;
  const Tree& tree = question.expected.tree;
  std::vector<std::string> lines = {question.input};
  std::vector<std::pair<Sort, std::string>> keywords;
  std::size_t at = 0;
  for (const Piece& piece : layout_.pieces(tree)) {
    at = question.input.find(piece.text, at);
    if (at == std::string::npos || keywords.size() == kMostTried) break;
    if (piece.starts != nullptr && piece.spelling < kAnyWord && is_word(piece.text) &&
        piece.text.size() > 1 && dialect()->operators[tree[piece.node].sort].form == Form::Prefix) {
      keywords.emplace_back(tree[piece.node].sort, piece.text);
      lines.emplace_back(question.input).replace(at, piece.text.size(), made_up_like(piece.text));
    }
    at += piece.text.size();
  }
  if (keywords.empty()) co_return kNoSort;
  const std::vector<Reply> replies = co_await board_.ask(std::move(lines), Switchboard::Recurs::No);
  for (std::size_t i = 0; i < keywords.size(); ++i) {
    if (is_same_but_for_word(replies[0], replies[i + 1], keywords[i].second)) {
      co_return keywords[i].first;
    }
  }
  co_return kNoSort;
}

Outcome SubjectExaminer::blame(const std::string& line, const Reply& fatal) {
  return wrong(
      fault_on(line, fatal.kind == Reply::Kind::Crash ? Kind::Crash : Kind::Timeout, fatal));
}

std::vector<Outcome> SubjectExaminer::examine(std::span<const std::string> inputs) {
  return board_.run(
      inputs.size(), [&](std::size_t index) { return judge_input(inputs[index]); },
      std::bind_front(&SubjectExaminer::blame, this));
}

bool SubjectExaminer::accepts_a_name_in(const Context& context) {
  const std::unique_ptr<Subject> placed = board_.subject().in_wrap(Wrap(context.wrap));
  return placed && placed->ask({layout_.print(operands_.leaf())})[0].accepted();
}

std::vector<Reply> SubjectExaminer::replies_to(const std::vector<std::string>& texts) {
  std::vector<Reply> replies = board_.subject().ask(texts);
  for (std::size_t i = 0; i < replies.size() && kind_ == SubjectKind::Grammar; ++i) {
    if (replies[i].accepted()) replies[i].text = with_node_brackets(texts[i], replies[i].text);
  }
  return replies;
}

std::optional<Outcome> SubjectExaminer::judge_acceptance(const Question& question,
                                                         const Reply& reply) {
  const Expectation& expected = question.expected;
  if (!expected.error && reply.accepted()) return std::nullopt;
  if (reply.excuse != Reply::Excuse::None) return excused(reply);
  if (!reply.place.empty()) return wrong(fault_on(question.input, Kind::RejectsValid, reply));
  if (expected.error && !reply.accepted()) return Outcome{};
  if (expected.error) {
    return wrong({.kind = Kind::AcceptsInvalid,
                  .input = question.input,
                  .error = expected.error,
                  .reply = "accepted",
                  .later_pass = expected.by_later_pass});
  }
  return wrong({.kind = Kind::RejectsValid,
                .input = question.input,
                .expected = expected.tree,
                .reply = excerpt(reply.text, 300)});
}

Outcome SubjectExaminer::excused(const Reply& reply) {
  return untestable(reply.excuse == Reply::Excuse::SkipIf ? Gap::Excused : Gap::InputThrows,
                    reply.text);
}

Fault SubjectExaminer::fault_on(const std::string& input, Kind kind, const Reply& reply) {
  const Answer& answer = oracle().agreed(input);
  Fault fault{.kind = kind,
              .input = input,
              .expected = answer.error
                              ? std::nullopt
                              : std::optional(operands_.with_constants_as_names(answer.tree)),
              .error = answer.error,
              .reply = excerpt(reply.text, 300),
              .detail = reply.detail};
  if (!reply.place.empty() && kind_ != SubjectKind::Value) {
    fault.kind = Kind::Crash;
    fault.symptom = answer.error ? Symptom::InternalErrorOnInvalid : Symptom::InternalError;
    fault.place = reply.place;
  }
  return fault;
}

Outcome SubjectExaminer::misread(const Question& question, Tree actual) const {
  const bool regrouped = find_dispute(*dialect(), question.expected.tree, actual).has_value();
  return wrong({.kind = regrouped ? Kind::Precedence : Kind::Mismatch,
                .input = question.input,
                .expected = question.expected.tree,
                .actual = std::move(actual)});
}

bool SubjectExaminer::make_askable(Tree& tree) {
  return parenthesizer_.add_needed(tree) && parenthesizer_.is_specified(tree);
}

std::optional<std::string> SubjectExaminer::twin_of_alternative(Tree tree) {
  if (!parenthesizer_.make_twin(tree) && !lenient_parenthesizer_.make_twin(tree)) {
    return std::nullopt;
  }
  return layout_.print(tree);
}

void SubjectExaminer::require_groupings(const std::vector<Sort>& accepted, Runs runs) {
  const std::vector<Operator>& operators = dialect()->operators;
  std::vector<Sort> kinds;
  std::set<std::pair<int, Form>> seen;
  for (const Sort op : accepted) {
    if (seen.emplace(operators[op].level, operators[op].form).second ||
        kind_ == SubjectKind::Value) {
      kinds.push_back(op);
    }
  }
  // A run on one level may well be one node, so only pairs of two levels count, if there are any.
  std::vector<std::pair<Sort, Sort>> pairs;
  for (const bool same_level : {false, true}) {
    if (!pairs.empty() || (same_level && runs == Runs::MayBeFlat)) break;
    for (const Sort a : kinds) {
      for (const Sort b : kinds) {
        if (operators[a].open_right() && operators[b].open_left() &&
            (operators[a].level == operators[b].level) == same_level) {
          pairs.emplace_back(a, b);
        }
      }
    }
  }
  const auto is_infix = [&](const auto& pair) {
    return operators[pair.first].form == Form::Infix && operators[pair.second].form == Form::Infix;
  };
  if (std::ranges::any_of(pairs, is_infix)) std::erase_if(pairs, std::not_fn(is_infix));
  const std::size_t most = std::min<std::size_t>(pairs.size(), board_.is_slow() ? 8 : 48);
  std::vector<std::string> inputs;
  for (std::size_t i = 0; i < most; ++i) {
    const auto [a, b] = pairs[i * pairs.size() / most];
    std::string input = layout_.print(operands_.nest(b, 0, operands_.alone(a)));
    if (!oracle().agreed(input).error) inputs.push_back(std::move(input));
  }
  const std::vector<Outcome> outcomes = examine_all(inputs);
  std::vector<std::string> blind;
  std::size_t shown = 0;
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    if (outcomes[i].verdict == Verdict::Untestable) blind.push_back(inputs[i]);
    if (outcomes[i].passed() ||
        (outcomes[i].fault && outcomes[i].fault->kind != Kind::RejectsValid)) {
      ++shown;
    }
  }
  // Many pairs have one value however they group, so for an evaluator one that shows is enough.
  if (blind.empty() || shown >= (kind_ == SubjectKind::Value ? 1 : blind.size())) return;
  Tree twin = oracle().agreed(blind[0]).tree;
  if (kind_ == SubjectKind::Value) {
    for (std::size_t node = 0; node < twin.size(); ++node) {
      if (twin[node].sort == kName) twin.set_sort(node, kNumber);
    }
    twin = operands_.renamed(twin);
  }
  const std::vector<std::string> sent = {layout_.print(twin),
                                         twin_of_alternative(twin).value_or("")};
  const std::vector<Reply> got = replies_to(sent);
  throw Unjudgeable(
      fmt::format("its replies hold no grouping for {} of {} pairs of operators. {}\n{}",
                  blind.size(), blind.size() + shown, why_no_grouping(twin, got[0], runs),
                  show_exchange(sent, {got[0].text, got[1].text})));
}

std::string_view SubjectExaminer::why_no_grouping(const Tree& input, const Reply& reply,
                                                  Runs runs) {
  if (kind_ == SubjectKind::Value) return "Each grouping gives the same value.";
  if (replies_to({layout_.print(operands_.leaf())})[0].text == reply.text) {
    return "It gives a lone operand the same reply, so that may say only that the input was "
           "accepted.";
  }
  if (replies_to({") ("})[0].accepted()) {
    return "It accepts even `) (`, so it may be recovering from an error. Have it reject instead, "
           "or give it the --wrap that it needs.";
  }
  const std::vector<std::string_view> words = printed_tokens(reply.text);
  const auto is_shown = [&](std::size_t leaf) {
    return std::ranges::any_of(
        words, std::bind_front(equal_in_any_case, printed_tokens(input.text(leaf)).back()));
  };
  if (std::ranges::none_of(leaves_of(input), is_shown)) {
    return "No operand is in the reply, so it may show only the top of the tree.";
  }
  // Only a subject that has nodes for a pair in parentheses is known to keep this pair in one.
  return runs == Runs::MayBeFlat
             ? "It keeps a run of operators in one flat node; if a later step groups them, check "
               "that."
             : "The operands are in the reply, and nothing there shows which two go together.";
}

}  // namespace fixity
