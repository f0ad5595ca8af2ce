// Lists inputs in a fixed order, smallest first.
//
// Every tree is written in two ways: with no parentheses, which shows how the subject groups it,
// and with those that it needs. From `_ + _` and `_ * _` come `a + b * c`, `(a + b) * c` and so on.
// Many trees have the same bare text; it is listed once, for the tree that it means.
#pragma once

#include <functional>

#include "oracle/findings/collector.h"

namespace fixity {

using ProbeSink = std::function<void(Probe)>;

class Enumerator {
 public:
  Enumerator(const DialectPtr& dialect, const SortSet& left_out, const ParserFactory& factory = {});

  [[nodiscard]] const SortSet& left_out() const { return left_out_; }
  /// The operators not left out.
  [[nodiscard]] const std::vector<Sort>& usable() const { return usable_; }
  /// The first operator of each form on each level.
  [[nodiscard]] std::vector<Sort> representatives() const;

  /// Each operator alone, with lists of each length, and with parentheses round each of its parts.
  void singles(const ProbeSink& sink);
  /// One bare pair for each two levels and forms, where the two reach for one operand. Most faults
  /// show in these.
  void likeliest_pairs(const ProbeSink& sink);
  /// With those: each operator in each slot of each, with and without parentheses.
  void other_pairs(const ProbeSink& sink);
  /// A doubled prefix before every operator; two and three prefixes beside each of `kinds`, and
  /// pairs of those in doubled parentheses.
  void stacks(const std::vector<Sort>& kinds, const ProbeSink& sink);

  /// Each literal in each slot, with and without parentheses.
  void literals(const ProbeSink& sink);
  /// Each of these, and each literal, as the whole input: bare, and in parentheses.
  void wholes(const std::vector<Sort>& operators, const ProbeSink& sink);

  /// The operators that follow an operand, and those that take such a one for their tail, as `new`.
  [[nodiscard]] std::vector<Sort> links() const;
  /// Every three of `links`, one on another.
  void chains(const std::vector<Sort>& links, const ProbeSink& sink);
  /// For each limit that looks inside a slot: what it refuses, under each of `carriers` that it
  /// reaches through, under a run of one, and under each two of `kinds`. In a context, that is for
  /// the context's limits.
  void reaches(const std::vector<Sort>& carriers, const std::vector<Sort>& kinds,
               const ProbeSink& sink);

  /// For a formatter, pairs of `kinds`: with names that make it break the line, and with a comment
  /// on each side of each parenthesis.
  void layouts(const std::vector<Sort>& kinds, const ProbeSink& sink);

  enum class Writing : std::uint8_t { Bare, Parenthesized, Both };
  /// Every tree with `count` of these operators.
  void trees(const std::vector<Sort>& operators, std::size_t count, Writing writing,
             const ProbeSink& sink);

  /// Random longer inputs, the same on every run.
  void sample(std::size_t count, const ProbeSink& sink);

 private:
  using Continuation = std::function<void()>;

  void grow(const std::vector<Sort>& operators, std::size_t count, const Continuation& then);
  void fill(const std::vector<Sort>& operators, Sort op, std::size_t slot, std::size_t count,
            const Continuation& then);
  [[nodiscard]] bool is_likeliest(Sort outer, std::size_t slot, Sort inner) const;
  struct Reach;
  void reach_into(Sort outer, std::size_t slot, const std::vector<Sort>& carriers,
                  const std::vector<Sort>& kinds, const ProbeSink& sink);
  void write_reach(const Reach& reach, const ProbeSink& sink);
  void write(const Tree& tree, Writing writing, const ProbeSink& sink);
  void emit(Tree tree, const ProbeSink& sink);

  DialectPtr dialect_;
  LenientOracle lenient_;
  SortSet left_out_;
  std::vector<Sort> usable_;
  SortSet leaders_;  ///< The representatives.
  Operands operands_;
  Parenthesizer parenthesizer_;
  Parenthesizer lenient_parenthesizer_;
  Layout layout_;
  /// The tree being grown: each sort with its arity, or a word with its literal.
  std::vector<std::pair<Sort, std::size_t>> postfix_;
};

}  // namespace fixity
