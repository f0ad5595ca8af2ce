// Cuts a reply into words, each in its field. `{"op": "not in", "left": {"id": "$a@3"}}` has
// `not in` in `op`, and then a node in `left` that has `$`, `a`, `@` and `3` in `id`: the text of a
// field is cut up only if it holds an operand or a number.
#pragma once

#include <optional>
#include <span>
#include <unordered_set>

#include "oracle/replies/trees/raw_tree.h"

namespace fixity {

/// The hash of a field's name.
using Field = std::uint64_t;
inline constexpr Field kNoField = 0;
/// Where an operand stands if it is itself the name of a field, as `f` is in `{"f": ["x"]}`.
inline constexpr Field kAsField = 1;

/// The hash of a word in its field, or of a field that holds a node.
using Trait = std::uint64_t;

std::uint64_t mix(std::uint64_t a, std::uint64_t b);

/// How a subject writes any reply, whatever its operators.
struct Notation {
  /// The fields that hold the names of operands.
  std::unordered_set<Field> name_fields;
  /// Words that stand in those fields whatever the input, as `s` does in `s(:lvar, :a)`.
  std::unordered_set<Trait> stock_words;
  /// If the replies have no names, the word that stands for each operand.
  std::optional<Trait> leaf;
  /// The `Word::path`s that the reply to any lone name has: its statement, and the wrap.
  std::unordered_set<std::uint64_t> frame;
  /// How many nodes lie above the one that holds the expression, such as its statement.
  std::size_t depth = 0;
  /// The reply to `a + b` has an operand twice, so any reply is taken to list some node twice.
  bool repeats = false;
  /// The `Word::spot`s of the numbers that move with the spacing.
  std::unordered_set<Field> positions;
  /// The fields that quote the input, as `raw` does in `{"raw": "a + b"}`.
  std::unordered_set<Field> quotations;
};

struct Word {
  enum class Kind : std::uint8_t { Open, Close, Text, Number };
  static constexpr std::size_t kNoOperand = SIZE_MAX;

  Kind kind = Kind::Close;
  bool in_frame = false;
  std::size_t operand = kNoOperand;  ///< The one that is spelled so, in whatever field it stands.
  Field field = kNoField;
  Field spot = kNoField;  ///< For a number: its field, and which of the numbers there it is.
  Trait trait = 0;
  std::uint64_t path = 0;  ///< The hash of the way to it from the root, and of its text.
  std::string_view text;   ///< For an `Open`, the name of its field.
};

/// Leaves out positions and quotations. The words point into `raw`, and one node holds them all.
std::vector<Word> words_of(const Notation& notation, const RawTree& raw,
                           std::span<const std::string> operands);

/// The field that `words_of` gives an item of this name.
Field field_named(std::string_view name);

}  // namespace fixity
