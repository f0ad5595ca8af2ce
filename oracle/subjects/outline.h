#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace fixity {

/// A subject's own tree, with no meaning given to any of its names.
struct Value {
  enum class Type : std::uint8_t { Number, Text, List, Record };
  Type type = Type::Text;
  std::string key;  ///< Its field name in the value above, if it has one.
  std::string text;
  std::vector<Value> items;

  // Set by `Calibration::normalize`.
  std::uint64_t place = 0;  ///< Which field or position it fills.
  std::uint64_t hash = 0;

  [[nodiscard]] bool is_atom() const { return type == Type::Number || type == Type::Text; }
};

/// Reads JSON, an S-expression, or the like of `Add(left=a, right=b)`. Any other text, and any
/// that is nested over a thousand levels deep, becomes one atom.
Value read_value(std::string_view reply);

}  // namespace fixity
