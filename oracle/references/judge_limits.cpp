#include "oracle/references/judge_limits.h"

#include <algorithm>
#include <span>

#include "parsers/text/characters.h"

namespace fixity {

bool WrittenLimits::names(const Written& selector, Sort sort) const {
  const std::string text = join(split_at_spaces(selector.text), " ");
  if (!is_operator(sort)) {
    return (sort == kName && text == "name") || (sort == kNumber && text == "number") ||
           (sort == kString && text == "string");
  }
  const Operator& op = dialect_.operators[sort];
  const Level& level = dialect_.table.levels[static_cast<std::size_t>(op.level)];
  if (text == "_" || text == op.pattern) return true;
  if (op.is_operand) return false;
  if (!text.empty() && text == level.name) return true;
  // A chain is one node, so any of its links names it.
  return level.assoc == Assoc::Chain &&
         std::ranges::any_of(dialect_.operators, [&](const Operator& link) {
           return link.level == op.level && !link.is_operand && link.pattern == text;
         });
}

bool WrittenLimits::names(const std::vector<Written>& selectors, Sort sort) const {
  return std::ranges::any_of(selectors, [&](const Written& one) { return names(one, sort); });
}

bool WrittenLimits::is_looser(Sort child, Sort op) const {
  return is_operator(child) && dialect_.operators[child].form != Form::Closed &&
         dialect_.operators[child].level < dialect_.operators[op].level;
}

std::string_view WrittenLimits::side_of(Hole hole) const {
  if (hole.op == kNoSort) return "top";
  const std::vector<Part>& parts = dialect_.operators[hole.op].parts;
  if (parts[hole.part].kind == Part::Kind::List) return "list";
  if (hole.part == 0) return "left";
  return hole.part + 1 == parts.size() ? "right" : "inner";
}

bool WrittenLimits::governs(const Limit& limit, Hole hole) const {
  const std::string_view side = side_of(hole);
  const bool on_this_side = limit.slot.empty() || limit.slot == side ||
                            (limit.slot == "outer" && (side == "left" || side == "right"));
  return std::ranges::any_of(limit.operators, [&](const Written& selector) {
    const std::string& context = dialect_.table.context;
    if (side == "top") return selector.text == (context.empty() ? "top" : context);
    const bool is_whole =
        selector.text == "top" ||
        std::ranges::count(dialect_.table.contexts, selector.text, &Context::name) > 0;
    return !is_whole && on_this_side && names(selector, hole.op);
  });
}

WrittenLimits::Ruling WrittenLimits::read_down(Hole hole, Sort child) const {
  const std::string_view side = side_of(hole);
  const bool is_outer = side == "left" || side == "right";
  Ruling ruling{.bare = !(dialect_.table.strict_levels && is_outer && is_looser(child, hole.op))};
  if (is_operator(child) && names(dialect_.table.confined, child)) {
    ruling.bare = ruling.parenthesized = false;
  }
  for (const Limit& limit : dialect_.table.limits) {
    if (!governs(limit, hole)) continue;
    bool too_loose = limit.loosest.has_value();
    for (Sort op = 0; too_loose && op < dialect_.operator_count(); ++op) {
      if (names(*limit.loosest, op)) too_loose = is_looser(child, op);
    }
    if (too_loose || names(limit.forbid, child)) ruling.bare = ruling.exposed = false;
    if (names(limit.allow, child)) ruling.bare = ruling.exposed = true;
    if (!limit.only.empty() && !names(limit.only, child)) {
      ruling.bare = ruling.parenthesized = false;
    }
    if (!limit.parentheses) ruling.parenthesized = false;
  }
  if (side == "top" && !dialect_.table.context.empty()) ruling.exposed = true;
  if (!is_operator(child) || side == "top") return ruling;
  const Operator& op = dialect_.operators[hole.op];
  const Operator& inner = dialect_.operators[child];
  if (side == "left" && op.assoc == Assoc::Chain && inner.level == op.level && !inner.is_operand) {
    ruling.bare = true;
  }
  const auto is_comma = [&](const Operator& other) {
    return other.open_left() && other.parts[1].spelling == dialect_.comma &&
           names(Written{other.pattern}, child);
  };
  if (side == "list" && std::ranges::any_of(dialect_.operators, is_comma)) {
    ruling.bare = ruling.exposed = false;
  }
  // What an outer slot holds is exposed to the brackets round its operator, not to the operator.
  if (is_outer) ruling.exposed = true;
  return ruling;
}

const WrittenLimits::Ruling& WrittenLimits::ruling(Hole hole, Sort child) {
  const std::size_t key =
      (((std::size_t{hole.op} * (kMaxPatternParts + 1)) + hole.part) << 16U) + child;
  if (const auto known = rulings_.find(key); known != rulings_.end()) return known->second;
  Ruling ruling = read_down(hole, child);
  // Operators that begin alike read this hole before they can be told apart, so it exposes what any
  // of them does.
  const auto same = [](const Part& a, const Part& b) {
    return a.kind == b.kind && a.spelling == b.spelling;
  };
  for (Sort op = 0; hole.op != kNoSort && !ruling.exposed && op < dialect_.operator_count(); ++op) {
    const std::span<const Part> own = dialect_.operators[hole.op].parts;
    const std::span<const Part> other = dialect_.operators[op].parts;
    const std::size_t read = hole.part + 1;
    ruling.exposed = other.size() > read &&
                     std::ranges::equal(own.first(read), other.first(read), same) &&
                     read_down({.op = op, .part = hole.part}, child).exposed;
  }
  return rulings_[key] = ruling;
}

bool WrittenLimits::takes_text(Hole hole, std::span<const JudgedToken> tokens,
                               std::span<const Sort> exposed) const {
  const auto is_spelled = [&](std::string_view word, const JudgedToken& token) {
    if (token.spelling >= dialect_.spellings.size()) return false;
    const std::string& spelling = dialect_.spellings[token.spelling];
    return dialect_.lexicon().any_case ? equal_in_any_case(word, spelling) : word == spelling;
  };
  const auto starts = [&](const Written& run) {
    const std::vector<std::string_view> words = split_at_spaces(run.text);
    return words.size() <= tokens.size() &&
           std::ranges::equal(words, tokens.first(words.size()), is_spelled);
  };
  const auto ends = [&](const Written& word) { return is_spelled(trim(word.text), tokens.back()); };
  return std::ranges::none_of(dialect_.table.limits, [&](const Limit& limit) {
    const auto is_barred = [&](Sort sort) {
      return names(limit.forbid_exposed, sort) && !names(limit.allow, sort);
    };
    return (std::ranges::any_of(limit.not_first, starts) ||
            std::ranges::any_of(limit.not_last, ends) || std::ranges::any_of(exposed, is_barred)) &&
           governs(limit, hole);
  });
}

bool WrittenLimits::may_be_empty(Hole list) const {
  return std::ranges::none_of(dialect_.table.limits, [&](const Limit& limit) {
    return !limit.empty && governs(limit, list);
  });
}

bool WrittenLimits::may_precede(Sort op, Spelling next) const {
  if (next >= dialect_.spellings.size()) return true;
  const auto is_next = [&](const Written& token) {
    const std::string& spelling = dialect_.spellings[next];
    return dialect_.lexicon().any_case ? equal_in_any_case(token.text, spelling)
                                       : token.text == spelling;
  };
  return std::ranges::none_of(dialect_.table.limits, [&](const Limit& limit) {
    return std::ranges::any_of(limit.not_before, is_next) && names(limit.operators, op);
  });
}

bool WrittenLimits::is_optional_chain(Sort op) const {
  return is_operator(op) && names(dialect_.table.optional_chains, op);
}

}  // namespace fixity
