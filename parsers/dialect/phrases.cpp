// Merges the patterns into tries of phrases, and refuses those that would be ambiguous.
#include <fmt/core.h>

#include <algorithm>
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

/// Lets operator `sort` share a phrase that another operator made.
void share(const Dialect& dialect, Sort sort, const Step& step, Phrase& phrase) {
  const Operator& op = dialect.operators[sort];
  if (phrase.then == Then::Group) refuse_pair(dialect, op, kNoSort, "they begin alike");
  const Operator& other = dialect.operators[phrase.op];
  if (op.open_left() && op.level != other.level) {
    refuse_pair(dialect, op, phrase.op, "they begin alike but are on different levels");
  }
  if (op.optional_operand && other.optional_operand && phrase.then == Then::Operand &&
      step.then == Then::End) {
    phrase.then = Then::OptionalOperand;
    phrase.bare_op = sort;
  } else if (step.then != phrase.then || step.slot == nullptr) {
    refuse_pair(dialect, op, phrase.op, "the tokens do not show where the shorter one ends");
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
    choices = &phrase->closers;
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
  }
}

void trace_path(const Dialect& dialect, Operator& op) {
  const auto* choices = op.open_left() ? &dialect.operator_phrases : &dialect.value_phrases;
  for (const Step& step : steps_of(op)) {
    const Phrase& phrase = *std::ranges::find(*choices, step.words, &Phrase::words);
    op.phrases.push_back(&phrase);
    choices = &phrase.closers;
  }
}

const Phrase* starting_with(const std::vector<Phrase>& choices, Spelling first) {
  const auto found = std::ranges::find(choices, first, [](const Phrase& p) { return p.words[0]; });
  return found == choices.end() ? nullptr : &*found;
}

/// `( a )` must always be a group, or some trees could not be written at all.
void check_groups(const Dialect& dialect) {
  for (const Operator& op : dialect.operators) {
    if (op.phrases.empty()) continue;
    const std::vector<Spelling>& words = op.phrases.front()->words;
    if (words[0] == dialect.close) refuse_pair(dialect, op, kNoSort, "it starts with their end");
    if (words[0] != dialect.open) continue;
    if (op.open_left() && dialect.juxtaposition != kNoSort) {
      refuse_pair(dialect, op, dialect.juxtaposition, "`a (b)` could be either");
    }
    if (!op.open_left() && (words[1] == kAnyWord || words[1] == dialect.open)) {
      refuse_pair(dialect, op, kNoSort, "they begin alike");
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
  for (Sort sort = 0; sort < dialect.operator_count(); ++sort) insert(dialect, sort);
  settle(dialect, dialect.value_phrases);
  settle(dialect, dialect.operator_phrases);
  for (Operator& op : dialect.operators) trace_path(dialect, op);
  check_groups(dialect);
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
      check_closer(dialect, op, *op.phrases[i - 1], *op.phrases[i]);
    }
  }
}

}  // namespace fixity
