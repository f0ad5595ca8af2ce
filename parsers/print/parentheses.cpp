#include "parsers/print/parentheses.h"

#include <algorithm>
#include <span>
#include <utility>

#include "parsers/dialect/grouping.h"
#include "parsers/text/characters.h"

namespace fixity {
namespace {

bool matches(const Dialect& dialect, const Phrase& phrase, const std::vector<Piece>& pieces,
             std::size_t at) {
  if (at + phrase.words.size() > pieces.size()) return false;
  for (std::size_t i = 0; i < phrase.words.size(); ++i) {
    const Spelling given = pieces[at + i].spelling;
    if (phrase.words[i] != (i > 0 && dialect.is_soft(given) ? kAnyWord : given)) return false;
  }
  return true;
}

bool any_matches(const Dialect& dialect, const std::vector<Phrase>& phrases,
                 const std::vector<Piece>& pieces, std::size_t at) {
  return std::ranges::any_of(phrases,
                             [&](const Phrase& p) { return matches(dialect, p, pieces, at); });
}

bool starts_operand(const Dialect& dialect, const Tree& tree, const Piece& piece) {
  const Lexicon& lexicon = dialect.lexicon();
  const bool is_operand =
      piece.spelling == kAnyWord
          ? lexicon.names && lexicon.sigil.empty()
          : !piece.grouping &&
                (!is_operator(tree[piece.node].sort) || std::ranges::all_of(piece.text, is_digit) ||
                 dialect.any_string(piece.text[0]) != kNoSpelling);
  return is_operand || std::ranges::any_of(dialect.value_phrases, [&](const Phrase& phrase) {
           return phrase.words[0] == piece.spelling;
         });
}

/// One bit for each tail. Two that share a bit only cost parentheses that were not needed.
std::uint64_t tail_bit(const Dialect& dialect, Spelling token) {
  const auto host = std::ranges::find(dialect.operators, token, &Operator::tail);
  if (token == kNoSpelling || host == dialect.operators.end()) return 0;
  return std::uint64_t{1} << (static_cast<std::size_t>(host - dialect.operators.begin()) % 64);
}

/// Not a leaf, a constant or a statement.
bool is_application(const Dialect& dialect, Sort sort) {
  return is_operator(sort) && !dialect.operators[sort].slots.empty() &&
         !dialect.operators[sort].statement;
}

/// The child of `parent` that holds the piece of node `inside`; `parent` if it is none of them.
std::size_t child_holding(const Tree& tree, std::size_t parent, std::size_t inside) {
  std::size_t found = parent;
  for_each_child_reversed(tree, parent, [&](std::size_t child, std::size_t) {
    if (inside <= child && inside + tree[child].size > child) found = child;
  });
  return found;
}

std::vector<const Phrase*> phrases_like_groups(const Dialect& dialect) {
  const auto group = std::ranges::find(dialect.value_phrases, Phrase::Then::Group, &Phrase::then);
  return group == dialect.value_phrases.end() ? std::vector<const Phrase*>() : group->rivals;
}

/// A tree that has none of these needs no search for tokens that run into each other.
SortSet find_sorts_that_may_run_on(const Dialect& dialect) {
  SortSet sorts;
  // The tokens that would make a name or a parenthesis before them the start of an operator.
  std::vector<Spelling> seconds;
  for (const Phrase* phrase : phrases_like_groups(dialect)) {
    if (phrase->words[1] != dialect.close && phrase->words[1] != kAnyWord) {
      seconds.push_back(phrase->words[1]);
    }
  }
  for (const Phrase& phrase : dialect.value_phrases) {
    if (phrase.words.size() > 1 && dialect.is_soft(phrase.words[0])) sorts.set(kName);
  }
  for (const Operator& op : dialect.operators) {
    if (op.parts[0].kind != Part::Kind::Word || op.statement) continue;
    const Spelling next = op.parts.size() > 1 ? op.parts[1].spelling : kNoSpelling;
    if (next == kNoSpelling || next == dialect.close || next == dialect.comma) sorts.set(kName);
    seconds.push_back(next);
  }
  for (Sort sort = 0; sort < dialect.operator_count(); ++sort) {
    const Operator& op = dialect.operators[sort];
    sorts[sort] =
        sort == dialect.juxtaposition || op.optional_operand || !op.not_before.empty() ||
        std::ranges::any_of(op.slots, &Slot::looks_inside) ||
        std::ranges::any_of(op.phrases, [&](const Phrase* phrase) {
          return !phrase->rivals.empty() || std::ranges::count(seconds, phrase->words[0]) > 0;
        });
  }
  return sorts;
}

}  // namespace

Parenthesizer::Parenthesizer(const Dialect& dialect)
    : dialect_(dialect),
      layout_(dialect),
      like_groups_(phrases_like_groups(dialect)),
      has_optional_chains_(std::ranges::any_of(dialect.operators, &Operator::optional_chain)),
      may_run_on_(find_sorts_that_may_run_on(dialect)) {
  for (const Operator& op : dialect.operators) {
    tails_.push_back({.awaits = tail_bit(dialect, op.tail),
                      .starts_with = op.open_left() ? tail_bit(dialect, op.parts[1].spelling) : 0});
  }
}

void Parenthesizer::find_sort(const Tree& tree, std::size_t node) {
  const Sort sort = sorts_[node] = tree[node].sort;
  if (!has_optional_chains_ || !is_operator(sort)) return;
  const Operator& op = dialect_.operators[sort];
  if (op.form != Form::Postfix || op.optional_chain) return;
  const std::size_t left = tree.first_child(node);
  if (tree[left].parentheses == 0 && is_operator(sorts_[left]) &&
      dialect_.operators[sorts_[left]].optional_chain &&
      dialect_.operators[sorts_[left]].level == op.level) {
    sorts_[node] = sorts_[left];
  }
}

void Parenthesizer::find_sorts(const Tree& tree) {
  sorts_.resize(tree.size());
  for (std::size_t node = 0; node < tree.size(); ++node) find_sort(tree, node);
}

bool Parenthesizer::needs_pair(const Tree& tree, std::size_t node) const {
  const Setting& setting = settings_[node];
  if (!setting.slot->bare[sorts_[node]]) return true;
  const Sort sort = tree[node].sort;
  if (!is_operator(sort)) return false;
  const Operator& op = dialect_.operators[sort];
  if (!setting.enclosure->exposed[sort] || is_barred(tree, node)) return true;
  if ((tails_[sort].starts_with & setting.awaited) != 0 ||
      (tails_[sort].awaits & setting.followed_by) != 0) {
    return true;
  }
  if (op.open_left() && setting.unfinished != nullptr &&
      grouping(*setting.unfinished, op) != Grouping::Right) {
    return true;
  }
  return op.open_right() && setting.next != nullptr &&
         grouping(op, *setting.next) != Grouping::Left;
}

bool Parenthesizer::is_barred(const Tree& tree, std::size_t node) const {
  std::size_t bar = settings_[node].bar;
  while (bar != 0 && !(*bars_[bar].sorts)[tree[node].sort]) bar = bars_[bar].outer;
  return bar != 0;
}

void Parenthesizer::add_bar(const Slot& slot, Setting& setting) {
  if (!slot.looks_inside || slot.barred.none()) return;
  bars_.push_back({&slot.barred, std::exchange(setting.bar, bars_.size())});
}

void Parenthesizer::pass_setting_down(const Tree& tree, std::size_t node) {
  const Operator& op = dialect_.operators[tree[node].sort];
  const Setting outer =
      tree[node].parentheses > 0 ? Setting{.enclosure = &dialect_.group} : settings_[node];
  for_each_child_reversed(tree, node, [&](std::size_t child, std::size_t position) {
    const Slot& slot = op.slot(position, tree[node].arity);
    Setting& setting = settings_[child] = outer;
    setting.slot = &slot;
    if (slot.kind == Slot::Kind::Left) {
      setting.next = &op;
      setting.followed_by = tails_[tree[node].sort].starts_with;
      if (tree[node].link == Link::Chained) setting.slot = nullptr;
    } else if (slot.kind == Slot::Kind::Right) {
      setting.unfinished = &op;
      setting.awaited |= tails_[tree[node].sort].awaits;
    } else if (slot.read_as != kNoSort) {
      setting.unfinished = &dialect_.operators[slot.read_as];
      setting.next = nullptr;
      setting.awaited |= setting.followed_by = tails_[slot.read_as].awaits;
    } else {
      setting = {.slot = &slot, .enclosure = &slot};
    }
    add_bar(slot, setting);
  });
}

/// Parents come after their children in a postfix array, so going backwards is going down.
bool Parenthesizer::place_by_structure(Tree& tree) {
  settings_.resize(tree.size());
  for (bool settled = false; !settled;) {
    settings_[tree.root()] = {.slot = &dialect_.top, .enclosure = &dialect_.top};
    bars_.resize(1);
    add_bar(dialect_.top, settings_[tree.root()]);
    settled = true;
    find_sorts(tree);
    // A pair that ends an optional chain early may be all that the operators above it need.
    for (std::size_t node = 0; has_optional_chains_ && node < tree.size(); ++node) {
      if (sorts_[node] == tree[node].sort) continue;
      const std::size_t left = tree.first_child(node);
      if (dialect_.operators[tree[node].sort].slots[0].bare[sorts_[left]]) continue;
      tree.parenthesize(left);
      find_sorts(tree);
    }
    for (std::size_t node = tree.size(); node-- > 0;) {
      if (const Slot* slot = settings_[node].slot) {
        if (tree[node].parentheses == 0 && needs_pair(tree, node)) {
          tree.parenthesize(node);
          // A new pair can end an optional chain, and so change what the nodes above count as.
          if (has_optional_chains_) settled = false;
        }
        if (tree[node].parentheses > 0 && !slot->parenthesized[sorts_[node]]) return false;
      } else if (tree[node].parentheses > 0 || is_barred(tree, node)) {
        return false;
      }
      if (!is_operator(tree[node].sort)) continue;
      const Operator& op = dialect_.operators[tree[node].sort];
      if (op.list >= 0 && tree[node].arity < op.slots.size() &&
          !op.slots[static_cast<std::size_t>(op.list)].may_be_empty) {
        return false;
      }
      pass_setting_down(tree, node);
    }
  }
  return true;
}

/// The node whose parentheses would stop the piece at `at` from being misread.
std::optional<std::size_t> Parenthesizer::run_on_at(const Tree& tree,
                                                    const std::vector<Piece>& pieces,
                                                    std::size_t at) const {
  const Piece& piece = pieces[at];
  if (piece.grouping) {
    // Beside an operator `(T) _`, no number of pairs can group a lone `T`.
    const auto is_read_here = [&](const Phrase* rival) {
      return matches(dialect_, *rival, pieces, at);
    };
    return std::ranges::any_of(like_groups_, is_read_here) ? std::optional(piece.node)
                                                           : std::nullopt;
  }
  if (piece.starts == nullptr) {
    const bool name_starts_phrase =
        tree[piece.node].sort == kName && any_matches(dialect_, dialect_.value_phrases, pieces, at);
    return name_starts_phrase ? std::optional(piece.node) : std::nullopt;
  }
  const std::size_t after = at + piece.starts->words.size();
  if (after == pieces.size()) return std::nullopt;
  const Operator& op = dialect_.operators[tree[piece.node].sort];
  const bool ends_node = !op.open_right() && piece.starts == op.phrases.back();
  if (std::ranges::any_of(piece.starts->rivals, [&](const Phrase* rival) {
        return matches(dialect_, *rival, pieces, at);
      })) {
    return ends_node ? piece.node : child_holding(tree, piece.node, pieces[after].node);
  }
  if (ends_node && (std::ranges::count(op.not_before, pieces[after].spelling) > 0 ||
                    (op.optional_operand && starts_operand(dialect_, tree, pieces[after])))) {
    return piece.node;
  }
  return std::nullopt;
}

std::optional<std::size_t> Parenthesizer::find_run_on(const Tree& tree) {
  const std::vector<Piece>& pieces = layout_.pieces(tree);
  // From the right, because a pair can only change how the pieces before it are read.
  for (std::size_t at = pieces.size(); at-- > 0;) {
    if (const auto node = run_on_at(tree, pieces, at)) return node;
    const bool could_be_operator = dialect_.juxtaposition != kNoSort && at > 0 &&
                                   any_matches(dialect_, dialect_.operator_phrases, pieces, at);
    if (!could_be_operator) continue;
    // Is this the first piece of the right operand of a juxtaposition, as `-` in `a (- b)`?
    const std::size_t before = pieces[at - 1].node;
    for (std::size_t node = pieces[at].node; node + 1 < tree.size(); ++node) {
      const std::size_t first = node + 1 - tree[node].size;
      if (first > pieces[at].node) continue;
      if (before >= first && before <= node) break;
      if (tree[node + 1].sort == dialect_.juxtaposition) return node;
    }
  }
  const std::optional<BadEdge> edge = find_bad_edge(tree);
  return edge ? std::optional(node_to_cover(tree, *edge)) : std::nullopt;
}

/// Starts again from the given and the forced pairs, since a new one may make others needless.
bool Parenthesizer::place_again(Tree& tree) {
  for (std::size_t node = 0; node < tree.size(); ++node) tree.set_parentheses(node, given_[node]);
  return place_by_structure(tree);
}

bool Parenthesizer::add_needed(Tree& tree) {
  const auto may_run_on = [&](const Node& node) { return may_run_on_[node.sort]; };
  if (!dialect_.top.looks_inside && std::ranges::none_of(tree.nodes(), may_run_on)) {
    return place_by_structure(tree);
  }
  given_.clear();
  for (const Node& node : tree.nodes()) given_.push_back(node.parentheses);
  forced_.clear();
  while (place_again(tree)) {
    const std::optional<std::size_t> node = find_run_on(tree);
    if (!node) {
      drop_needless(tree);
      return true;
    }
    if (tree[*node].parentheses > 1) return false;
    forced_.emplace_back(*node, given_[*node]);
    given_[*node] = tree[*node].parentheses + 1;
  }
  return false;
}

/// A pair that was forced later can stop the same run-on as an earlier one.
void Parenthesizer::drop_needless(Tree& tree) {
  if (forced_.size() < 2) return;
  for (const auto& [node, before] : forced_) {
    const std::uint8_t pairs = std::exchange(given_[node], before);
    if (!place_again(tree) || find_run_on(tree)) given_[node] = pairs;
  }
  static_cast<void>(place_again(tree));
}

bool Parenthesizer::make_twin(Tree& tree) {
  tree.clear_parentheses();
  sorts_.resize(tree.size());
  for (std::size_t node = 0; node < tree.size(); ++node) {
    for_each_child_reversed(tree, node, [&](std::size_t child, std::size_t position) {
      const Sort sort = tree[child].sort;
      if (!is_application(dialect_, sort)) return;
      if (position == 0 && tree[node].link == Link::Chained) return;
      const Slot& slot = dialect_.operators[tree[node].sort].slot(position, tree[node].arity);
      if (slot.parenthesized[sorts_[child]] && !slot.keep_bare[sorts_[child]]) {
        tree.parenthesize(child);
      }
    });
    find_sort(tree, node);
  }
  return add_needed(tree);
}

void parenthesize_fully(const Dialect& dialect, Tree& tree) {
  for (std::size_t node = 0; node < tree.size(); ++node) {
    const Sort sort = tree[node].sort;
    const bool takes_pair = is_application(dialect, sort) && !dialect.operators[sort].confined;
    tree.set_parentheses(node, takes_pair ? 1 : 0);
    if (tree[node].link == Link::Chained) tree.set_parentheses(tree.first_child(node), 0);
  }
}

}  // namespace fixity
