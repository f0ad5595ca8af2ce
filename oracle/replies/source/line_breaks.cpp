#include "oracle/replies/source/line_breaks.h"

#include <algorithm>
#include <span>

#include "oracle/replies/source/frame.h"
#include "parsers/print/layout.h"
#include "parsers/text/characters.h"

namespace fixity {
namespace {

struct Break {
  std::string_view before;
  std::string_view after;
  bool follows_operand = false;
  bool precedes_operand = false;
  bool in_brackets = false;
};

bool is_allowed(const Lexicon& lexicon, const Break& at) {
  const auto forbids = [&](const Written& rule) {
    const std::vector<std::string_view> sides = split_at_spaces(rule.text);
    return sides.front() == "_" ? !at.precedes_operand && sides.back() == at.after
                                : !at.follows_operand && sides.front() == at.before;
  };
  const auto allows = [&](const Written& place) {
    return (place.text == "in-brackets" && at.in_brackets) ||
           (place.text == "after-operators" && !at.follows_operand) || place.text == at.after;
  };
  return std::ranges::none_of(lexicon.no_break, forbids) &&
         (lexicon.line_breaks.empty() || std::ranges::any_of(lexicon.line_breaks, allows));
}

bool ends_operand(const Dialect& dialect, const Tree& tree, std::span<const Piece> rest) {
  const Piece& piece = rest.front();
  if (piece.grouping) return piece.spelling == dialect.close;
  const auto is_its = [&](const Piece& later) {
    return later.node == piece.node && !later.grouping;
  };
  const Sort sort = tree[piece.node].sort;
  return !is_operator(sort) ||
         (!dialect.operators[sort].open_right() && std::ranges::none_of(rest.subspan(1), is_its));
}

bool starts_prefix(const Dialect& dialect, const Tree& tree, const Piece& piece) {
  if (piece.starts == nullptr) return false;
  const Operator& op = dialect.operators[tree[piece.node].sort];
  return !op.open_left() && piece.starts == op.phrases.front();
}

std::ptrdiff_t depth_after(std::string_view text, std::string_view opening,
                           std::string_view closing) {
  const auto count = [&](std::string_view marks) {
    return std::ranges::count_if(text,
                                 [&](char c) { return marks.find(c) != std::string_view::npos; });
  };
  return count(opening) - count(closing);
}

}  // namespace

std::optional<std::string> find_bad_break(const Dialect& dialect, const Tree& tree,
                                          std::string_view before, std::string_view printed) {
  const std::vector<std::string_view> frame = printed_tokens(before);
  const std::string_view space =
      frame.empty() ? "" : std::string_view(frame.back().end(), before.end());
  if (printed.find('\n') == std::string_view::npos && space.find('\n') == std::string_view::npos) {
    return std::nullopt;
  }
  Layout layout(dialect);
  const std::span<const Piece> pieces = layout.pieces(tree);
  // After the frame's last token a new statement may start, so only `no_break` holds there.
  if (space.find('\n') != std::string_view::npos &&
      !is_allowed({.no_break = dialect.lexicon().no_break},
                  {.before = frame.back(), .precedes_operand = true})) {
    return std::string(frame.back());
  }
  // The braces of a frame hold statements.
  std::ptrdiff_t depth = depth_after(before, "([", ")]");
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    const std::string_view text = pieces[i].text;
    std::size_t at = 0;
    while (at < printed.size() && !equal_in_any_case(printed.substr(at, text.size()), text)) ++at;
    const std::string_view gap = printed.substr(0, at);
    // A pair round the whole may have been added only to read the text.
    const bool is_outermost = pieces[i].grouping && pieces[i].node == tree.root();
    if (is_outermost && i == 0 && !gap.empty()) continue;
    const std::size_t line_end = gap.find('\n');
    if (i > 0 && line_end != std::string_view::npos) {
      const bool has_comma = gap.find(',') < line_end;
      const Break here{
          .before = pieces[i - 1].text,
          .after = text,
          .follows_operand = !has_comma && ends_operand(dialect, tree, pieces.subspan(i - 1)),
          .precedes_operand = starts_prefix(dialect, tree, pieces[i]),
          .in_brackets = depth > 0};
      if (!is_allowed(dialect.lexicon(), here)) return std::string(here.before);
    }
    depth += depth_after(text, "([{", ")]}");
    printed.remove_prefix(std::min(at + text.size(), printed.size()));
  }
  return std::nullopt;
}

void join_continued_lines(std::string& text) {
  for (std::size_t at = 0; (at = text.find("\\\n", at)) != std::string::npos;) {
    text.replace(at, 2, " ");
  }
}

}  // namespace fixity
