#include "oracle/replies/trees/raw_tree.h"

#include <algorithm>

#include "oracle/replies/trees/json_reader.h"
#include "oracle/replies/trees/outline.h"
#include "parsers/text/characters.h"

namespace fixity {
namespace {

constexpr std::size_t kMaxNesting = 1000;

using Type = RawTree::Type;

/// Which characters give the reply its structure.
enum class Brackets : std::uint8_t {
  All,
  Round,           ///< `([ a b)` has the head `[`.
  RoundWithHeads,  ///< `(( f x)` has the head `(`.
};

class BracketReader {
 public:
  BracketReader(std::string_view text, Brackets brackets, RawTree& raw)
      : rest_(text),
        openers_(brackets == Brackets::All ? "([{" : "("),
        closers_(brackets == Brackets::All ? ")]}" : ")"),
        heads_(brackets == Brackets::RoundWithHeads),
        raw_(raw) {}

  bool read() {
    raw_.start();
    for (rest_ = trim(rest_); !rest_.empty(); rest_ = trim(rest_)) {
      if (!read_item()) return false;
    }
    return raw_.finish();
  }

 private:
  [[nodiscard]] bool next_is(std::string_view set) const {
    return !rest_.empty() && set.find(rest_[0]) != std::string_view::npos;
  }

  std::string_view take(std::size_t length) {
    const std::string_view taken = rest_.substr(0, length);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  /// A comma directly after an item only separates; one that stands alone is an atom.
  void skip_separator() {
    if (next_is(",")) take(1);
  }

  bool read_item() {
    if (next_is(closers_)) {
      take(1);
      skip_separator();
      return raw_.close();
    }
    if (next_is(openers_)) {
      take(1);
      const bool opened = raw_.open(Type::List);
      if (heads_ && rest_.starts_with("( ")) raw_.add(Type::Text, take(1));
      return opened;
    }
    const auto word = static_cast<std::size_t>(std::ranges::find_if_not(rest_, is_word_character) -
                                               rest_.begin());
    const std::string_view after = rest_.substr(word);
    if (word > 0 && is_letter(rest_[0]) &&
        (after.starts_with(": ") ||
         (after.starts_with('=') && after.size() > 1 && !is_space(after[1]) && after[1] != '='))) {
      raw_.name_next(take(word));
      take(1);
      return true;
    }
    return read_atom();
  }

  [[nodiscard]] std::size_t quoted_length() const {
    if (!next_is("\"'")) return 0;
    for (std::size_t i = 1; i < rest_.size(); i += rest_[i] == '\\' ? 2U : 1U) {
      if (rest_[i] == rest_[0]) return i + 1;
    }
    return 0;
  }

  bool read_atom() {
    std::string_view atom = take(quoted_length());
    // A key of one of Python's dictionaries.
    if (atom.size() > 2 && rest_.starts_with(": ")) {
      raw_.name_next(atom.substr(1, atom.size() - 2));
      take(1);
      return true;
    }
    if (!atom.empty()) {
      skip_separator();
      return raw_.add(Type::Text, atom.substr(1, atom.size() - 2));
    }
    const auto* end = std::ranges::find_if(rest_, [&](char c) {
      return is_space(c) || openers_.find(c) != std::string_view::npos ||
             closers_.find(c) != std::string_view::npos;
    });
    atom = rest_.substr(0, static_cast<std::size_t>(end - rest_.begin()));
    // `Sum(Name,Plus,Name)` has no spaces.
    if (const std::size_t comma = atom.find(','); openers_.size() > 1 &&
                                                  comma != std::string_view::npos && comma > 0 &&
                                                  is_word_character(atom[comma - 1])) {
      atom = atom.substr(0, comma + 1);
    }
    take(atom.size());
    const bool is_name = !atom.empty() && is_letter(atom.front()) && is_word_character(atom.back());
    if (atom.size() > 1 && atom.ends_with(',')) atom.remove_suffix(1);
    // `Add(a, b)` and `Expr::Add { left: a }` are lists with a head.
    if (is_name && (next_is(openers_) || (rest_.starts_with(" { ") && openers_.size() > 1))) {
      take(rest_[0] == ' ' ? 2 : 1);
      if (!raw_.open(Type::List)) return false;
    }
    return raw_.add(std::ranges::all_of(atom, is_digit) ? Type::Number : Type::Text, atom);
  }

  std::string_view rest_;
  std::string_view openers_;
  std::string_view closers_;
  bool heads_;
  RawTree& raw_;
};

}  // namespace

void RawTree::start() {
  items_.assign(1, {.type = Type::List});
  texts_.clear();
  open_.assign(1, 0);
}

void RawTree::name_next(std::string_view key) {
  texts_.resize(items_.back().text_end);
  texts_ += key;
}

bool RawTree::add(Type type, std::string_view text) {
  const std::uint32_t key_begin = items_.back().text_end;
  Item& item = items_.emplace_back();
  item.type = type;
  item.key_begin = key_begin;
  item.text_begin = static_cast<std::uint32_t>(texts_.size());
  texts_ += text;
  item.text_end = static_cast<std::uint32_t>(texts_.size());
  return true;
}

bool RawTree::open(Type type) {
  open_.push_back(static_cast<std::uint32_t>(items_.size()));
  return add(type, "") && open_.size() <= kMaxNesting;
}

bool RawTree::close() {
  if (open_.size() == 1) return false;
  items_[open_.back()].size = static_cast<std::uint32_t>(items_.size()) - open_.back();
  open_.pop_back();
  return true;
}

bool RawTree::finish() {
  items_[0].size = static_cast<std::uint32_t>(items_.size());
  root_ = items_.size() > 1 && items_[1].size + 1 == items_.size() ? 1 : 0;
  return open_.size() == 1;
}

void RawTree::read(std::string_view reply) {
  const auto take = [&](const std::optional<Outline>& outline) {
    if (!outline) return false;
    start();
    return outline->copy_to(*this) && finish();
  };
  const bool has_lines = reply.find('\n') != std::string_view::npos;
  if (reply.starts_with('<') && take(read_xml(reply))) return;
  const bool is_json = !reply.starts_with('(') && read_json(reply, *this);
  if (!is_json && has_lines && !has_open_bracket(reply) &&
      (take(read_yaml(reply)) || take(read_indented(reply)))) {
    return;
  }
  if (!is_json && !(has_lines ? read_brackets(on_one_line(reply)) : read_brackets(reply))) {
    start();
    add(Type::Text, reply);
    finish();
  }
  if (reply.starts_with("[{") || (has_lines && reply.starts_with('['))) take(nest_by_index(*this));
}

bool RawTree::read_brackets(std::string_view reply) {
  const bool is_sexpr = reply.starts_with('(');
  // Python prints tuples in round brackets and lists in square ones, with commas in both.
  const bool has_commas =
      reply.find("', ") != std::string_view::npos || reply.find("), ") != std::string_view::npos;
  for (const Brackets brackets : {Brackets::All, Brackets::Round, Brackets::RoundWithHeads}) {
    if (brackets == Brackets::All && is_sexpr && !has_commas) continue;
    if (BracketReader(reply, brackets, *this).read()) return true;
  }
  return false;
}

}  // namespace fixity
