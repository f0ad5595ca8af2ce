// What a printer makes of an operator alone is its rewrite: `a != b` to `a <> b`, or `a NOT IN (b)`
// to `NOT a IN (b)`. Applied to an input's tree, the rewrites give the tree that the output must
// have.
#pragma once

#include <map>

#include "oracle/references/oracle.h"

namespace fixity {

/// An operator alone, with names or constants such as `NULL` as its operands, and the printer's
/// text for it.
struct Printing {
  Tree alone;
  std::string text;
  bool is_framed = true;  ///< If not, the text is a whole statement.
};

/// Whether the printer gives free names new ones.
enum class Names : std::uint8_t { Kept, Renamed };

struct Rewrite {
  enum class Kind : std::uint8_t {
    Same,
    Other,       ///< It keeps each operand.
    Unreadable,  ///< It does too, in a form that the output's dialect lacks.
    Lossy,
  };
  Kind kind = Kind::Same;
  std::string input;
  std::string text;
  Tree tree;               ///< In the output's dialect.
  std::vector<int> fills;  ///< For each of its leaves, which operand it is; or -1.
  bool renames_word = false;
};

class Rewrites {
 public:
  /// It learns to read the spellings in `printings` that the output's dialect lacks, where their
  /// level is beyond doubt, as that of a call is.
  Rewrites(DialectPtr input, DialectPtr output, Names names,
           const std::vector<Printing>& printings);

  /// Those of `home`, for its dialects in a context that they both have.
  Rewrites(const Rewrites& home, DialectPtr input);

  void add(const Printing& printing);
  /// Which constants are part of the operator that they are an operand of, as in `a IS NULL`.
  enum class Constants : std::uint8_t { None, Bare, All };
  /// The operator at a node, and then for each operand its sort if it is such a constant.
  using Key = std::vector<Sort>;
  [[nodiscard]] Key key_of(const Tree& tree, std::size_t node, Constants constants) const;
  [[nodiscard]] const Rewrite* find(const Key& key) const;

  /// Nothing if some operator has no rewrite that can be read.
  [[nodiscard]] std::optional<Tree> apply(const Tree& tree, Constants constants) const;
  /// Whether some operator of the tree is printed, alone, as another that the dialect can read.
  [[nodiscard]] bool has_other_form(const Tree& tree) const;
  /// An output's tree under the input's operators, if they have the same patterns.
  [[nodiscard]] std::optional<Tree> as_input(Tree tree) const;

  /// What the references make of an output.
  const Answer& read(std::string_view printed);
  [[nodiscard]] const Dialect& output() const { return *oracle_->dialect(); }
  [[nodiscard]] bool changes_language() const { return changes_language_; }
  [[nodiscard]] const std::map<Key, Rewrite>& all() const { return rewrites_; }

 private:
  [[nodiscard]] std::optional<std::vector<std::string>> names_in(const Printing& printing) const;

  void learn_spelling(const Printing& printing);

  DialectPtr input_;
  bool changes_language_;
  Names names_;
  std::optional<Oracle> oracle_;
  std::map<std::string, Sort>
      learned_;                 ///< A pattern that the output's dialect gained, and for what.
  std::vector<Sort> in_input_;  ///< For each operator of the output's dialect.
  std::map<Key, Rewrite> rewrites_;
};

}  // namespace fixity
