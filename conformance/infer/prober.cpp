#include "conformance/infer/prober.h"

#include <algorithm>
#include <array>
#include <map>

#include "oracle/hash.h"
#include "oracle/replies/made_up_word.h"
#include "oracle/replies/trees/essence.h"
#include "oracle/subjects/grammar.h"
#include "oracle/subjects/handshake.h"
#include "parsers/text/characters.h"

namespace fixity {
namespace {

std::map<Trait, int> count_words(const Calibration& calibration, const Reply& reply) {
  RawTree raw;
  raw.read(reply.text);
  std::map<Trait, int> counts;
  for (const Word& word : words_of(calibration.notation, raw, {})) {
    if (word.kind == Word::Kind::Text || word.kind == Word::Kind::Number) {
      ++counts[stable_hash(word.text)];
    }
  }
  return counts;
}

/// A grammar's spans move with the spacing, but its symbols do not.
std::string symbols_of(const Reply& reply) {
  std::string symbols;
  for (const NodeSpan& span : read_node_spans(reply.text)) {
    symbols += std::to_string(span.symbol) + " ";
  }
  return symbols;
}

/// The symbol of the innermost node with just this span.
std::optional<std::size_t> symbol_at(const Reply& reply, std::size_t start, std::size_t end) {
  std::vector<NodeSpan> spans = read_node_spans(reply.text);
  std::erase_if(spans,
                [&](const NodeSpan& span) { return span.start != start || span.end != end; });
  return spans.empty() ? std::nullopt : std::optional(spans.front().symbol);
}

}  // namespace

Prober::Prober(const SubjectSpec& spec, const Lexicon& operands, OnAsked on_asked)
    : kind_(spec.kind()),
      lexicon_(operands),
      on_asked_(std::move(on_asked)),
      subject_(start_subject(
          *compile({.name = "probe", .lexicon = operands, .levels = {{.operators = {{"- _"}}}}}),
          spec)) {}

void Prober::calibrate_for(const DialectPtr& dialect) {
  if (kind_ == SubjectKind::Tree) calibration_ = calibrate(*subject_, kind_, dialect);
}

std::string Prober::fill(const std::string& text, std::size_t trial) const {
  constexpr std::array<std::string_view, 3> kDigits = {"3212", "1111", "2301"};
  std::vector<std::string> pieces;
  std::size_t operands = 0;
  for (const std::string_view piece : split_at_spaces(text)) {
    const char letter = static_cast<char>('a' + (operands % 8));
    if (piece == "name") {
      pieces.emplace_back(1, letter);
    } else if (piece != "_" && piece != "_...") {
      pieces.emplace_back(piece);
      continue;
    } else if (uses_numbers()) {
      pieces.emplace_back(1, kDigits.at(trial)[operands % 4]);
    } else {
      pieces.push_back(lexicon_.sigil + lexicon_.shaped({letter}));
    }
    ++operands;
  }
  return join(pieces, " ");
}

std::vector<Reply> Prober::ask(const std::vector<std::string>& lines) {
  std::vector<Reply> replies = subject_->ask(lines);
  on_asked_(lines.size());
  return replies;
}

std::string Prober::exchange(const std::string& text) {
  const std::string sent = fill(text, 0);
  const Reply reply = ask({sent})[0];
  const bool has_spans = kind_ == SubjectKind::Grammar && reply.accepted();
  return show_exchange({sent}, {has_spans ? with_node_brackets(sent, reply.text) : reply.text});
}

std::vector<bool> Prober::accepts_each(const std::vector<std::string>& texts) {
  std::vector<std::string> lines;
  for (const std::string& text : texts) {
    for (std::size_t trial = 0; trial < trials(); ++trial) lines.push_back(fill(text, trial));
  }
  const std::vector<Reply> replies = ask(lines);
  std::vector<bool> accepted(texts.size());
  for (std::size_t i = 0; i < replies.size(); ++i) {
    accepted[i / trials()] = accepted[i / trials()] || replies[i].accepted();
  }
  return accepted;
}

bool Prober::alike(const std::string& a, const std::string& b) {
  const auto essence = [&](const Reply& reply) {
    if (kind_ == SubjectKind::Grammar) return symbols_of(reply);
    return calibration_ ? essence_of(*calibration_, reply.text) : reply.text;
  };
  bool any_accepted = false;
  for (std::size_t trial = 0; trial < trials(); ++trial) {
    const std::vector<Reply> replies = ask({fill(a, trial), fill(b, trial)});
    if (replies[0].kind != replies[1].kind) return false;
    if (!replies[0].accepted()) continue;
    any_accepted = true;
    if (essence(replies[0]) != essence(replies[1])) return false;
  }
  return any_accepted;
}

bool Prober::alike_but_for_word(const std::string& first, const std::string& second,
                                std::string_view keyword) {
  const auto in_lower_case = [](std::string text) {
    std::ranges::transform(text, text.begin(), to_lower);
    return text;
  };
  for (std::size_t trial = 0; trial < trials(); ++trial) {
    std::vector<Reply> replies = ask({fill(first, trial), fill(second, trial)});
    for (Reply& reply : replies) reply.text = in_lower_case(reply.text);
    if (!is_same_but_for_word(replies[0], replies[1], in_lower_case(std::string(keyword)))) {
      return false;
    }
  }
  return true;
}

bool Prober::reads_as_operand(const std::string& before, const std::string& rest) {
  if (kind_ != SubjectKind::Grammar) {
    return alike(before + " " + rest, before + " ( " + rest + " )");
  }
  const std::string whole = fill(before + " " + rest, 0);
  const std::string part = whole.substr(before.empty() ? 0 : fill(before, 0).size() + 1);
  const std::vector<Reply> replies = ask({whole, part});
  if (!replies[0].accepted() || !replies[1].accepted()) return false;
  const std::optional<std::size_t> alone = symbol_at(replies[1], 0, part.size());
  return alone && alone == symbol_at(replies[0], whole.size() - part.size(), whole.size());
}

std::optional<bool> Prober::repeats_operator(const std::string& infix_pattern) {
  if (!calibration_) return std::nullopt;
  const std::vector<Reply> replies =
      ask({fill(infix_pattern, 0), fill(infix_pattern + infix_pattern.substr(1), 0)});
  const std::map<Trait, int> once = count_words(*calibration_, replies[0]);
  std::map<Trait, int> twice = count_words(*calibration_, replies[1]);
  // What belongs to an operand occurs twice in the shorter reply already.
  return std::ranges::any_of(
      once, [&](const auto& atom) { return atom.second == 1 && twice[atom.first] == 2; });
}

}  // namespace fixity
