// The inputs that test a user's examples. From `x.__add__(y)` and `_ * _` come
// `(a * b).__add__(c)`, `a.__add__(b * c)`, `a * b.__add__(c)` and so on: each bare where that is
// valid, and in parentheses.
#pragma once

#include <set>

#include "fuzz/generate/enumerator.h"
#include "fuzz/generate/random.h"

namespace fixity {

class ExampleInputs {
 public:
  ExampleInputs(const DialectPtr& dialect, UserExamples examples, const SortSet& left_out);

  /// Each operator, operand and example in each hole.
  void in_holes(const ProbeSink& sink);
  /// Each example in each slot.
  void in_slots(const ProbeSink& sink);
  /// For a context: each example alone, and with what the context refuses in its holes. One that
  /// is rewritten only here gets all of the above.
  void in_context(const ProbeSink& sink);

 private:
  void fill(const UserExample& example, const std::vector<Tree>& fillings, const ProbeSink& sink);
  void nest(const UserExample& example, const ProbeSink& sink);
  /// Calls `place` with `inner` as it is, and with it in parentheses.
  void write(Tree inner, const std::function<Tree(const Tree&)>& place, const ProbeSink& sink);
  [[nodiscard]] std::vector<Tree> fillings() const;

  DialectPtr dialect_;
  UserExamples examples_;
  SortSet left_out_;
  Operands operands_;
  Parenthesizer parenthesizer_;
  Layout layout_;
  Oracle oracle_;
  std::set<std::string> written_;
};

/// The tree with one of the examples round a random part of it.
Tree with_example(const Tree& tree, const UserExamples& examples, Random& random);

}  // namespace fixity
