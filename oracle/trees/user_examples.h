// An example is an expression of the user's that makes a rule fire, such as `x.__add__(y)`. Some of
// its names are holes. An instance is a subtree that is the example with anything in its holes:
// `w * (p or q).__add__(r)` has one, with `p or q` in the place of `x`.
#pragma once

#include <functional>
#include <optional>
#include <span>

#include "oracle/trees/operands.h"

namespace fixity {

struct UserExample {
  std::string text;
  Tree tree;
  std::vector<std::string> holes;  ///< From left to right, each once.
  /// In a context: the subject rewrites it here, though not where it stands in no context.
  bool fires_only_here = false;

  /// With a tree for each hole. A repeated name is filled alike.
  [[nodiscard]] Tree filled(std::span<const Tree> fillings) const;
  /// With `filling` in one hole, and the others as they are.
  [[nodiscard]] Tree filled(std::size_t hole, const Tree& filling) const;
};

struct Instance {
  std::size_t example = 0;
  std::size_t node = 0;
  std::vector<std::size_t> fillings;  ///< For each hole, the first node that stands in it.
  std::vector<std::size_t> own;       ///< The nodes that are the example's, and no filling's.
};

class UserExamples {
 public:
  UserExamples() = default;
  /// Those of the dialect's table. Each name is a hole, unless it is also a word, as a parameter
  /// is. Throws a `Failure` for an example that the dialect cannot read.
  explicit UserExamples(const DialectPtr& dialect);

  [[nodiscard]] bool empty() const { return all_.empty(); }
  [[nodiscard]] const std::vector<UserExample>& all() const { return all_; }
  std::vector<UserExample>& all() { return all_; }

  /// The outer ones come first.
  [[nodiscard]] std::vector<Instance> instances_in(const Tree& tree) const;

  /// As `Operands::renamed`, but each instance stays one.
  [[nodiscard]] Tree renamed(const Operands& operands, const Tree& tree) const;

 private:
  std::vector<UserExample> all_;
};

/// Why the dialect cannot take this text for an example; nothing if it can.
std::optional<std::string> find_flaw_in_example(const DialectPtr& dialect, const std::string& text);

/// Gives `table`, which is a copy of the dialect's, one more. Throws a `Failure` that starts with
/// `place` if the text has a flaw.
void add_example(Table& table, const DialectPtr& dialect, std::string_view text,
                 std::string_view place);

}  // namespace fixity
