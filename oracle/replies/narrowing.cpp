#include "oracle/replies/narrowing.h"

#include <fmt/format.h>

#include <algorithm>

#include "parsers/text/characters.h"
#include "parsers/text/failure.h"

namespace fixity {
namespace {

SortSet named_by(const Dialect& dialect, std::string_view text) {
  SortSet sorts;
  SortSet by_first_token;
  for (Sort sort = 0; sort < dialect.operator_count(); ++sort) {
    const Operator& op = dialect.operators[sort];
    std::vector<std::string> tokens;
    for (const Part& part : op.parts) {
      if (part.kind == Part::Kind::Token) tokens.push_back(dialect.spellings[part.spelling]);
    }
    const auto is_it = [&](const std::string& name) {
      return dialect.lexicon().any_case ? equal_in_any_case(name, text) : name == text;
    };
    sorts[sort] = !text.empty() &&
                  (is_it(op.pattern) || is_it(join(tokens, " ")) || is_it(join(tokens, "")) ||
                   dialect.table.levels[static_cast<std::size_t>(op.level)].name == text);
    by_first_token[sort] = !tokens.empty() && is_it(tokens[0]);
  }
  return sorts.any() ? sorts : by_first_token;
}

SortSet selected_by(const Dialect& dialect, std::string_view flag,
                    const std::vector<std::string>& values) {
  SortSet all;
  for (const std::string& value : values) {
    std::vector<std::string_view> words = split_at_spaces(value);
    if (words.empty()) throw Failure(fmt::format("{} is empty", flag));
    for (std::size_t first = 0; first < words.size();) {
      // The longest run of words that names something, with or without a comma after it.
      SortSet sorts;
      std::size_t end = words.size() + 1;
      while (sorts.none() && --end > first) {
        const std::string text = join(std::span(words).subspan(first, end - first), " ");
        sorts = named_by(dialect, text);
        if (sorts.none() && text.ends_with(',')) {
          sorts = named_by(dialect, text.substr(0, text.size() - 1));
        }
      }
      if (sorts.none()) {
        throw Failure(fmt::format(
            "{}: {} has no operator or level `{}`; `fixity dialects {}` prints them", flag,
            dialect.name(), words[first] == "_" ? std::string_view(value) : words[first],
            dialect.name()));
      }
      all |= sorts;
      first = end;
    }
  }
  return all;
}

}  // namespace

Examiner::Terms narrow(const Dialect& dialect, const std::vector<std::string>& only,
                       const std::vector<std::string>& skip) {
  const SortSet kept = (only.empty() ? ~SortSet() : selected_by(dialect, "--only", only)) &
                       ~selected_by(dialect, "--skip", skip);
  Examiner::Terms terms;
  std::vector<std::string> patterns;
  for (Sort sort = 0; sort < dialect.operator_count(); ++sort) {
    if (kept[sort]) continue;
    terms.left_out.set(sort);
    patterns.push_back(dialect.operators[sort].pattern);
  }
  if (!only.empty() && dialect.lexicon().names) terms.left_out.set(kNumber).set(kString);
  if (patterns.empty()) return terms;
  const std::string flags =
      only.empty() || skip.empty() ? (only.empty() ? "--skip" : "--only") : "--only and --skip";
  if (patterns.size() == dialect.operators.size()) {
    throw Failure(fmt::format("no operator of {} is left after {}", dialect.name(), flags));
  }
  terms.remarks = {
      {Remark::Kind::Detail, fmt::format("Left out by {}: `{}`.", flags, join(patterns, "`, `"))},
      {Remark::Kind::Caveat, fmt::format("{} operator{} left out by {}", patterns.size(),
                                         patterns.size() == 1 ? "" : "s", flags)}};
  return terms;
}

}  // namespace fixity
