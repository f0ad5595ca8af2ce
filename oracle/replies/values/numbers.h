// An evaluator's reply as a number.
#pragma once

#include <optional>

#include "oracle/subjects/subject.h"

namespace fixity {

/// The one number in a reply such as `-2.5` or `Int(7)`.
struct Numeral {
  std::string_view before;
  std::string_view digits;  ///< Without its sign.
  std::string_view after;
  double value = 0;

  /// Whether it is too short and too small to have been rounded or to have overflowed.
  [[nodiscard]] bool is_exact() const;
};

/// It refers to the reply's text.
std::optional<Numeral> numeral_in(const Reply& reply);

/// Whether it says nothing either way: it is `undefined`, an object's address, or an excused error.
bool is_no_evidence(const Reply& reply);

/// An empty reply is no value, any more than an error is.
inline bool has_value(const Reply& reply) {
  return reply.accepted() && !reply.text.empty() && !is_no_evidence(reply);
}

/// Numbers may differ by rounding. Errors differ in their positions, so all count as one value.
bool same_value(const Reply& a, const Reply& b);

/// A number or a truth value. Other replies may show a function, a type or an address.
bool is_plain(const Reply& reply);

/// Zero, or a usual spelling of false.
bool is_falsy(const Reply& reply);

}  // namespace fixity
