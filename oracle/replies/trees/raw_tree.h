#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace fixity {

/// A subject's own tree, with no meaning given to any of its names. It is a flat array in which
/// each item comes before those inside it, and it keeps its buffers between replies.
class RawTree {
 public:
  enum class Type : std::uint8_t { Number, Text, List, Record };

  struct Item {
    Type type = Type::Text;
    std::uint32_t size = 1;  ///< Items in it at any depth, itself included.
    std::uint32_t key_begin = 0;
    std::uint32_t text_begin = 0;
    std::uint32_t text_end = 0;
  };

  /// Reads JSON, S-expressions, XML, YAML, indented text, or the like of `Add(left=a, right=b)`.
  /// Any other text, and any that is nested over a thousand levels deep, becomes one atom.
  void read(std::string_view reply);

  [[nodiscard]] const Item& root() const { return items_[root_]; }
  /// Its field name in the item above; empty if it has none.
  [[nodiscard]] std::string_view key(const Item& item) const {
    return {texts_.data() + item.key_begin, item.text_begin - item.key_begin};
  }
  [[nodiscard]] std::string_view text(const Item& item) const {
    return {texts_.data() + item.text_begin, item.text_end - item.text_begin};
  }

  // The steps by which a reader builds it. Each returns false if the reply cannot be read so.
  void start();
  void name_next(std::string_view key);
  bool add(Type type, std::string_view text);
  bool open(Type type);
  bool close();
  bool finish();

 private:
  bool read_brackets(std::string_view reply);

  std::vector<Item> items_;  ///< The first is a list of all that stand at the top.
  std::string texts_;
  std::vector<std::uint32_t> open_;
  std::size_t root_ = 0;
};

constexpr bool is_atom(RawTree::Type type) {
  return type == RawTree::Type::Number || type == RawTree::Type::Text;
}

}  // namespace fixity
