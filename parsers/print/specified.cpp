// Whether a dialect makes a claim about a tree, as it is written.
#include <algorithm>
#include <span>

#include "parsers/print/parentheses.h"

namespace fixity {
namespace {

/// A gap in the run takes one piece or more, and closes each bracket that it opens and no other.
bool starts_run(std::span<const Piece> pieces, std::span<const Spelling> run) {
  if (run.empty() || pieces.empty()) return run.empty();
  if (run[0] != kNoSpelling) {
    return pieces[0].spelling == run[0] && starts_run(pieces.subspan(1), run.subspan(1));
  }
  int depth = 0;
  for (std::size_t i = 0; i < pieces.size() && depth >= 0; ++i) {
    const std::string_view text = pieces[i].text;
    if (text == "(" || text == "[" || text == "{") ++depth;
    if (text == ")" || text == "]" || text == "}") --depth;
    if (depth == 0 && starts_run(pieces.subspan(i + 1), run.subspan(1))) return true;
  }
  return false;
}

bool has_run(std::span<const Piece> pieces, std::span<const Spelling> run) {
  for (std::size_t at = 0; at < pieces.size(); ++at) {
    if (pieces[at].spelling == run[0] && starts_run(pieces.subspan(at), run)) return true;
  }
  return false;
}

}  // namespace

bool may_be_refused(const Dialect& dialect, const Tree& tree) {
  const Node& top = tree[tree.root()];
  bool found = dialect.top.may_refuse[top.sort] && top.parentheses == 0;
  for_each_child_reversed(tree, tree.root(), [&](std::size_t child, std::size_t position) {
    const Slot& slot = dialect.operators[top.sort].slot(position, top.arity);
    found = found || (tree[child].parentheses == 0 && slot.may_refuse[tree[child].sort]);
  });
  return found;
}

bool Parenthesizer::is_left_open(const Tree& tree) {
  find_sorts(tree);
  const auto is_confined = [&](std::size_t node) {
    return is_operator(tree[node].sort) && dialect_.operators[tree[node].sort].confined;
  };
  const auto fits = [&](const Slot& slot, std::size_t node) {
    // Languages have more places for such operators than a dialect lists.
    if (is_confined(node) && (tree[node].parentheses > 0 || !slot.bare[tree[node].sort])) {
      return false;
    }
    const auto subtree =
        std::span(tree.nodes()).subspan(node + 1 - tree[node].size, tree[node].size);
    const auto is_barred = [&](const Node& inner) { return slot.unspecified_within[inner.sort]; };
    // A pair that ends an optional chain has a meaning which the dialect knows.
    const bool is_open =
        tree[node].parentheses == 0
            ? slot.unspecified[sorts_[node]]
            : slot.keep_bare[sorts_[node]] && !would_end_chain(dialect_, slot, sorts_[node]);
    return !is_open &&
           (!dialect_.elsewhere[tree[node].sort] || dialect_.only_in_examples[tree[node].sort]) &&
           (slot.unspecified_within.none() || std::ranges::none_of(subtree, is_barred));
  };
  bool specified = fits(dialect_.top, tree.root());
  for (std::size_t node = 0; node < tree.size(); ++node) {
    const Slot* later_slot = nullptr;
    Sort later = kNoSort;
    for_each_child_reversed(tree, node, [&](std::size_t child, std::size_t position) {
      const Slot& slot = dialect_.operators[tree[node].sort].slot(position, tree[node].arity);
      // They also have rules on their order in a list: no `f(k = a, b)`.
      const bool out_of_order =
          &slot == later_slot && is_confined(child) && later != tree[child].sort;
      // A parser that stops before the `*` of `x ?? a + b as T * c` may hand the rest to `??`.
      const bool may_end_early =
          node != tree.root() && tree[child].parentheses == 0 && slot.may_refuse[tree[child].sort];
      specified = specified && !out_of_order && !may_end_early && fits(slot, child);
      later_slot = &slot;
      later = tree[child].sort;
    });
  }
  if (!specified || dialect_.unspecified_tokens.empty()) return !specified;
  const std::vector<Piece>& pieces = layout_.pieces(tree);
  return std::ranges::any_of(dialect_.unspecified_tokens, [&](const std::vector<Spelling>& run) {
    return has_run(pieces, run);
  });
}

}  // namespace fixity
