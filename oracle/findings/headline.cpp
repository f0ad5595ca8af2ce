#include "oracle/findings/headline.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "oracle/findings/explain.h"
#include "oracle/tables/edit.h"
#include "parsers/text/characters.h"
#include "parsers/text/unicode.h"

namespace fixity {
namespace {

/// What happens to one input or operator, and to several.
struct Predicate {
  std::string_view one;
  std::string_view several;
  std::string_view rest;

  bool operator==(const Predicate&) const = default;
};

constexpr Predicate kDropped = {"is", "are", "printed without the parentheses that it needs"};
constexpr Predicate kMisprinted = {"is", "are", "printed with another meaning"};

Predicate predicate_of(const Example& example, SubjectKind subject) {
  if (example.symptom == Symptom::LostSpace) return {"is", "are", "printed without a needed space"};
  switch (harm_of(example.kind)) {
    case Harm::Crash:
      return {"causes", "cause", "a crash"};
    case Harm::Hang:
      return {"gets", "get", "no reply in time"};
    case Harm::Rejected:
      return {"is", "are", "rejected"};
    case Harm::Accepted:
      return {"is", "are", "accepted"};
    case Harm::Misread:
      break;
  }
  if (example.kind == Kind::Parentheses) {
    return example.adds_parentheses
               ? Predicate{"is", "are", "printed with parentheses in the wrong place"}
               : kDropped;
  }
  if (subject == SubjectKind::Value) return {"has", "have", "the wrong value"};
  return prints_source(subject) ? kMisprinted : Predicate{"is", "are", "misread"};
}

/// What can be said of all examples. Only a printer's may differ: one has lost its parentheses, and
/// another a space.
Predicate common_predicate(const Finding& finding) {
  const Predicate first = predicate_of(finding.examples.front(), finding.subject);
  const auto has_it = [&](const Example& example) {
    return predicate_of(example, finding.subject) == first;
  };
  return std::ranges::all_of(finding.examples, has_it) ? first : kMisprinted;
}

/// What the dialect says, where the predicate alone does not show a fault.
std::string contrast_with(const Dialect& dialect, const Example& example) {
  if (example.kind != Kind::RejectsValid && example.kind != Kind::AcceptsInvalid) return "";
  std::string_view said = example.kind == Kind::RejectsValid ? "it is valid" : "it is invalid";
  if (example.later_pass) said = "a pass after parsing refuses it";
  return fmt::format("; in {} {}", dialect.name(), said);
}

std::string plain_message(const Finding& finding) {
  const Dialect& dialect = *finding.dialect;
  const Example& example = finding.examples.front();
  const std::string input = "`" + excerpt(example.input) + "`";
  switch (example.symptom) {
    case Symptom::Optimized:
      return input + " is printed with other operators or operands, which may be an optimization";
    case Symptom::KeywordAsName:
      return fmt::format("a keyword is read as a name, as {} is in {}",
                         mention(dialect, dialect.find(example.culprit)), input);
    case Symptom::InternalError:
      return fmt::format("{} causes a crash: {}", input, example.cause);
    case Symptom::InternalErrorOnInvalid:
      return fmt::format("{}, which is invalid, causes a crash: {}", input, example.cause);
    case Symptom::UnrunPredicate:
      return fmt::format("{} is {}, but its parse met a predicate, which did not run", input,
                         predicate_of(example, finding.subject).rest);
    case Symptom::OtherResult: {
      const BothReplies replies = example.replies.value_or(BothReplies());
      return fmt::format("{} gives `{}`, and the reference gives `{}`", input,
                         excerpt(replies.subject), excerpt(replies.reference));
    }
    case Symptom::LostSpace:
    case Symptom::None:
      break;
  }
  if (harm_of(example.kind) == Harm::Misread && example.kind != Kind::Parentheses &&
      !prints_source(finding.subject)) {
    if (example.was_read) {
      return fmt::format("{} is read as `{}`", input,
                         excerpt(shown_answer(dialect, example.actual)));
    }
    // A parser's fault that has no note says itself what the tree has.
    if (finding.subject != SubjectKind::Value) {
      return finding.subject != SubjectKind::References && example.detail.empty()
                 ? fmt::format("{} is read as {}", input, example.actual)
                 : fmt::format("{} is not read as {} reads it", input, dialect.name());
    }
  }
  const Predicate predicate = predicate_of(example, finding.subject);
  return fmt::format("{} {} {}{}", input, predicate.one, predicate.rest,
                     contrast_with(dialect, example));
}

/// "as the left operand of `.` and `[ ]`, or inside `( )`"
std::string places_of(const Finding& finding) {
  const Dialect& dialect = *finding.dialect;
  const Cell& first = *finding.examples.front().cell;
  std::map<Sort, std::set<Slot::Kind>> slots;
  std::set<Sort> above;
  for (const Example& example : finding.examples) {
    const Cell& cell = *example.cell;
    above.insert(cell.above);
    slots[cell.outer].insert(cell.outer == kNoSort
                                 ? Slot::Kind::Inner
                                 : dialect.operators[cell.outer].slots[cell.slot].kind);
  }
  std::vector<std::string> places;
  if (slots.erase(kNoSort) > 0) {
    places.emplace_back(dialect.context() == nullptr ? "as the whole input"
                                                     : "as the whole expression");
  }
  std::map<std::string_view, std::set<Sort>> outers;
  for (const auto& [outer, kinds] : slots) {
    const bool left = kinds.contains(Slot::Kind::Left);
    if (kinds.contains(Slot::Kind::Right)) {
      const bool is_prefix = dialect.operators[outer].form == Form::Prefix;
      const auto* one_side = is_prefix ? "as the operand of" : "as the right operand of";
      outers[left ? "as either operand of" : one_side].insert(outer);
    } else if (left) {
      outers["as the left operand of"].insert(outer);
    }
    if (kinds.contains(Slot::Kind::Inner) || kinds.contains(Slot::Kind::List)) {
      outers["inside"].insert(outer);
    }
  }
  for (const auto& [words, operators] : outers) {
    places.push_back(fmt::format("{} {}", words, mention_all(dialect, operators, {first.outer})));
  }
  if (first.above == kNoSort) return join(places, ", or ");
  return fmt::format("{}, under {}", join(places, ", or "),
                     mention_all(dialect, above, {first.above}));
}

}  // namespace

std::string with_context(const Finding& finding, const std::string& message) {
  const std::string& context = finding.dialect->table.context;
  return (finding.examples.front().in_reference ? "in the reference, unlike the subject, " : "") +
         (context.empty() ? message : fmt::format("in the context `{}`, {}", context, message));
}

std::string example_headline(const Finding& finding) {
  const Example& example = finding.examples.front();
  std::string message = with_context(finding, plain_message(finding));
  if (!example.user_example.empty()) {
    message += fmt::format(" (from the example `{}`)", excerpt(example.user_example));
  }
  return example.blamed.empty() ? message : example.blamed + ": " + message;
}

std::string user_example_headline(const Finding& finding) {
  const Dialect& dialect = *finding.dialect;
  const Example& first = finding.examples.front();
  const auto is_beside_first = [&](const Example& other) {
    return other.cell && other.user_example == first.user_example && other.hole == first.hole;
  };
  if (first.symptom != Symptom::None || !std::ranges::all_of(finding.examples, is_beside_first)) {
    return example_headline(finding);
  }
  const Predicate predicate = common_predicate(finding);
  const std::string ending =
      fmt::format("as in `{}`{}", excerpt(first.input), contrast_with(dialect, first));
  if (first.hole.empty()) {
    return with_context(finding,
                        fmt::format("the example `{}` {} {} {}, {}", excerpt(first.user_example),
                                    predicate.one, predicate.rest, places_of(finding), ending));
  }
  std::set<Sort> operators;
  std::set<std::string> fillings;
  for (const Example& example : finding.examples) {
    if (example.inner_example.empty()) {
      operators.insert(example.cell->inner);
    } else {
      fillings.insert("`" + excerpt(example.inner_example) + "`");
    }
  }
  std::vector<std::string> named(fillings.begin(), fillings.end());
  if (!operators.empty()) {
    named.push_back(mention_all(dialect, operators, {first.cell->inner}));
  }
  return with_context(finding, fmt::format("the example `{}` {} {} where `{}` is {}, {}",
                                           excerpt(first.user_example), predicate.one,
                                           predicate.rest, first.hole, join(named, ", "), ending));
}

std::string block_headline(const Finding& finding) {
  if (finding.examples.size() == 1) return example_headline(finding);
  const Example& first = finding.examples.front();
  Predicate predicate = common_predicate(finding);
  std::set<Sort> inner;
  for (const Example& example : finding.examples) inner.insert(example.cell->inner);
  const std::string named = mention_all(*finding.dialect, inner, {first.cell->inner});
  const std::string input = excerpt(first.input);
  if (ignores_its_pair(first, finding.subject)) {
    return with_context(
        finding,
        fmt::format(
            "parentheses are ignored round {}, beside an operator of the same level, as in `{}`",
            named, input));
  }
  const bool is_lone = first.cell->is_lone_operator() && finding.dialect->context() == nullptr;
  const std::string places = is_lone ? "even alone" : places_of(finding);
  if (predicate == kDropped && first.cell->parenthesized) {
    return with_context(finding, fmt::format("the parentheses are dropped round {}, {}, as in `{}`",
                                             named, places, input));
  }
  if (predicate == kDropped) predicate = kMisprinted;
  return with_context(
      finding, fmt::format("{}{} {} {} {}, as in `{}`{}", named,
                           first.cell->parenthesized ? ", in parentheses," : "",
                           inner.size() > 1 ? predicate.several : predicate.one, predicate.rest,
                           places, input, contrast_with(*finding.dialect, first)));
}

void replace_examples(Finding& finding, std::vector<Example> examples) {
  const auto reading = [](const Example& e) {
    return std::tuple(e.way(), e.input, e.symptom, e.was_read ? e.actual : "");
  };
  // Cases of version 1 may hold an edit for a printer, or one that begins with a rejection.
  const bool may_be_edit =
      !prints_source(finding.subject) && harm_of(examples.front().kind) == Harm::Misread;
  const bool holds = !finding.message.empty() && (may_be_edit || !finding.is_edit) &&
                     std::ranges::equal(finding.examples, examples, {}, reading, reading);
  finding.examples = std::move(examples);
  if (holds) return;
  finding.is_edit = false;
  finding.kind = finding.examples.front().kind;
  finding.message = example_headline(finding);
}

}  // namespace fixity
