// The operands that an evaluator knows, and which of them each operator takes.
#pragma once

#include <set>

#include "oracle/replies/switchboard.h"
#include "oracle/trees/operands.h"

namespace fixity {

class Stock {
 public:
  /// An operand other than a number.
  struct Named {
    Tree leaf;
    std::string text;
    Reply value;
  };

  /// Asks for the values of the user's operands, and throws a `Failure` if one has none. If the
  /// subject keeps what is assigned to them, it is made to forget that after each line.
  /// Of an example's names, as few as it needs for a value stay what they are, as `abs` does in
  /// `abs(x)`; they are taken out of its holes.
  Stock(const DialectPtr& dialect, const std::vector<std::string>& operands, UserExamples& examples,
        Switchboard& board);

  /// The operators that gave a value.
  [[nodiscard]] const std::vector<Sort>& working() const { return working_; }
  /// Whether it gave one value for all operands, as `a . b` does on numbers.
  [[nodiscard]] bool ignores_operands(Sort op) const { return constant_[op]; }
  [[nodiscard]] bool ignores_every_operand() const { return working_.empty() && constant_.any(); }
  [[nodiscard]] const std::vector<Named>& booleans() const { return booleans_; }
  /// A boolean or one of the user's operands.
  [[nodiscard]] const Named* find(std::string_view text) const;

  /// Whether this operand of an operator is a variable that it writes to.
  [[nodiscard]] bool is_target(const Node& parent, std::size_t position) const;
  /// False if it needs a variable and there is none, if its value would be too large to wait for,
  /// or if that would only quote it.
  [[nodiscard]] bool can_fill(const Tree& tree) const;

  /// Choice 0 keeps the operands that the tree came with, if they have values. Then come distinct
  /// numbers, which show arithmetic best, and then mixes with 0 and 1, which logic needs.
  [[nodiscard]] Tree fill(const Tree& tree, std::size_t choice) const;
  /// Each of the user's first few operands in each place.
  [[nodiscard]] std::vector<Tree> fill_with_named(const Tree& tree) const;

 private:
  enum class Type : std::uint8_t { Number, Boolean, Variable };

  void add_named(const std::vector<std::string>& operands, Subject& subject);
  void find_booleans(Subject& subject);
  void undo_assignments(Switchboard& board);
  void find_types(Subject& subject);
  void find_constant(Subject& subject);
  void find_known_names(UserExample& example, Subject& subject);
  [[nodiscard]] std::vector<std::vector<Type>> signatures_for(Sort op) const;
  [[nodiscard]] Tree typed(Type type, std::size_t index, std::string_view number) const;
  [[nodiscard]] Type type_at(const Node& parent, std::size_t position) const;
  [[nodiscard]] std::size_t count_explosive(const Tree& tree) const;

  DialectPtr dialect_;
  std::vector<Named> named_;
  std::vector<Named> variables_;
  std::vector<Named> booleans_;           ///< False, then true.
  std::vector<std::vector<Type>> types_;  ///< By operator, then slot.
  std::vector<Sort> working_;
  SortSet explosive_;  ///< Those that make huge numbers out of small ones.
  SortSet
      quoting_;  ///< Those whose value shows how their operands were written, as a function's may.
  SortSet constant_;
  std::set<std::string, std::less<>> known_names_;
  bool is_typed_ = false;
};

}  // namespace fixity
