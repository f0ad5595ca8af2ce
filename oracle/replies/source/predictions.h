// The law of rewrites: a rewrite treats an operand as a whole. If `x.__add__(y)` alone becomes
// `x + y`, then `w * (p or q).__add__(y)` must become `w * ((p or q) + y)`, or else stay as it is.
#pragma once

#include "oracle/replies/source/frame.h"
#include "oracle/replies/source/rewrites.h"
#include "oracle/subjects/subject.h"
#include "oracle/trees/user_examples.h"

namespace fixity {

/// What a subject makes of one example alone.
struct ExampleRewrite {
  bool is_changed = false;
  /// False if it only has other parentheses: `a - b + c` for `a - (b + c)` is a fault, and no rule.
  bool is_rule = false;
  Printed printed;
  std::string preamble;               ///< Lines that it puts first, such as an import.
  std::optional<UserExample> output;  ///< With the example's holes, if the dialect can read it.
};

class Predictions {
 public:
  /// Asks each example, and again with each name changed. Those that the output does not follow are
  /// no holes, and are taken out of `examples`: with another name for `Math`, no rule fires.
  /// In a context where an example cannot stand alone, as after `del`, it is as it is at `home`.
  Predictions(Subject& subject, const Dialect& input, const Frame& frame, Names names,
              Rewrites& rewrites, UserExamples& examples, const Predictions* home);

  [[nodiscard]] const std::vector<ExampleRewrite>& of_examples() const { return of_examples_; }
  /// The length of the preamble that the reply starts with.
  [[nodiscard]] std::size_t preamble_in(std::string_view reply) const;

  /// Each way to rewrite some of the tree's instances and decline the others, all of them first.
  /// Of many instances, only all and none.
  [[nodiscard]] std::vector<std::vector<Instance>> ways(const Tree& tree) const;

  /// Nothing if the output's dialect cannot read one of the rewrites.
  [[nodiscard]] std::optional<Tree> tree_for(const Tree& tree, const std::vector<Instance>& way,
                                             Rewrites::Constants constants) const;
  /// The same for an evaluator, which may read what the dialect cannot.
  [[nodiscard]] std::optional<std::string> text_for(const Tree& tree,
                                                    const std::vector<Instance>& way) const;

 private:
  struct Task;

  ExampleRewrite learn(const UserExample& example, const std::string& input, const Reply& reply);
  [[nodiscard]] std::optional<Tree> tree_at(const Task& task, std::size_t root) const;
  [[nodiscard]] std::optional<std::string> text_at(const Task& task, std::size_t root) const;
  [[nodiscard]] std::optional<std::string> substituted(const Task& task, std::size_t node) const;

  const Dialect& input_;
  const Frame& frame_;
  Rewrites& rewrites_;
  const UserExamples& examples_;
  std::vector<ExampleRewrite> of_examples_;
};

}  // namespace fixity
