#include "conformance/infer/discover.h"

#include <fmt/format.h>

#include <algorithm>

#include "oracle/replies/made_up_word.h"
#include "parsers/text/characters.h"
#include "parsers/text/failure.h"

namespace fixity {
namespace {

using Patterns = std::vector<std::string>;

constexpr std::string_view kJuxtaposition = "_ _";

Patterns accepted_among(Prober& prober, const Patterns& patterns) {
  const std::vector<bool> accepted = prober.accepts_each(patterns);
  Patterns result;
  for (std::size_t i = 0; i < patterns.size(); ++i) {
    if (accepted[i]) result.push_back(patterns[i]);
  }
  return result;
}

/// Of `a`, `$a`, `.a`, `A1` and numbers, the first under which the most infix symbols work. Any
/// word may work beside a bare name, and `$` before one.
Lexicon choose_operands(Prober& prober, const Patterns& candidates) {
  Lexicon best;
  std::pair<std::ptrdiff_t, std::size_t> most;
  const auto is_infix_symbol = [](const std::string& pattern) {
    const std::vector<std::string_view> pieces = split_at_spaces(pattern);
    return pieces.size() == 3 && pieces[0] == "_" && pieces[2] == "_" && !is_word(pieces[1]);
  };
  for (const Lexicon& lexicon : {Lexicon{}, Lexicon{.sigil = "$"}, Lexicon{.sigil = "."},
                                 Lexicon{.names_like = "A1"}, Lexicon{.names = false}}) {
    // All but the first two are a last resort: `1 . 2` and `.a .b` may work by accident.
    if (prober.is_evaluator() || (most.second > 0 && lexicon.sigil != "$")) break;
    prober.use_operands(lexicon);
    if (!prober.accepts("_") && lexicon.names && !prober.accepts("( _ )")) continue;
    const Patterns accepted = accepted_among(prober, candidates);
    const std::pair count(std::ranges::count_if(accepted, is_infix_symbol), accepted.size());
    if (count > most) {
      best = lexicon;
      most = count;
    }
  }
  return best;
}

/// The pattern with piece number `index` replaced.
std::string with_piece(const std::string& pattern, std::size_t index, std::string_view piece) {
  std::vector<std::string_view> pieces = split_at_spaces(pattern);
  pieces[index] = piece;
  return join(pieces, " ");
}

/// After the start of a comment, anything is accepted. Some subjects accept anything after any
/// expression; they ignore the pattern if it gets the reply of its first operand.
bool is_ignored(Prober& prober, const std::string& pattern) {
  const std::string nonsense = " ) ] (";
  return prober.accepts(pattern + nonsense) &&
         (!prober.accepts("_" + nonsense) || prober.alike(pattern, "_"));
}

/// Whether any word would do where the pattern has one: then that word is an operand or a function.
bool takes_any_word(Prober& prober, const std::string& pattern) {
  const std::vector<std::string_view> pieces = split_at_spaces(pattern);
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    const bool is_keyword = is_word(pieces[i]) && pieces[i] != "_" && pieces[i] != "name";
    if (is_keyword && prober.alike_but_for_word(
                          pattern, with_piece(pattern, i, made_up_like(pieces[i])), pieces[i])) {
      return true;
    }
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
    if (may_start_operand &&
        prober.reads_as_operand(join(std::span(pieces).first(i), " "), piece + " _")) {
      return true;
    }
  }
  return false;
}

/// Whether it is two operands side by side: `a (! b)` or `(a ++) b`.
bool is_juxtaposed(Prober& prober, const std::string& pattern) {
  if (!pattern.starts_with("_ ") || pattern == kJuxtaposition) return false;
  // A call gets the same reply with one more pair of parentheses.
  if (pattern.starts_with("_ (") && !prober.accepts(std::string(kJuxtaposition))) return false;
  if (prober.reads_as_operand("_", pattern.substr(2))) return true;
  return pattern.ends_with(" _") &&
         prober.alike(pattern, "( " + pattern.substr(0, pattern.size() - 1) + ") _");
}

/// Whether the token is a part of the numbers beside it, as a decimal point is.
bool is_part_of_number(Prober& prober, const std::string& pattern) {
  std::vector<std::string_view> pieces = split_at_spaces(pattern);
  std::ranges::replace(pieces, std::string_view("_"), std::string_view("( _ )"));
  const bool could_be =
      pattern.find_first_of(".,'") != std::string::npos || pattern == kJuxtaposition;
  return could_be && prober.uses_numbers() && !prober.alike(pattern, join(pieces, " "));
}

/// Whether it is the syntax of a statement, or of what surrounds the expression, as the comma is
/// in the wrap `f({})`.
bool is_outside_expressions(Prober& prober, const std::string& pattern) {
  const std::string inside = "( " + pattern + " )";
  if (!prober.accepts(inside)) return prober.accepts("( _ )");
  const bool separates = pattern.find_first_of(",;") != std::string::npos;
  return separates && !prober.reads_as_operand("", pattern);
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
      if (rival.text == "_ , _" && op.text.find("_...") != std::string::npos) {
        larger.limits.push_back({.operators = {op}, .slot = "list", .forbid = {rival}});
      } else if (rival.text.starts_with("_ ") &&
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

/// Takes candidates out, one reason after another.
class Sieve {
 public:
  explicit Sieve(Prober& prober) : prober_(prober) {}

  /// What is known, if `run` was stopped.
  [[nodiscard]] Discovery remains() const {
    Discovery discovery{.fates = fates_, .was_stopped = true};
    for (Fate& fate : discovery.fates) {
      if (fate.kind != Fate::Kind::Found) continue;
      fate = {fate.pattern, Fate::Kind::Undecided,
              "the subject accepts it, and the run was stopped before it showed how it reads it"};
    }
    return discovery;
  }

  Discovery run(const Patterns& candidates, const std::optional<Lexicon>& operands) {
    lexicon_ = operands ? *operands : choose_operands(prober_, candidates);
    // Nothing here tries other spacing, and `a-b` may be one name.
    lexicon_.spaces_matter = true;
    prober_.use_operands(lexicon_);
    const std::vector<bool> accepted = prober_.accepts_each(candidates);
    for (std::size_t i = 0; i < candidates.size(); ++i) {
      fates_.push_back(accepted[i]
                           ? Fate{candidates[i]}
                           : Fate{candidates[i], Fate::Kind::Rejected, std::string(kRefused)});
    }
    reject("the subject ignores what follows, as in a comment", is_ignored);
    reject("the subject reads any other word there alike", takes_any_word);
    reject(
        "an operand that is a number cannot be called",
        [](Prober& prober, const std::string& pattern) {
          return prober.uses_numbers() && pattern.ends_with("_... )");
        },
        Fate::Kind::Undecided);
    find_members();
    fold_case();
    if (const Table table = assemble().table; !table.levels[0].operators.empty()) {
      prober_.calibrate_for(uniform_dialect(table, Assoc::Left));
    }
    reject("the subject reads it as a part of a number", is_part_of_number);
    reject("it is not read as one expression here, so it may belong to the wrap or to a statement",
           is_outside_expressions, Fate::Kind::Undecided);
    reject("the subject reads it as two operators", is_composite);
    const std::string both(kJuxtaposition);
    if (reject("the subject reads it as two operands side by side", is_juxtaposed) &&
        prober_.accepts(both) && std::ranges::count(fates_, both, &Fate::pattern) == 0) {
      fates_.push_back({both});
    }
    return assemble();
  }

 private:
  static bool stands(const Fate& fate) {
    return fate.kind == Fate::Kind::Found && fate.why.empty();
  }

  /// Returns whether any went.
  bool reject(std::string_view why, bool (*test)(Prober&, const std::string&),
              Fate::Kind kind = Fate::Kind::Rejected) {
    bool any = false;
    for (Fate& fate : fates_) {
      if (!stands(fate) || !test(prober_, fate.pattern)) continue;
      fate = {fate.pattern, kind, std::string(why)};
      any = true;
    }
    return any;
  }

  void find_members() {
    for (std::size_t i = 0; i < fates_.size() && !prober_.uses_numbers(); ++i) {
      const std::string pattern = fates_[i].pattern;
      if (!pattern.starts_with("_ ") || !pattern.ends_with(" _") || pattern == kJuxtaposition) {
        continue;
      }
      const std::string stem = pattern.substr(0, pattern.size() - 1);
      const bool may_be =
          stands(fates_[i]) || (!lexicon_.sigil.empty() && fates_[i].why == kRefused);
      if (!may_be || !prober_.accepts(stem + "name")) continue;
      // `a.(b)` is Go's assertion and Ruby's call, so after a symbol parentheses alone do not show
      // an operand. After a word they do: `a and 1` may be refused only for its types.
      if (prober_.accepts(stem + "( _ )") &&
          (is_word(split_at_spaces(stem).back()) || prober_.accepts(stem + "1") ||
           !prober_.accepts("1"))) {
        continue;
      }
      fates_[i] = {pattern, Fate::Kind::Found,
                   "it takes only a name on its right, and is in the table that way"};
      if (std::ranges::count(fates_, stem + "name", &Fate::pattern) == 0) {
        fates_.push_back({stem + "name"});
      }
    }
  }

  /// Drops `AND` where `and` means the same.
  void fold_case() {
    for (const Fate& fate : fates_) {
      if (!stands(fate)) continue;
      std::string swapped;
      for (const std::string_view piece : split_at_spaces(fate.pattern)) {
        for (const char c : piece) swapped += piece == "name" ? c : swap_case(c);
        swapped += ' ';
      }
      swapped.pop_back();
      lexicon_.any_case =
          lexicon_.any_case || (swapped != fate.pattern && prober_.accepts(swapped) &&
                                !takes_any_word(prober_, swapped));
    }
    for (auto fate = fates_.begin(); fate != fates_.end() && lexicon_.any_case; ++fate) {
      const auto same = [&](const Fate& other) {
        return stands(other) && equal_in_any_case(other.pattern, fate->pattern);
      };
      if (stands(*fate) && std::any_of(fates_.begin(), fate, same)) {
        fate->why = "the table has it in another case";
      }
    }
  }

  /// Infix and prefix forms are added before the postfix ones that they might clash with, and
  /// juxtaposition last.
  [[nodiscard]] Discovery assemble() const {
    Discovery discovery{.table = {.name = "inferred", .lexicon = lexicon_, .levels = {Level{}}},
                        .fates = fates_};
    const auto turn_of = [](const std::string& pattern) {
      return pattern == kJuxtaposition ? 2 : static_cast<int>(!pattern.ends_with(" _"));
    };
    for (const int turn : {0, 1, 2}) {
      for (Fate& fate : discovery.fates) {
        if (!stands(fate) || turn_of(fate.pattern) != turn ||
            try_to_add(discovery.table, fate.pattern)) {
          continue;
        }
        fate = {fate.pattern, Fate::Kind::Undecided,
                "it works, but beside the others it would be ambiguous"};
      }
    }
    return discovery;
  }

  Prober& prober_;
  Lexicon lexicon_;
  std::vector<Fate> fates_;
};

}  // namespace

bool drop_a_longer_form(Discovery& discovery) {
  const std::vector<Written> all = discovery.table.levels[0].operators;
  const auto longer = std::ranges::find_if(all, [&](const Written& op) {
    return std::ranges::any_of(all, [&](const Written& other) {
      return other.text.ends_with(" _") && op.text.starts_with(other.text + " ");
    });
  });
  if (longer == all.end()) return false;
  discovery.table.levels[0].operators.clear();
  for (const Written& op : all) {
    if (op.text != longer->text) try_to_add(discovery.table, op.text);
  }
  for (Fate& fate : discovery.fates) {
    if (fate.pattern != longer->text) continue;
    fate = {fate.pattern, Fate::Kind::Undecided, "it begins as an operator of another level does"};
  }
  return true;
}

DialectPtr uniform_dialect(Table table, Assoc assoc) {
  table.levels[0].assoc = assoc;
  return compile(std::move(table));
}

Discovery discover_operators(Prober& prober, const Patterns& candidates,
                             const std::optional<Lexicon>& operands) {
  Sieve sieve(prober);
  Discovery discovery;
  try {
    discovery = sieve.run(candidates, operands);
  } catch (const Stopped&) {
    return sieve.remains();
  }
  if (!discovery.table.levels[0].operators.empty()) return discovery;
  const auto taken =
      std::ranges::find_if(discovery.fates, [](const Fate& fate) { return fate.why != kRefused; });
  if (taken != discovery.fates.end()) {
    throw Failure(fmt::format(
        "the subject reads none of the operators tried as one\n{}\n`{}` is left out: {}",
        prober.exchange(taken->pattern), taken->pattern, taken->why));
  }
  const std::string advice =
      prober.accepts("_") ? "name its own with --operators\n" + prober.exchange(candidates.at(0))
                          : "it refuses even a lone operand. Say what one looks like with "
                            "--operand-like, or give it a context with --wrap\n" +
                                prober.exchange("_");
  throw Failure("the subject takes none of the operators tried; " + advice);
}

}  // namespace fixity
