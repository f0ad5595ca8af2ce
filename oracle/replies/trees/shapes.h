// Reads a subject's reply into a `Tree`.
//
// A shape is a fragment and the stencil of the reply to it. Most are single operators. A larger
// reply is read by finding a shape that matches at its top, and then reading what is in the holes.
#pragma once

#include <deque>
#include <map>

#include "oracle/replies/trees/stencil.h"
#include "oracle/trees/operands.h"

namespace fixity {

/// A fragment's replies under two sets of names.
struct Specimen {
  Tree fragment;
  Value first;
  Value second;
};

struct Shape {
  Tree fragment;
  Stencil stencil;
  /// Another grouping of the fragment would get this reply too, as in a flattened run.
  bool hides_grouping = false;
};

/// How replies hold an expression.
struct Anatomy {
  /// The way from a reply's root down to the expression, by field or else by position.
  std::vector<std::pair<std::string, std::size_t>> path;
  Stencil leaf;

  /// Otherwise all operands look alike, and only their order tells them apart.
  [[nodiscard]] bool shows_names() const { return leaf.leaves != 0; }
};

class Shapes {
 public:
  Shapes(const Dialect& dialect, Anatomy anatomy);

  [[nodiscard]] const Anatomy& anatomy() const { return anatomy_; }

  /// Its stencil, with a hole for each operand that looks like a lone one. Nothing if the two
  /// replies cannot be laid side by side.
  [[nodiscard]] std::optional<Stencil> cut(const Specimen& specimen) const;
  void add(Shape shape);
  /// Adds the operators alone. They are what `ignore` must keep apart.
  void add_singles(std::vector<Specimen> specimens);

  enum class Fit : std::uint8_t { No, Yes, Flat };
  /// Whether the reply is what the shapes make of this tree; `Flat` if one of them hides a
  /// grouping.
  [[nodiscard]] Fit fit(const Value& reply, const Tree& tree) const;
  /// The fields in which it differs from that, if none of them holds an operand.
  [[nodiscard]] std::optional<Fields> near_fit(const Value& reply, const Tree& tree) const;

  /// The tree that a reply stands for. Of operators with one shape, it takes those in `hint`.
  [[nodiscard]] std::optional<Tree> read(const Value& reply, const Tree& hint) const;
  /// The largest parts of it that can be read, and are more than a leaf.
  [[nodiscard]] std::vector<Tree> read_parts(const Value& reply, const Tree& hint) const;

  /// An operator of `tree` that has a node in the reply, with none of the operands in one of its
  /// holes.
  [[nodiscard]] std::optional<Sort> find_hollow(const Value& reply, const Tree& tree) const;

  /// Ignores these fields from now on, unless that would make two operators look alike.
  bool ignore(const Fields& fields);
  [[nodiscard]] const Fields& ignored() const { return ignored_; }

  /// The first shape of an operator, if it has any.
  [[nodiscard]] const Shape* single(Sort op) const;
  /// Whether the operator has a shape of its own for when it stands in parentheses.
  [[nodiscard]] bool differs_in_parentheses(Sort op) const;
  /// Each set of operators that get one reply when they are alone. `kName` is a lone operand.
  [[nodiscard]] std::vector<std::vector<Sort>> synonyms() const;

 private:
  struct Fitting;

  [[nodiscard]] const Value& expression_in(const Value& reply) const;
  [[nodiscard]] Namings namings_of(const Tree& fragment) const;
  [[nodiscard]] std::string_view bare_name(std::string_view text) const;
  [[nodiscard]] std::optional<int> leaf_at(const Stencil& stencil, const Value& value,
                                           const Match& match) const;
  void cut_named_holes(Stencil& stencil, const Value& value) const;
  void cut_unnamed_holes(Stencil& stencil, const Value& value, std::vector<Stencil*>& holes) const;
  void ignore_context_of_leaves(const Stencil& stencil, const Value& value, const Tree& fragment);
  [[nodiscard]] std::function<bool(const Value&)> operand_test(const Tree& tree) const;
  bool fit_whole(const Value& reply, Fitting& fitting) const;
  bool fit_node(const Value& value, std::size_t node, Fitting& fitting) const;
  bool fit_bindings(std::size_t first, const std::vector<std::size_t>& fills,
                    Fitting& fitting) const;
  [[nodiscard]] std::optional<Tree> read_node(const Value& value, const SortSet& hinted) const;
  [[nodiscard]] std::optional<Tree> read_as(const Shape& shape, const Value& value,
                                            const SortSet& hinted) const;
  [[nodiscard]] std::size_t count_operands(const Value& value) const;
  [[nodiscard]] bool is_distinctive(const Shape& shape) const;
  [[nodiscard]] std::size_t count_confusions() const;

  const Dialect& dialect_;
  Operands operands_;
  Anatomy anatomy_;
  std::vector<std::deque<Shape>> by_top_;
  std::vector<Specimen> singles_;
  std::size_t confusions_ = 0;
  Fields ignored_;
  std::set<Fields> needed_;  ///< What `ignore` has refused.
};

}  // namespace fixity
