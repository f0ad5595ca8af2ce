#include "conformance/replay/comparison.h"

#include <algorithm>

#include "oracle/findings/explain.h"
#include "parsers/print/formats.h"
#include "parsers/text/text_file.h"
#include "parsers/text/unicode.h"

namespace fixity {
namespace {

using Column = std::vector<std::string>;

Column column(std::string_view title, const std::string& text, const Dialect& dialect,
              const Tree* tree) {
  constexpr std::size_t kMostDrawnNodes = 25;
  constexpr std::size_t kWidest = 44;
  Column rows = {std::string(title), excerpt(text, kWidest)};
  if (tree == nullptr || tree->size() > kMostDrawnNodes) return rows;
  const std::string drawing = to_drawing(dialect, *tree);
  for (const std::string_view line : split_lines(drawing)) {
    rows.push_back(excerpt(line, 3 * kWidest));
  }
  return rows;
}

}  // namespace

std::string draw_comparison(const DialectPtr& dialect, const std::string& input,
                            const std::optional<std::string>& subject_answer) {
  Oracle oracle(dialect);
  oracle.ask(input);
  std::vector<Column> columns;
  for (std::size_t i = 0; i < kReferences.size(); ++i) {
    const Answer& answer = oracle.answers().at(i);
    columns.push_back(column(name_of(kReferences.at(i)), answer_text(*dialect, answer, input),
                             *dialect, answer.error ? nullptr : &answer.tree));
  }
  if (subject_answer) {
    const std::optional<Tree> tree = LenientOracle(dialect).written(*subject_answer);
    const bool is_tree = tree && tree->size() > 1 && to_parens(*dialect, *tree) == *subject_answer;
    columns.push_back(column("subject", *subject_answer, *dialect, is_tree ? &*tree : nullptr));
  }
  std::vector<std::string> rows(std::ranges::max(columns, {}, &Column::size).size(), "  ");
  for (const Column& cells : columns) {
    for (std::size_t i = 0; i < cells.size(); ++i) rows[i] += cells[i];
    const std::size_t width = display_width(std::ranges::max(rows, {}, display_width)) + 3;
    for (std::string& row : rows) row.append(width - display_width(row), ' ');
  }
  std::string text;
  for (const std::string& row : rows) text += row.substr(0, row.find_last_not_of(' ') + 1) + "\n";
  return text;
}

}  // namespace fixity
