#include "conformance/infer/discover.h"

#include <fmt/core.h>

#include <algorithm>

#include "parsers/text/characters.h"
#include "parsers/text/failure.h"

namespace fixity {
namespace {

using Patterns = std::vector<std::string>;

Patterns accepted_among(Prober& prober, const Patterns& patterns) {
  const std::vector<bool> accepted = prober.accepts_each(patterns);
  Patterns result;
  for (std::size_t i = 0; i < patterns.size(); ++i) {
    if (accepted[i]) result.push_back(patterns[i]);
  }
  return result;
}

/// Of plain names, `$` names and numbers, the first under which the most candidates work.
Lexicon choose_operands(Prober& prober, const Patterns& candidates) {
  Lexicon best;
  std::size_t most = 0;
  for (const Lexicon& lexicon : {Lexicon{}, Lexicon{.sigil = "$"}, Lexicon{.names = false}}) {
    prober.use_operands(lexicon);
    const std::size_t count = accepted_among(prober, candidates).size();
    // Numbers are the last resort: `1 . 2` may work by accident.
    if (count > most && (lexicon.names || most == 0)) {
      best = lexicon;
      most = count;
    }
    if (prober.is_evaluator()) break;
  }
  prober.use_operands(best);
  return best;
}

/// The pattern with piece number `index` replaced.
std::string with_piece(const std::string& pattern, std::size_t index, std::string_view piece) {
  std::vector<std::string_view> pieces = split_at_spaces(pattern);
  pieces[index] = piece;
  return join(pieces, " ");
}

/// Whether any word would do where the pattern has one: then that word is an operand or a function.
bool takes_any_word(Prober& prober, const std::string& pattern) {
  const std::vector<std::string_view> pieces = split_at_spaces(pattern);
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    const bool is_keyword = is_word(pieces[i]) && pieces[i] != "_" && pieces[i] != "name";
    if (is_keyword && prober.accepts(with_piece(pattern, i, "zzq"))) return true;
  }
  return false;
}

/// Whether it reads the pattern as two operators: `a + + b` for `a ++ b`, or `a is (not b)` for
/// `a is not b`.
bool is_composite(Prober& prober, const std::string& pattern) {
  const std::vector<std::string_view> pieces = split_at_spaces(pattern);
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    const std::string piece(pieces[i]);
    for (std::size_t cut = 1; cut < piece.size() && !is_word(piece) && piece != "_..."; ++cut) {
      const bool mid_character = (static_cast<unsigned char>(piece[cut]) & 0xC0U) == 0x80;
      if (!mid_character &&
          prober.alike(pattern,
                       with_piece(pattern, i, piece.substr(0, cut) + " " + piece.substr(cut)))) {
        return true;
      }
    }
    const bool may_start_operand = i > 0 && i + 2 == pieces.size() && pieces[i - 1] != "_" &&
                                   piece != "_" && pieces.back() == "_";
    if (may_start_operand && prober.alike(pattern, with_piece(pattern, i, "( " + piece) + " )")) {
      return true;
    }
  }
  return false;
}

/// Adds the pattern if the table can still be read with it.
bool try_to_add(Table& table, const std::string& pattern) {
  Table larger = table;
  larger.levels[0].operators.push_back({pattern});
  // A closing token that is also an operator is kept out of the slot that it closes.
  larger.limits.clear();
  const std::vector<Written>& all = larger.levels[0].operators;
  for (const Written& op : all) {
    for (const Written& rival : all) {
      if (rival.text.starts_with("_ ") &&
          (op.text + " ").find(rival.text + " ", 1) != std::string::npos) {
        larger.limits.push_back({.operators = {op}, .slot = "inner", .forbid = {rival}});
      }
    }
  }
  try {
    uniform_dialect(larger, Assoc::Left);
  } catch (const Failure&) {
    return false;
  }
  table = std::move(larger);
  return true;
}

/// Infix and prefix forms are added before the postfix ones that they might clash with.
Discovery assemble(const Lexicon& lexicon, Patterns patterns) {
  std::ranges::stable_partition(patterns,
                                [](const std::string& pattern) { return pattern.ends_with(" _"); });
  Discovery discovery{.table = {.name = "inferred", .lexicon = lexicon, .levels = {Level{}}}};
  for (const std::string& pattern : patterns) {
    if (try_to_add(discovery.table, pattern)) continue;
    discovery.remarks.push_back(fmt::format(
        "`{}` works too, but is left out: beside the others it would be ambiguous.", pattern));
  }
  return discovery;
}

/// Drops `AND` where `and` means the same. Returns whether case makes no difference.
bool fold_case(Prober& prober, Patterns& patterns) {
  bool any_case = false;
  Patterns kept;
  for (const std::string& pattern : patterns) {
    const auto same = [&](const std::string& other) { return equal_in_any_case(other, pattern); };
    if (std::ranges::none_of(kept, same)) kept.push_back(pattern);
    std::string swapped;
    for (const std::string_view piece : split_at_spaces(pattern)) {
      for (const char c : piece) swapped += piece == "name" ? c : swap_case(c);
      swapped += ' ';
    }
    any_case = any_case || (trim(swapped) != pattern && prober.accepts(swapped));
  }
  if (any_case) patterns = std::move(kept);
  return any_case;
}

}  // namespace

DialectPtr uniform_dialect(Table table, Assoc assoc) {
  table.levels[0].assoc = assoc;
  return compile(std::move(table));
}

Discovery discover_operators(Prober& prober, const Patterns& candidates) {
  Lexicon lexicon = choose_operands(prober, candidates);
  Patterns patterns = accepted_among(prober, candidates);
  // After the start of a comment, anything is accepted.
  std::erase_if(patterns, [&](const std::string& pattern) {
    return prober.accepts(pattern + " ) ] (") || takes_any_word(prober, pattern);
  });
  for (std::string& pattern : patterns) {
    const bool has_right_operand =
        pattern.starts_with("_ ") && pattern.ends_with(" _") && pattern != "_ _";
    const std::string stem = pattern.substr(0, pattern.size() - 1);
    if (has_right_operand && lexicon.names && !prober.is_evaluator() &&
        !prober.accepts(stem + "( _ )") && prober.accepts(stem + "name")) {
      pattern = stem + "name";
    }
  }
  lexicon.any_case = fold_case(prober, patterns);
  if (const Table table = assemble(lexicon, patterns).table; !table.levels[0].operators.empty()) {
    prober.warm_up_for(*uniform_dialect(table, Assoc::Left));
  }
  std::erase_if(patterns,
                [&](const std::string& pattern) { return is_composite(prober, pattern); });
  Discovery discovery = assemble(lexicon, patterns);
  if (discovery.table.levels[0].operators.empty()) {
    throw Failure(
        "the subject takes none of the operators tried; name its own with --operators, or give it "
        "a context with --wrap\n" +
        prober.first_exchange());
  }
  return discovery;
}

}  // namespace fixity
