#include "conformance/infer/candidates.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <span>
#include <utility>

#include "parsers/dialect/load.h"
#include "parsers/text/characters.h"

namespace fixity {
namespace {

using Pieces = std::span<const std::string_view>;

bool is_hole(std::string_view piece) { return piece == "_" || piece == "_..."; }

void add_spelling(std::string_view spelling, std::vector<std::string>& patterns) {
  const std::string text(spelling);
  if (text == "?:") {
    patterns.emplace_back("_ ? _ : _");
  } else if (text.starts_with('_') || text.ends_with('_') ||
             (!is_word(text) && text.find('_') != std::string::npos)) {
    std::string spaced;
    for (const char c : text) spaced += c == '_' ? std::string(" _ ") : std::string(1, c);
    patterns.push_back(join(split_at_spaces(spaced), " "));
  } else {
    patterns.insert(patterns.end(), {"_ " + text + " _", text + " _", "_ " + text});
  }
}

/// Spellings, and after them any patterns, which part where two holes meet.
void add_segment(Pieces pieces, std::vector<std::string>& patterns) {
  const auto before_hole =
      static_cast<std::size_t>(std::ranges::find_if(pieces, is_hole) - pieces.begin());
  const bool is_prefix =
      before_hole == 1 || (before_hole + 1 == pieces.size() && is_word(pieces[0]));
  std::size_t spellings = is_prefix && before_hole < pieces.size() ? 0 : before_hole;
  // In `+ * - _`, the last spelling belongs to the hole.
  if (spellings > 0 && spellings + 1 == pieces.size()) --spellings;
  for (const std::string_view spelling : pieces.first(spellings)) add_spelling(spelling, patterns);
  for (pieces = pieces.subspan(spellings); !pieces.empty();) {
    std::size_t end = 1;
    while (end < pieces.size() &&
           (pieces.size() == 2 || !is_hole(pieces[end]) || !is_hole(pieces[end - 1]))) {
      ++end;
    }
    patterns.push_back(join(pieces.first(end), " "));
    pieces = pieces.subspan(end);
  }
}

void add_value(std::string_view value, std::vector<std::string>& patterns) {
  std::vector<std::string_view> segment;
  for (std::string_view piece : split_at_spaces(value)) {
    const bool opens = piece.size() > 1 && (piece[0] == '"' || piece[0] == '\'');
    if (opens) add_segment(std::exchange(segment, {}), patterns);
    piece.remove_prefix(opens ? 1 : 0);
    const std::size_t before = piece.size();
    while (piece.size() > 1 &&
           std::string_view(",;\"'").find(piece.back()) != std::string_view::npos) {
      piece.remove_suffix(1);
    }
    if (piece != ";") segment.push_back(piece);
    if (piece == ";" || piece.size() < before) add_segment(std::exchange(segment, {}), patterns);
  }
  add_segment(segment, patterns);
}

void add_built_ins(std::vector<std::string>& patterns) {
  for (const DialectPtr& dialect : built_in_dialects()) {
    for (const Operator& op : dialect->operators) {
      const auto is_outer = [](const Slot& slot) {
        return slot.kind == Slot::Kind::Left || slot.kind == Slot::Kind::Right;
      };
      const bool is_plain = op.form != Form::Closed && std::ranges::all_of(op.slots, is_outer);
      const bool is_conditional =
          op.form == Form::Infix && op.parts.size() == 5 && op.slots.size() == 3;
      const bool is_index = op.form == Form::Postfix && op.parts.size() == 4 &&
                            op.slots.size() == 2 && op.slots[1].kind == Slot::Kind::Inner;
      const bool is_member =
          op.form == Form::Postfix && op.parts.size() == 3 && op.pattern.ends_with(" name");
      if (op.phrases.empty() || op.pattern.find('(') != std::string::npos) continue;
      if (is_plain && op.parts.size() == op.slots.size() + 1 && !is_word(op.head)) {
        add_spelling(dialect->spellings[op.phrases[0]->words[0]], patterns);
      } else if (is_member && !is_word(op.head)) {
        // It becomes a member once it is seen to take only a name.
        patterns.push_back(op.pattern.substr(0, op.pattern.rfind(' ')) + " _");
      } else if (is_plain || is_conditional || is_index) {
        patterns.push_back(op.pattern);
      }
    }
  }
  patterns.insert(patterns.end(), {"_ ( _... )", "_ _"});
}

/// No built-in dialect has these.
void add_other_languages(std::vector<std::string>& patterns) {
  constexpr std::string_view kInfix =
      "div idiv mod rem quot atan2 unless implies iff nand nor eq ne lt le gt ge cmp to by x "
      "union intersect except contains matches ++ -- <> ~> <| |> >>= <*> <$> .* ./ .^ \\ \\\\ /= "
      "^^ := =~ !~ %%";
  for (const std::string_view spelling : split_at_spaces(kInfix)) {
    patterns.push_back(fmt::format("_ {} _", spelling));
  }
}

/// A language that has `//` may well have `//=`.
void add_assignments(std::vector<std::string>& patterns) {
  for (const std::string& pattern : std::vector(patterns)) {
    const std::vector<std::string_view> pieces = split_at_spaces(pattern);
    if (pieces.size() == 3 && pieces[0] == "_" && pieces[2] == "_" && pieces[1].size() <= 2 &&
        !is_word(pieces[1]) && !pieces[1].ends_with('=')) {
      patterns.push_back(fmt::format("_ {}= _", pieces[1]));
    }
  }
}

std::vector<std::string> distinct(std::vector<std::string> patterns) {
  std::set<std::string> seen;
  std::erase_if(patterns, [&](const std::string& pattern) { return !seen.insert(pattern).second; });
  return patterns;
}

}  // namespace

std::vector<std::string> asked_patterns(const std::vector<std::string>& values) {
  std::vector<std::string> all;
  for (const std::string& value : values) add_value(value, all);
  return distinct(std::move(all));
}

std::vector<std::string> with_usual_patterns(std::vector<std::string> patterns,
                                             const std::vector<std::string>& spellings) {
  add_built_ins(patterns);
  add_other_languages(patterns);
  add_assignments(patterns);
  for (const std::string& spelling : spellings) add_spelling(spelling, patterns);
  return distinct(std::move(patterns));
}

}  // namespace fixity
