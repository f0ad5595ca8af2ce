#include "parsers/core/error.h"

#include <fmt/format.h>

#include <algorithm>

#include "parsers/text/characters.h"
#include "parsers/text/unicode.h"

namespace fixity {
namespace {

std::size_t line_start(std::string_view input, std::size_t position) {
  return input.substr(0, position).rfind('\n') + 1;
}

std::string expected_after_operand(const Dialect& dialect, const Phrase* opener) {
  if (opener == nullptr) return "an operator or the end of the input";
  std::vector<std::string> choices = {"an operator"};
  if (opener->then == Phrase::Then::List) choices.emplace_back("`,`");
  for (const Phrase& closer : opener->closers) {
    std::vector<std::string_view> words;
    words.reserve(closer.words.size());
    for (const Spelling word : closer.words) {
      words.push_back(word == kAnyWord ? std::string_view("name") : dialect.spellings[word]);
    }
    choices.push_back("`" + join(words, " ") + "`");
  }
  return join_in_words(std::move(choices), " or ");
}

std::string tokens_of(const Operator& op) {
  std::vector<std::string_view> tokens = split_at_spaces(op.pattern);
  std::erase_if(tokens, [](std::string_view t) { return t == "_" || t == "_..." || t == "name"; });
  for (std::string_view& token : tokens) {
    if (token == "name[" || token == "name(" || token == "_[" || token == "_(") {
      token = token.substr(token.size() - 1);
    }
    if (token == "_::") token = "::";
  }
  return tokens.empty() ? op.pattern : join(tokens, " ");
}

}  // namespace

Place place_of(std::string_view input, std::size_t position) {
  const std::size_t start = line_start(input, position);
  return {.line = 1 + static_cast<std::size_t>(std::ranges::count(input.substr(0, start), '\n')),
          .column = 1 + display_width(input.substr(start, position - start))};
}

std::string mention(const Dialect& dialect, Sort sort) {
  if (sort == kNumber) return "a number";
  if (sort == kString) return "a string";
  if (!is_operator(sort)) return "a name";
  if (sort == dialect.juxtaposition) return "juxtaposition";
  const Operator& op = dialect.operators[sort];
  if (op.is_operand) return "`" + op.pattern + "`";
  const std::string tokens = tokens_of(op);
  bool shared = false;
  for (const Operator& other : dialect.operators) {
    if (&other == &op || other.is_operand || tokens_of(other) != tokens) continue;
    if (other.form == op.form) return "`" + op.pattern + "`";
    shared = true;
  }
  if (shared && op.form == Form::Closed) return "`" + op.pattern + "`";
  if (!shared || op.form == Form::Infix) return "`" + tokens + "`";
  return (op.form == Form::Prefix ? "prefix `" : "postfix `") + tokens + "`";
}

std::string describe(const Error& error, const Dialect& dialect, std::string_view input) {
  const std::string_view rest = input.substr(std::min(error.position, input.size()));
  const std::string found =
      rest.empty() ? "the end of the input" : "`" + excerpt(rest.substr(0, error.length), 30) + "`";
  const std::string op = mention(dialect, error.op);
  const std::string other = mention(dialect, error.other);
  const std::string& context = dialect.table.context;
  std::string where = context.empty() ? "here" : "in the context `" + context + "`";
  if (error.op != kNoSort) where = "as this operand of " + op;
  switch (error.cause) {
    case Cause::UnknownCharacter:
      return "unexpected character " + name_character(rest);
    case Cause::UnclosedString:
      return "expected a closing quote for this string";
    case Cause::UnclosedComment:
      return "expected an end to this comment";
    case Cause::ExpectedOperand:
      return "expected an operand, found " + found;
    case Cause::ExpectedOperator:
      return fmt::format("expected {}, found {}", expected_after_operand(dialect, error.opener),
                         found);
    case Cause::NotAssociative:
      return fmt::format("{} cannot follow {}: they are non-associative; add parentheses", op,
                         other);
    case Cause::NeedsParentheses:
      return fmt::format("{} needs parentheses {}", other, where);
    case Cause::NotAllowed:
      return fmt::format("{}, as written, is not allowed {}", other, where);
    case Cause::CannotPrecede:
      return fmt::format("{} cannot follow {}; add parentheses", found, op);
    case Cause::CannotStart:
    case Cause::CannotEnd:
      return fmt::format("an expression that {} with {} needs parentheses {}",
                         error.cause == Cause::CannotStart ? "starts" : "ends", found, where);
    case Cause::TooDeep:
      return fmt::format("the input is nested too deeply: the limit is {} levels", kMaxDepth);
    case Cause::StackFull:
      return "the input is nested too deeply for the stack; `ulimit -s` raises its size";
    case Cause::TooLong:
      return fmt::format("the input is too long: the limit is {} MiB", kMaxInputBytes >> 20U);
    case Cause::Stated:
      break;
  }
  return error.length == 0 ? error.statement : fmt::format("{}, at {}", error.statement, found);
}

std::string point_at(std::string_view input, std::size_t position) {
  constexpr std::size_t kContext = 40;
  position = std::min(position, input.size());
  const std::size_t start = line_start(input, position);
  std::size_t from = position - std::min(position - start, kContext);
  while (from < position && from > start && !first_character(input.substr(from)).valid) ++from;
  const auto shown = [](std::string text) {
    std::ranges::replace_if(text, is_space, ' ');
    return text;
  };
  const std::string before = (from > start ? "…" : "") +
                             printable(shown(std::string(input.substr(from, position - from))));
  const std::string_view after = input.substr(position, 2 * kContext);
  return fmt::format("  {}{}\n  {}^\n", before,
                     excerpt(shown(std::string(after.substr(0, after.find('\n')))), kContext),
                     std::string(display_width(before), ' '));
}

}  // namespace fixity
