#include "oracle/replies/trees/difference.h"

#include <fmt/format.h>

#include <algorithm>

#include "parsers/text/unicode.h"

namespace fixity {
namespace {

constexpr std::size_t kLongestSketch = 200;

/// Empty and null fields say nothing, and would crowd out those that do.
void add_sketch(const Value& value, std::string& text) {
  if (value.is_atom()) {
    text += value.text;
    return;
  }
  text += value.type == Value::Type::Record ? '{' : '(';
  const std::size_t start = text.size();
  for (const Value& item : value.items) {
    if (text.size() > kLongestSketch) break;
    if (item.has_key && item.items.empty() && (item.text.empty() || item.text == "null")) continue;
    if (text.size() > start) text += ' ';
    if (item.has_key) text += item.key + ": ";
    add_sketch(item, text);
  }
  text += value.type == Value::Type::Record ? '}' : ')';
}

}  // namespace

std::string sketch(const Value& value) {
  std::string text;
  add_sketch(value, text);
  return excerpt(text, kLongestSketch);
}

Difference find_difference(const Value& first, const Value& second) {
  const Value* a = &first;
  const Value* b = &second;
  std::string where;
  // Down to the smallest node that holds every difference.
  while (std::ranges::equal(a->items, b->items, {}, &Value::key, &Value::key)) {
    std::vector<std::size_t> differing;
    for (std::size_t i = 0; i < a->items.size(); ++i) {
      if (a->items[i].hash != b->items[i].hash) differing.push_back(i);
    }
    if (differing.size() != 1) break;
    a = &a->items[differing[0]];
    b = &b->items[differing[0]];
    where += a->has_key ? (where.empty() ? "" : ".") + a->key : fmt::format("[{}]", differing[0]);
  }
  constexpr std::size_t kShown = 40;
  if (!a->is_atom() || !b->is_atom() || std::max(a->text.size(), b->text.size()) <= kShown) {
    return {.where = excerpt(where, kLongestSketch), .first = sketch(*a), .second = sketch(*b)};
  }
  const auto at =
      static_cast<std::size_t>(std::ranges::mismatch(a->text, b->text).in1 - a->text.begin());
  const std::size_t from = at - std::min(at, kShown / 4);
  const auto part = [&](const std::string& text) {
    return (from > 0 ? "…" : "") + excerpt(std::string_view(text).substr(from), kShown);
  };
  return {.where = fmt::format("{}{}character {}", where, where.empty() ? "" : ", ", at + 1),
          .first = part(a->text),
          .second = part(b->text)};
}

}  // namespace fixity
