// Learns to see past what a subject's trees record besides the grouping.
//
// It is shown pairs of replies that must mean the same: to `a + b` and to the same with more
// spaces, or with parentheses. Whatever differs within a pair is one of three things:
//  - a field, such as a position or a `parenthesized` flag, which is then masked or dropped;
//  - a wrapper: the plain reply's node lies deeper inside the other, under nodes to be unwrapped;
//  - noise: items such as `(` tokens, which one list has beyond the other's.
#pragma once

#include <set>
#include <span>
#include <unordered_map>
#include <unordered_set>

#include "oracle/replies/trees/raw_tree.h"

namespace fixity {

/// An item of a reply, as far as comparing two replies needs it.
struct Digest {
  std::uint64_t place = 0;  ///< Which field or position it fills.
  std::uint64_t hash = 0;
  bool has_key = false;
  bool left_a_list = false;  ///< It is what a field's list wrapped.
};

/// The same with all that normalizing has left of it.
struct Value : Digest {
  using Type = RawTree::Type;
  Type type = Type::Text;
  std::string key;
  std::string text;
  std::vector<Value> items;

  [[nodiscard]] bool is_atom() const { return fixity::is_atom(type); }
};

class Normalizer {
 public:
  /// Two replies that mean the same. `dressed` is the one with more spaces or parentheses.
  struct Pair {
    std::string plain;
    std::string dressed;
  };

  /// `operands` are the names in the inputs. What holds one of them is never dropped.
  explicit Normalizer(std::vector<std::string> operands) : operands_(std::move(operands)) {}

  /// What to make of a number that differs between a node and its copy inside parentheses.
  enum class Numbers : std::uint8_t {
    Name,   ///< It says what kind of node this is, so they are not copies.
    Count,  ///< It counts tokens or nodes.
  };

  /// Learns until the pairs are equal or nothing more helps.
  void learn(std::span<const Pair> pairs, Numbers numbers = Numbers::Count);

  /// Learns just the wrappers that make the two equal, if there are such. A wrapper may carry flags
  /// of the place where it stands. What was normalized before stays valid.
  bool learn_wrappers(const Value& plain, const Value& dressed);
  /// The same, but only for wrappers that are called as known ones are. A parser may put in
  /// parentheses of its own, which lack the position of written ones.
  bool learn_more_wrappers(const Value& plain, const Value& dressed);

  [[nodiscard]] Value normalize(std::string_view reply) const;
  /// `normalize(reply).hash`, with no allocation once it is warm.
  [[nodiscard]] std::uint64_t hash(std::string_view reply) const;
  [[nodiscard]] bool equates(const Pair& pair) const {
    return hash(pair.plain) == hash(pair.dressed);
  }
  [[nodiscard]] std::size_t lesson_count() const {
    return learned_.fields.size() + learned_.wrappers.size() + learned_.noise.size();
  }

 private:
  enum class Treatment : std::uint8_t {
    Keep,
    Mask,  ///< Drop numbers and slices of the source; keep other text without its digits.
    Drop,
  };

  /// What one pass over the pairs suggests.
  struct Lessons {
    std::unordered_map<std::uint64_t, Treatment> fields;
    std::unordered_set<std::uint64_t> wrappers;
    std::set<std::string> wrapper_words;  ///< The atoms beside what those wrap.
    std::unordered_set<std::uint64_t> noise;
  };

  [[nodiscard]] Treatment treatment_of(std::uint64_t place) const;
  /// Appends what is left of `item` to `cleaned`; nothing if it is to be dropped. `Node` is a
  /// `Digest` or a `Value`.
  template <typename Node>
  void clean(const RawTree::Item& item, std::uint64_t place, std::uint64_t field,
             std::vector<Node>& cleaned) const;
  template <typename Node>
  void close(RawTree::Type type, std::size_t at, std::vector<Node>& cleaned) const;

  [[nodiscard]] bool resembles(const Value& a, const Value& b) const;
  void compare(const Value& plain, const Value& dressed, Lessons& lessons) const;
  bool compare_inside(const Value& plain, const Value& dressed, Lessons& lessons) const;
  void compare_items(const Value& plain, const Value& dressed, Lessons& lessons) const;
  void compare_sequences(const std::vector<const Value*>& plain,
                         const std::vector<const Value*>& dressed, Lessons& lessons) const;
  [[nodiscard]] bool holds_operand(const Value& value) const;
  /// What it would be if it were normalized now.
  [[nodiscard]] Digest without_wrappers(const Value& value) const;

  std::vector<std::string> operands_;
  Lessons learned_;
  Numbers numbers_ = Numbers::Count;

  // Buffers, kept between replies.
  mutable RawTree raw_;
  mutable std::vector<Digest> digests_;
  mutable std::vector<Value> values_;
  mutable std::string masked_;
};

/// How many lists and records a value has.
std::size_t count_nodes(const Value& value);

}  // namespace fixity
