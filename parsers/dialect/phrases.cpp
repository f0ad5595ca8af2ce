// Merges the patterns into tries of phrases, and refuses those that would be ambiguous.
#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <span>

#include "parsers/dialect/compile.h"

namespace fixity {
namespace {

using Then = Phrase::Then;

/// One phrase of one pattern, and what follows it there.
struct Step {
  std::vector<Spelling> words;
  Then then = Then::End;
  const Slot* slot = nullptr;
};

std::vector<Step> steps_of(const Operator& op) {
  std::vector<Step> steps;
  std::size_t slot = 0;
  for (const Part& part : op.parts) {
    if (part.kind == Part::Kind::Token || part.kind == Part::Kind::Word) {
      if (steps.empty() || steps.back().then != Then::End) steps.emplace_back();
      steps.back().words.push_back(part.spelling);
    } else if (!steps.empty()) {
      const Slot::Kind kind = op.slots[slot].kind;
      if (kind == Slot::Kind::Right) {
        steps.back().then = Then::Operand;
      } else {
        steps.back().then = kind == Slot::Kind::List ? Then::List : Then::Inner;
        steps.back().slot = &op.slots[slot];
      }
    }
    if (part.kind != Part::Kind::Token) ++slot;
  }
  return steps;
}

[[noreturn]] void refuse_pair(const Dialect& dialect, const Operator& op, Sort other,
                              std::string_view why) {
  const std::string rival = other == kNoSort
                                ? "grouping parentheses"
                                : fmt::format("`{}` (line {})", dialect.operators[other].pattern,
                                              dialect.operators[other].line);
  refuse(dialect.table, op.line,
         fmt::format("`{}` is ambiguous beside {}: {}", op.pattern, rival, why));
}

bool is_before_tail(const Step& step) {
  return step.slot != nullptr && step.slot->read_as != kNoSort;
}

bool has_tail(const Operator& op) {
  return std::ranges::any_of(op.slots, [](const Slot& slot) { return slot.read_as != kNoSort; });
}

/// Lets operator `sort` share a phrase that another operator made.
void share(const Dialect& dialect, Sort sort, const Step& step, Phrase& phrase) {
  const Operator& op = dialect.operators[sort];
  if (phrase.then == Then::Group) refuse_pair(dialect, op, kNoSort, "they begin alike");
  const Operator& other = dialect.operators[phrase.op];
  if (op.open_left() &&
      (op.left_level != other.left_level || (!has_tail(op) && op.level != other.level))) {
    refuse_pair(dialect, op, phrase.op, "they begin alike but are on different levels");
  }
  if (op.optional_operand && other.optional_operand && phrase.then == Then::Operand &&
      step.then == Then::End) {
    phrase.then = Then::OptionalOperand;
    phrase.bare_op = sort;
  } else if (!is_before_tail(step) && (step.then != phrase.then || step.slot == nullptr)) {
    refuse_pair(dialect, op, phrase.op, "the tokens do not show where the shorter one ends");
  }
}

/// The operator that is the start of this one up to an operand, as `_ LIKE _` is of
/// `_ LIKE _ ESCAPE _`.
Sort find_host(const Dialect& dialect, const Operator& op, std::size_t parts) {
  const auto same = [](const Part& a, const Part& b) {
    return a.kind == b.kind && a.spelling == b.spelling;
  };
  for (Sort sort = 0; sort < dialect.operator_count(); ++sort) {
    const Operator& other = dialect.operators[sort];
    if (other.open_right() && !other.optional_operand && sort != dialect.juxtaposition &&
        std::ranges::equal(other.parts, std::span(op.parts).first(parts), same)) {
      return sort;
    }
  }
  return kNoSort;
}

/// Marks each inner slot that is also the right operand of a shorter operator.
void find_tails(Dialect& dialect, Operator& op) {
  std::size_t slot = 0;
  for (std::size_t i = 0; i < op.parts.size(); ++i) {
    if (op.parts[i].kind == Part::Kind::Token) continue;
    Slot& own = op.slots[slot++];
    if (own.kind != Slot::Kind::Inner) continue;
    own.read_as = find_host(dialect, op, i + 1);
    if (own.read_as == kNoSort) continue;
    Operator& host = dialect.operators[own.read_as];
    const Spelling tail = op.parts[i + 1].spelling;
    if ((host.tail != kNoSpelling && host.tail != tail) ||
        (i + 2 < op.parts.size() && op.parts[i + 2].spelling != kNoSpelling)) {
      refuse_pair(dialect, op, own.read_as, "a pattern can go on with only one tail, of one token");
    }
    host.tail = tail;
  }
}

void insert(Dialect& dialect, Sort sort) {
  const Operator& op = dialect.operators[sort];
  std::vector<Phrase>* choices =
      op.open_left() ? &dialect.operator_phrases : &dialect.value_phrases;
  for (const Step& step : steps_of(op)) {
    auto phrase = std::ranges::find(*choices, step.words, &Phrase::words);
    if (phrase == choices->end()) {
      choices->push_back({.words = step.words, .then = step.then, .op = sort, .slot = step.slot});
      phrase = choices->end() - 1;
    } else {
      share(dialect, sort, step, *phrase);
    }
    choices = is_before_tail(step) ? &phrase->tails : &phrase->closers;
  }
}

bool begins_with(std::span<const Spelling> words, std::span<const Spelling> start) {
  return words.size() >= start.size() && std::ranges::equal(words.first(start.size()), start);
}

/// Sorts a set of choices, after which phrases keep their addresses, and finds the rivals.
void settle(const Dialect& dialect, std::vector<Phrase>& choices) {
  std::ranges::stable_sort(choices, std::greater{}, [](const Phrase& p) { return p.words.size(); });
  for (Phrase& phrase : choices) {
    for (const Phrase& longer : choices) {
      if (&longer == &phrase || !begins_with(longer.words, phrase.words)) continue;
      phrase.rivals.push_back(&longer);
      // Parentheses are the only way to keep the shorter phrase from being read as the longer.
      if (phrase.then != Then::End && phrase.then != Then::Group &&
          longer.words.size() == phrase.words.size() + 1 && longer.words.back() == dialect.open) {
        refuse_pair(dialect, dialect.operators[longer.op], phrase.op,
                    "its parenthesis could also start the other's operand");
      }
    }
    settle(dialect, phrase.closers);
    settle(dialect, phrase.tails);
  }
}

void trace_path(const Dialect& dialect, Operator& op) {
  const auto* choices = op.open_left() ? &dialect.operator_phrases : &dialect.value_phrases;
  for (const Step& step : steps_of(op)) {
    const Phrase& phrase = *std::ranges::find(*choices, step.words, &Phrase::words);
    op.phrases.push_back(&phrase);
    choices = is_before_tail(step) ? &phrase.tails : &phrase.closers;
  }
}

const Phrase* starting_with(const std::vector<Phrase>& choices, Spelling first) {
  const auto found = std::ranges::find(choices, first, [](const Phrase& p) { return p.words[0]; });
  return found == choices.end() ? nullptr : &*found;
}

/// Whether this token can come after an operand.
bool may_follow_operand(const Dialect& dialect, Spelling token) {
  return token == dialect.close || token == dialect.comma ||
         std::ranges::any_of(dialect.operators, [&](const Operator& op) {
           return std::ranges::any_of(op.phrases, [&](const Phrase* phrase) {
             const bool starts_operand = !op.open_left() && phrase == op.phrases.front();
             return phrase->words[0] == token &&
                    (!starts_operand || dialect.juxtaposition != kNoSort);
           });
         });
}

/// `( a )` must always be a group, or some trees could not be written at all. So `( name ) => _`
/// needs a token after its parenthesis that could follow no group.
void check_groups(const Dialect& dialect) {
  for (const Operator& op : dialect.operators) {
    if (op.phrases.empty()) continue;
    const std::vector<Spelling>& words = op.phrases.front()->words;
    if (words[0] == dialect.close) refuse_pair(dialect, op, kNoSort, "it starts with their end");
    if (!op.open_left() && words.size() > 1 && words[0] == kAnyWord && words[1] == dialect.close) {
      refuse_pair(dialect, op, kNoSort, "`(a)` would hold its start");
    }
    const bool is_word = op.parts[1 % op.parts.size()].kind == Part::Kind::Word;
    if (op.open_left() && (words[0] == dialect.open || is_word) &&
        dialect.juxtaposition != kNoSort) {
      refuse_pair(dialect, op, dialect.juxtaposition,
                  is_word ? "`a b` could be either" : "`a (b)` could be either");
    }
    if (words[0] != dialect.open || op.open_left()) continue;
    const bool stands_out = words.size() > 3 && words[words.size() - 2] == dialect.close &&
                            std::ranges::count(words, dialect.open) == 1 &&
                            std::ranges::count(words, dialect.close) == 1 &&
                            words.back() != kAnyWord && !may_follow_operand(dialect, words.back());
    // No group ends in a comma, as `( name , )` does, unless an operator does.
    const auto ends_in_comma = [&](const Operator& other) {
      return other.parts.back().spelling == dialect.comma;
    };
    const bool is_no_group = words.size() == 4 && words[2] == dialect.comma &&
                             words[3] == dialect.close &&
                             std::ranges::none_of(dialect.operators, ends_in_comma);
    if ((op.parts[1].kind == Part::Kind::Word || words[1] == dialect.open) && !stands_out &&
        !is_no_group) {
      refuse_pair(dialect, op, kNoSort, "they begin alike");
    }
  }
}

/// A tail goes before any operator with its token, but it may not also end brackets.
void check_tails(const Dialect& dialect) {
  for (const Operator& host : dialect.operators) {
    if (host.tail == kNoSpelling) continue;
    const auto closes = [&](const Operator& op) {
      return std::ranges::any_of(op.phrases, [&](const Phrase* phrase) {
        return starting_with(phrase->closers, host.tail) != nullptr;
      });
    };
    if (host.tail == dialect.close || host.tail == dialect.comma ||
        std::ranges::any_of(dialect.operators, closes) ||
        (dialect.juxtaposition != kNoSort &&
         starting_with(dialect.value_phrases, host.tail) != nullptr)) {
      refuse(dialect.table, host.line,
             fmt::format("`{}` is ambiguous: `{}` could go on with it, or end it", host.pattern,
                         dialect.spellings[host.tail]));
    }
  }
}

void check_closer(const Dialect& dialect, const Operator& op, const Phrase& opener,
                  const Phrase& closer) {
  const Spelling first = closer.words[0];
  const std::string& text = dialect.spellings[first];
  for (Sort sort = 0; sort < dialect.operator_count(); ++sort) {
    const Operator& other = dialect.operators[sort];
    if (other.open_left() && other.parts[1].spelling == first && opener.slot->exposed[sort]) {
      refuse_pair(dialect, op, sort,
                  fmt::format("`{}` could end its inner operand or continue it; keep `{}` out of "
                              "that slot with a [[limit]]",
                              text, other.pattern));
    }
  }
  if (opener.then == Then::List && first == dialect.comma) {
    refuse(dialect.table, op.line, fmt::format("`{}` is ambiguous: `,` ends its list", op.pattern));
  }
  const Phrase* value = starting_with(dialect.value_phrases, first);
  if (value == nullptr) return;
  const bool operand_may_follow =
      opener.then == Then::List || dialect.juxtaposition != kNoSort ||
      std::ranges::any_of(dialect.operators, [&](const Operator& other) {
        return other.optional_operand && opener.slot->exposed[dialect.find(other.pattern)];
      });
  if (operand_may_follow) {
    refuse_pair(dialect, op, value->op,
                fmt::format("`{}` could end its inner operand or start another", text));
  }
}

}  // namespace

void build_phrases(Dialect& dialect) {
  dialect.value_phrases.push_back({.words = {dialect.open},
                                   .then = Then::Group,
                                   .slot = &dialect.group,
                                   .closers = {Phrase{.words = {dialect.close}}}});
  for (Operator& op : dialect.operators) find_tails(dialect, op);
  // A phrase belongs to the first operator that has it, which must be the one without a tail.
  std::vector<Sort> order(dialect.operators.size());
  std::iota(order.begin(), order.end(), Sort{0});
  std::ranges::stable_sort(order, {}, [&](Sort sort) {
    return std::ranges::count_if(dialect.operators[sort].slots,
                                 [](const Slot& slot) { return slot.read_as != kNoSort; });
  });
  for (const Sort sort : order) insert(dialect, sort);
  settle(dialect, dialect.value_phrases);
  settle(dialect, dialect.operator_phrases);
  for (Operator& op : dialect.operators) trace_path(dialect, op);
  check_groups(dialect);
  check_tails(dialect);
}

void check_closers(const Dialect& dialect) {
  const Phrase* comma = starting_with(dialect.value_phrases, dialect.comma);
  if (comma != nullptr) {
    refuse(dialect.table, dialect.operators[comma->op].line,
           fmt::format("`{}` is ambiguous beside a list: `,` separates items",
                       dialect.operators[comma->op].pattern));
  }
  for (const Operator& op : dialect.operators) {
    for (std::size_t i = 1; i < op.phrases.size(); ++i) {
      if (op.phrases[i - 1]->slot != nullptr) {
        check_closer(dialect, op, *op.phrases[i - 1], *op.phrases[i]);
      }
    }
  }
}

}  // namespace fixity
