// Chooses where a tree gets parentheses.
//
// A node needs them for one of five reasons:
//  1. The rule. Walking down, each node learns the nearest unfinished operator to its left and the
//     next operator to its right, and must win its own operands from both. In `(a ^ - b) * c`,
//     `- b` sees `^` and `*`.
//  2. A limit keeps it from standing bare in its slot.
//  3. Its tokens would run into their neighbours and be read as a longer phrase: `a is (not b)`.
//  4. It would take a tail that is not its own, or be taken for one: `new (a ()) ()`.
//  5. A limit further up looks inside its slot, and finds it there: `x => ({ }) . a`.
#pragma once

#include <optional>
#include <vector>

#include "parsers/print/layout.h"

namespace fixity {

class Parenthesizer {
 public:
  explicit Parenthesizer(const Dialect& dialect);

  /// Keeps the pairs that `tree` has and adds those that it needs.
  /// False if no text has this tree, as when `a + b` is assigned to.
  [[nodiscard]] bool add_needed(Tree& tree);

  /// Gives `tree` the parentheses of its twin: a pair round every operator below the root,
  /// except where the dialect forbids one or gives it a meaning. False as for `add_needed`.
  [[nodiscard]] bool make_twin(Tree& tree);

  /// Whether some slot's text starts or ends with a token that a limit keeps from there.
  [[nodiscard]] bool has_bad_edge(const Tree& tree) { return find_bad_edge(tree).has_value(); }

  /// Whether the dialect makes a claim about `tree` as it is written, so that a subject may be
  /// asked.
  [[nodiscard]] bool is_specified(const Tree& tree) {
    return !is_left_open(tree) && !has_bad_edge(tree);
  }
  /// The part of that which the dialect says with `unspecified`, `keep_bare` and the like.
  [[nodiscard]] bool is_left_open(const Tree& tree);

 private:
  struct Setting {
    const Slot* slot = nullptr;       ///< Null for a link that its parent continues.
    const Slot* enclosure = nullptr;  ///< The nearest slot with a token on each side.
    const Operator* unfinished = nullptr;
    const Operator* next = nullptr;
    std::uint64_t awaited = 0;      ///< The tails that unfinished operators would take.
    std::uint64_t followed_by = 0;  ///< The next token, if it is a tail.
    std::size_t bar = 0;            ///< The nearest in `bars_` with no bracket between; 0 is none.
  };

  /// A slot above that refuses some operators at any depth.
  struct Bar {
    const SortSet* sorts = nullptr;
    std::size_t outer = 0;
  };

  struct BadEdge {
    std::size_t node = 0;  ///< All that the slot holds.
    Slot::Kind side = Slot::Kind::Left;
  };

  /// An operator's own tail, and its first token if that is another's.
  struct Tails {
    std::uint64_t awaits = 0;
    std::uint64_t starts_with = 0;
  };

  void find_sort(const Tree& tree, std::size_t node);
  void find_sorts(const Tree& tree);
  [[nodiscard]] bool needs_pair(const Tree& tree, std::size_t node) const;
  [[nodiscard]] bool is_barred(const Tree& tree, std::size_t node) const;
  void add_bar(const Slot& slot, Setting& setting);
  [[nodiscard]] std::optional<BadEdge> find_bad_edge(const Tree& tree);
  [[nodiscard]] std::size_t node_to_cover(const Tree& tree, BadEdge edge) const;
  void pass_setting_down(const Tree& tree, std::size_t node);
  [[nodiscard]] bool place_by_structure(Tree& tree);
  [[nodiscard]] bool place_again(Tree& tree);
  void drop_needless(Tree& tree);
  [[nodiscard]] std::optional<std::size_t> find_run_on(const Tree& tree);
  [[nodiscard]] std::optional<std::size_t> run_on_at(const Tree& tree,
                                                     const std::vector<Piece>& pieces,
                                                     std::size_t at) const;

  const Dialect& dialect_;
  Layout layout_;
  std::vector<const Phrase*> like_groups_;  ///< Those that start as a group does.
  bool has_optional_chains_;
  SortSet may_run_on_;
  std::vector<Tails> tails_;
  std::vector<Setting> settings_;
  std::vector<Bar> bars_;
  std::vector<Sort> sorts_;  ///< What each node counts as in its slot.
  std::vector<std::uint8_t> given_;
  /// A node, and the pairs that it had.
  std::vector<std::pair<std::size_t, std::uint8_t>> forced_;
};

/// Whether parentheses round `child` would end an optional chain there, as in `(a?.b).c`.
/// `counts_as` is the child's sort, or that of the chain which it continues.
inline bool would_end_chain(const Dialect& dialect, const Slot& slot, Sort counts_as) {
  return slot.kind == Slot::Kind::Left && is_operator(counts_as) &&
         dialect.operators[counts_as].optional_chain && slot.keep_bare[counts_as];
}

/// Whether the slot's text may not start with this operator's first token, or end with its last.
bool refuses_first(const Slot& slot, const Operator& op);
bool refuses_last(const Slot& slot, const Operator& op);
/// Whether one of those holds, or the slot refuses the operator at any depth.
bool refuses_inside(const Dialect& dialect, const Slot& slot, Sort op);

/// Whether some versions of the language refuse it, as TypeScript 7 does `a + b as T * c`.
bool may_be_refused(const Dialect& dialect, const Tree& tree);

/// Whether something in the tree needs a pair round the whole of it: `(a := b)`, `({ } + a)`.
bool needs_outer_pair(const Dialect& dialect, const Tree& tree);

/// Puts exactly one pair round every operator application, for people to read.
void parenthesize_fully(const Dialect& dialect, Tree& tree);

}  // namespace fixity
