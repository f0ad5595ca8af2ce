#include "conformance/export/corpus_entry.h"

#include <fmt/format.h>

#include "oracle/replies/examiners.h"
#include "oracle/reports/reproductions.h"
#include "oracle/subjects/grammar.h"
#include "parsers/print/layout.h"
#include "parsers/text/unicode.h"

namespace fixity {
namespace {

/// The pairs of parentheses that the twin has and the input lacks, in bytes of the whole text.
std::vector<NodeSpan> added_pairs(const Dialect& dialect, const Tree& input, const Tree& twin,
                                  std::size_t offset) {
  Layout layout(dialect);
  const std::string text = layout.print(twin);
  std::map<std::size_t, std::size_t> starts;
  std::vector<NodeSpan> pairs;
  std::size_t at = 0;
  for (const Piece& piece : layout.pieces(twin)) {
    const std::size_t start = text.find(piece.text, at);
    at = start + piece.text.size();
    if (!piece.grouping || input[piece.node].parentheses > 0) continue;
    const auto [opening, is_first] = starts.emplace(piece.node, start);
    if (!is_first) pairs.push_back({.start = offset + opening->second, .end = offset + at});
  }
  return pairs;
}

std::string expected_tree(const Finding& finding, SubjectSpec grammar, const Wrap& wrap) {
  const std::string& input = finding.examples.front().input;
  const std::optional<Tree> twin = twin_of(finding.dialect, input);
  if (!twin) return "";
  const std::string text = Layout(*finding.dialect).print(*twin);
  if (!make_examiner(finding.dialect, grammar)->examine_one(text).passed()) return "";
  grammar.shows_names = true;
  const Reply reply = start_subject(*finding.dialect, grammar)->ask({text}).front();
  const Tree written = LenientOracle(finding.dialect).written(input).value_or(*twin);
  return to_corpus_tree(reply.text, added_pairs(*finding.dialect, written, *twin, wrap.offset()));
}

}  // namespace

CorpusEntry to_corpus_entry(const Finding& finding, SubjectSpec grammar) {
  constexpr std::size_t kWidth = 80;
  const Example& example = finding.examples.front();
  const Wrap wrap(grammar.wrap_for(*finding.dialect));
  const bool is_invalid = Oracle(finding.dialect).agreed(example.input).error.has_value();
  const std::string tree = is_invalid ? "" : expected_tree(finding, std::move(grammar), wrap);
  const std::string title = fmt::format(
      "{} is {}", printable(example.input),
      is_invalid ? "invalid"
                 : "read as " + printable(shown_answer(*finding.dialect, example.expected)));
  return {.text = fmt::format("{0}\n{1}\n{2}{0}\n\n{3}\n\n{4}\n\n{5}", std::string(kWidth, '='),
                              "Precedence: " + title, is_invalid ? ":error\n" : "",
                              wrap.around(example.input), std::string(kWidth, '-'),
                              tree.empty() ? "" : tree + "\n\n"),
          .lacks_tree = tree.empty() && !is_invalid};
}

}  // namespace fixity
