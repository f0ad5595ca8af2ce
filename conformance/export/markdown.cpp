#include "conformance/export/markdown.h"

#include <fmt/format.h>

#include "parsers/dialect/table_file.h"
#include "parsers/text/characters.h"
#include "parsers/text/failure.h"
#include "parsers/text/unicode.h"

namespace fixity {

namespace {

/// A code span that no backtick in the text can end.
std::string code(std::string_view raw) {
  const std::string text = printable(raw);
  std::string fence = "`";
  while (text.find(fence) != std::string::npos) fence += '`';
  return fence.size() == 1 ? fence + text + fence : fence + " " + text + " " + fence;
}

std::string codes(const std::vector<Written>& items) {
  std::vector<std::string> spans;
  spans.reserve(items.size());
  for (const Written& item : items) spans.push_back(code(item.text));
  return join(spans, ", ");
}

/// In a table, even a code span needs its bars escaped.
std::string cell(std::string_view text) {
  std::string escaped;
  for (const char c : text) escaped += c == '|' ? std::string("\\|") : std::string(1, c);
  return escaped;
}

std::string describe(const Limit& limit) {
  std::vector<std::string> rules;
  if (limit.loosest) {
    rules.push_back("anything looser than " + code(limit.loosest->text) + " needs parentheses");
  }
  if (!limit.forbid.empty()) rules.push_back("parentheses are needed round " + codes(limit.forbid));
  if (!limit.allow.empty()) {
    rules.push_back("no parentheses are needed round " + codes(limit.allow));
  }
  if (!limit.only.empty()) rules.push_back("only " + codes(limit.only));
  if (!limit.parentheses) rules.emplace_back("no parentheses");
  if (!limit.empty) rules.emplace_back("not empty");
  if (!limit.not_before.empty()) rules.push_back("not directly before " + codes(limit.not_before));
  if (!limit.keep_bare.empty()) {
    rules.push_back("parentheses change the meaning of " + codes(limit.keep_bare));
  }
  if (!limit.unspecified.empty()) rules.push_back("no claim about " + codes(limit.unspecified));
  if (!limit.may_refuse.empty()) rules.push_back("may refuse " + codes(limit.may_refuse));
  if (limit.later_pass) rules.emplace_back("checked after parsing");
  return fmt::format("- {}{}: {}.\n", codes(limit.operators),
                     limit.slot.empty() ? "" : ", " + limit.slot + " slot", join(rules, "; "));
}

}  // namespace

std::string export_markdown(const Dialect& dialect) {
  const Table& table = dialect.table;
  if (table.syntax != Syntax::Expression) {
    throw Failure(table.name + " has no table of its own; its operators are those of `crockford`");
  }
  std::string text = fmt::format(
      "# Operators of {}\n\nFrom tightest to loosest.\n\n| Level | Operators | Associativity "
      "|\n|---|---|---|\n",
      code(table.name));
  for (std::size_t i = table.levels.size(); i-- > 0;) {
    const Level& level = table.levels[i];
    text += fmt::format(
        "| {}{} | {} | {}{} |\n", i + 1, level.name.empty() ? "" : " " + cell(code(level.name)),
        cell(codes(level.operators)), level.assoc ? name_of(*level.assoc) : "",
        level.left_level.empty()
            ? ""
            : "; takes its left operand as " + cell(code(level.left_level)) + " does");
  }
  if (table.strict_levels || !table.limits.empty()) text += "\n## Limits\n\n";
  if (table.strict_levels) {
    text += "- An operand that is looser than its operator needs parentheses.\n";
  }
  for (const Limit& limit : table.limits) text += describe(limit);
  return text;
}

}  // namespace fixity
