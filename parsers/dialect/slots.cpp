// Works out what each slot may hold: everything, less `strict_levels`, less each [[limit]] in turn.
#include <fmt/format.h>

#include <algorithm>

#include "parsers/dialect/compile.h"
#include "parsers/text/characters.h"
#include "parsers/text/suggestion.h"

namespace fixity {
namespace {

bool is_enclosed(const Slot& slot) {
  return slot.kind == Slot::Kind::Inner || slot.kind == Slot::Kind::List;
}

[[noreturn]] void refuse_selector(const Dialect& dialect, const Written& selector) {
  std::vector<std::string> known = {"name", "number", "string", "top"};
  for (const Operator& op : dialect.operators) known.push_back(op.pattern);
  for (const Level& level : dialect.table.levels) known.push_back(level.name);
  for (const Context& context : dialect.table.contexts) known.push_back(context.name);
  refuse(dialect.table, selector.line,
         fmt::format("`{}` is not one of this dialect's patterns or level names{}", selector.text,
                     did_you_mean(selector.text, known)));
}

/// The sorts that a selector names; `_` is every operator.
/// A chain is one node, so one link stands for its whole level.
SortSet select(const Dialect& dialect, const Written& selector) {
  const std::string text = normalize_pattern(selector.text);
  SortSet sorts;
  sorts[kName] = text == "name";
  sorts[kNumber] = text == "number";
  sorts[kString] = text == "string";
  const Sort exact = dialect.find(text);
  for (Sort sort = 0; sort < dialect.operator_count(); ++sort) {
    const Operator& op = dialect.operators[sort];
    const std::string& level = dialect.table.levels[static_cast<std::size_t>(op.level)].name;
    sorts[sort] =
        sort == exact || text == "_" || (!level.empty() && level == text && !op.is_operand) ||
        (exact != kNoSort && op.assoc == Assoc::Chain && !dialect.operators[exact].is_operand &&
         op.level == dialect.operators[exact].level);
  }
  if (sorts.none()) refuse_selector(dialect, selector);
  return sorts;
}

SortSet select(const Dialect& dialect, const std::vector<Written>& selectors) {
  SortSet sorts;
  for (const Written& selector : selectors) sorts |= select(dialect, selector);
  return sorts;
}

/// Closed operators are as tight as operands, on whichever level they are listed.
SortSet looser_than(const Dialect& dialect, int level) {
  SortSet sorts;
  for (Sort sort = 0; sort < dialect.operator_count(); ++sort) {
    const Operator& op = dialect.operators[sort];
    sorts[sort] = op.level < level && op.form != Form::Closed;
  }
  return sorts;
}

SortSet forbidden_by(const Dialect& dialect, const Limit& limit) {
  SortSet forbidden = select(dialect, limit.forbid);
  if (!limit.loosest) return forbidden;
  const SortSet loosest = select(dialect, *limit.loosest);
  for (Sort sort = 0; sort < dialect.operator_count(); ++sort) {
    if (loosest[sort]) return forbidden | looser_than(dialect, dialect.operators[sort].level);
  }
  refuse(dialect.table, limit.loosest->line, "`loosest` needs a pattern or a level's name");
}

std::vector<Spelling> read_edge(const Dialect& dialect, const Written& run) {
  std::vector<Spelling> words;
  for (const std::string_view token : split_at_spaces(run.text)) {
    words.push_back(find_spelling(dialect, token));
    if (words.back() == kNoSpelling) {
      refuse(dialect.table, run.line,
             fmt::format("`{}` is not one of this dialect's tokens", token));
    }
  }
  if (words.empty()) refuse(dialect.table, run.line, "a token is missing here");
  return words;
}

void restrict_inside(const Dialect& dialect, const Limit& limit, Slot& slot) {
  const SortSet barred = select(dialect, limit.forbid_exposed);
  if (barred[kName] || barred[kNumber] || barred[kString]) {
    refuse(dialect.table, limit.line, "`forbid_exposed` takes operators, and no kind of operand");
  }
  slot.barred |= barred & ~select(dialect, limit.allow);
  for (const Written& run : limit.not_first) slot.not_first.push_back(read_edge(dialect, run));
  for (const Written& token : limit.not_last) {
    const std::vector<Spelling> words = read_edge(dialect, token);
    if (words.size() > 1) refuse(dialect.table, token.line, "`not_last` takes single tokens");
    slot.not_last.push_back(words[0]);
  }
  slot.looks_inside = slot.barred.any() || !slot.not_first.empty() || !slot.not_last.empty();
}

void restrict(const Dialect& dialect, const Limit& limit, Slot& slot) {
  restrict_inside(dialect, limit, slot);
  const SortSet forbidden = forbidden_by(dialect, limit);
  const SortSet allowed = select(dialect, limit.allow);
  slot.bare = (slot.bare & ~forbidden) | allowed;
  slot.exposed = (slot.exposed & ~forbidden) | allowed;
  if (!limit.only.empty()) {
    const SortSet only = select(dialect, limit.only);
    slot.bare &= only;
    slot.parenthesized &= only;
  }
  if (!limit.parentheses) slot.parenthesized.reset();
  if (!limit.empty) slot.may_be_empty = false;
  slot.keep_bare |= select(dialect, limit.keep_bare);
  slot.may_refuse |= select(dialect, limit.may_refuse);
  (limit.anywhere ? slot.unspecified_within : slot.unspecified) |=
      select(dialect, limit.unspecified);
}

bool is_named(const Table& table, const Limit& limit, const Slot& slot) {
  if (slot.kind == Slot::Kind::Word) return false;
  if (limit.slot.empty()) return true;
  if (limit.slot == "left") return slot.kind == Slot::Kind::Left;
  if (limit.slot == "right") return slot.kind == Slot::Kind::Right;
  if (limit.slot == "outer") return !is_enclosed(slot);
  if (limit.slot == "inner") return slot.kind == Slot::Kind::Inner;
  if (limit.slot == "list") return slot.kind == Slot::Kind::List;
  refuse(table, limit.line,
         fmt::format("`slot` must be left, right, outer, inner or list, not `{}`", limit.slot));
}

std::vector<Spelling> read_token_run(const Dialect& dialect, const Written& run) {
  std::vector<Spelling> words;
  for (const std::string_view token : split_at_spaces(run.text)) {
    words.push_back(token == "name" ? kAnyWord : find_spelling(dialect, token));
    if (words.back() == kNoSpelling && token != "_") {
      refuse(dialect.table, run.line,
             fmt::format("`{}` is not one of this dialect's tokens", token));
    }
  }
  if (words.empty() || words.front() == kNoSpelling || words.back() == kNoSpelling) {
    refuse(dialect.table, run.line, "a run of tokens must start and end with one, as in `< _ > (`");
  }
  return words;
}

void apply(Dialect& dialect, const Limit& limit) {
  const Table& table = dialect.table;
  if (limit.operators.empty() && limit.unspecified_tokens.empty()) {
    refuse(table, limit.line, "this limit names no `operators`");
  }
  for (const Written& run : limit.unspecified_tokens) {
    std::vector<Spelling> words = read_token_run(dialect, run);
    if (table.holds_here(limit)) dialect.unspecified_tokens.push_back(std::move(words));
  }
  if (limit.leaves_unspecified() && limit.why.empty()) {
    refuse(table, limit.line, "`unspecified` leaves inputs unchecked, so it needs a `why`");
  }
  for (const Written& selector : limit.operators) {
    if (selector.text == "top" || table.names_a_context(selector)) {
      // Another context's limits are read too, so that a mistake in them shows at once.
      Slot other;
      const bool is_here = selector.text == (table.context.empty() ? "top" : table.context);
      restrict(dialect, limit, is_here ? dialect.top : other);
      continue;
    }
    const SortSet sorts = select(dialect, selector);
    bool applied = false;
    for (Sort sort = 0; sort < dialect.operator_count(); ++sort) {
      if (!sorts[sort]) continue;
      Operator& op = dialect.operators[sort];
      for (const Written& token : limit.not_before) {
        if (op.open_right()) continue;
        op.not_before.push_back(intern(dialect, token.text, token.line));
        applied = true;
      }
      for (Slot& slot : op.slots) {
        if (!is_named(table, limit, slot)) continue;
        restrict(dialect, limit, slot);
        applied = applied || limit.not_before.empty();
      }
    }
    if (!applied) {
      refuse(table, selector.line,
             limit.not_before.empty()
                 ? fmt::format("`{}` has no {} slot", selector.text,
                               limit.slot.empty() ? "operand" : limit.slot)
                 : fmt::format("`not_before` needs an operator that ends in a token, not `{}`",
                               selector.text));
    }
  }
}

void allow_all_but(const SortSet& confined, Slot& slot) {
  slot.bare = slot.parenthesized = ~confined;
  slot.exposed.set();
}

void set_defaults(const Dialect& dialect, const SortSet& confined, Operator& op) {
  for (Slot& slot : op.slots) {
    allow_all_but(confined, slot);
    if (slot.kind == Slot::Kind::Word) slot.parenthesized.reset();
    if (dialect.table.strict_levels && !is_enclosed(slot)) {
      slot.bare &= ~looser_than(dialect, op.level);
    }
  }
}

/// Operators that share an opening phrase read its slot before they can be told apart. So the
/// first one's slot, which the phrase points to, exposes whatever any of them exposes.
void share_exposure(Dialect& dialect) {
  const auto each_enclosed_slot = [&](auto visit) {
    for (Operator& op : dialect.operators) {
      std::size_t phrase = 0;
      for (Slot& slot : op.slots) {
        if (!is_enclosed(slot)) continue;
        const Slot* shared = op.phrases[phrase++]->slot;
        if (shared != nullptr) visit(slot, shared);
      }
    }
  };
  each_enclosed_slot([&](Slot& first, const Slot* shared) {
    if (&first != shared) return;
    each_enclosed_slot([&](const Slot& slot, const Slot* its) {
      if (its == shared) first.exposed |= slot.exposed;
    });
  });
  each_enclosed_slot([](Slot& slot, const Slot* shared) { slot.exposed = shared->exposed; });
}

/// What no limit can change: a comma ends an item of a list, and a chain may go on.
void restore_invariants(const Dialect& dialect, Operator& op) {
  for (Sort sort = 0; sort < dialect.operator_count(); ++sort) {
    const Operator& other = dialect.operators[sort];
    if (op.list >= 0 && other.open_left() && other.parts[1].spelling == dialect.comma) {
      const SortSet commas = select(dialect, Written{other.pattern});
      op.slots[static_cast<std::size_t>(op.list)].bare &= ~commas;
      op.slots[static_cast<std::size_t>(op.list)].exposed &= ~commas;
    }
    if (op.assoc == Assoc::Chain && other.level == op.level && !other.is_operand) {
      op.slots[0].bare.set(sort);
    }
  }
  for (Slot& slot : op.slots) {
    for (Sort leaf = kName; leaf <= kNoSort; ++leaf) slot.exposed.set(leaf);
  }
}

}  // namespace

void apply_limits(Dialect& dialect) {
  const SortSet confined = select(dialect, dialect.table.confined);
  allow_all_but(confined, dialect.top);
  allow_all_but({}, dialect.group);
  for (Operator& op : dialect.operators) set_defaults(dialect, confined, op);
  for (const Limit& limit : dialect.table.limits) apply(dialect, limit);
  for (Sort leaf = kName; leaf <= kNoSort; ++leaf) dialect.top.exposed.set(leaf);
  // A context's `forbid` is about the whole input alone, since it has `forbid_exposed` for more.
  if (!dialect.table.context.empty()) dialect.top.exposed.set();
  for (const Context& context : dialect.table.contexts) {
    dialect.elsewhere |= select(dialect, context.only_here);
  }
  if (const Context* own = dialect.context()) dialect.only_here = select(dialect, own->only_here);
  dialect.elsewhere &= ~dialect.only_here;
  dialect.only_in_examples = select(dialect, dialect.table.only_in_examples);
  dialect.elsewhere |= dialect.only_in_examples;
  const SortSet optional_chains = select(dialect, dialect.table.optional_chains);
  const SortSet regroupable = select(dialect, dialect.table.regroupable);
  const SortSet associative = select(dialect, dialect.table.associative);
  for (Sort sort = 0; sort < dialect.operator_count(); ++sort) {
    Operator& op = dialect.operators[sort];
    restore_invariants(dialect, op);
    op.optional_chain = optional_chains[sort];
    op.regroupable = regroupable[sort];
    const bool is_binary = op.form == Form::Infix && op.slots.size() == 2 && op.list < 0;
    op.associative = is_binary && (associative[sort] || regroupable[sort]);
    op.confined = confined[sort];
    if (associative[sort] && !is_binary) {
      refuse(dialect.table, dialect.table.associative.front().line,
             fmt::format("`{}` does not stand between two operands, so it cannot be associative",
                         op.pattern));
    }
    if (op.optional_chain && op.form != Form::Postfix) {
      refuse(dialect.table, dialect.table.optional_chains.front().line,
             fmt::format("`{}` is not postfix, so it cannot be an optional chain", op.pattern));
    }
  }
  share_exposure(dialect);
}

}  // namespace fixity
