// The forms of reply that are read whole, and then copied into a `RawTree`.
#pragma once

#include <optional>

#include "oracle/replies/trees/raw_tree.h"

namespace fixity {

inline constexpr std::size_t kMaxOutlineDepth = 1000;

struct Outline {
  RawTree::Type type = RawTree::Type::List;
  std::string key;
  std::string text;
  std::vector<Outline> items;

  static Outline atom(std::string key, std::string text);
  static Outline of(const RawTree& raw, const RawTree::Item& item);
  [[nodiscard]] bool copy_to(RawTree& raw) const;
};

/// An element with an attribute such as `type` is a field of its parent. Any other is a node of the
/// kind that its name says.
std::optional<Outline> read_xml(std::string_view reply);

/// Nothing unless it has a mapping, and no plain text that runs over lines.
std::optional<Outline> read_yaml(std::string_view reply);

/// Each line is a node, with those that are further indented as its children.
std::optional<Outline> read_indented(std::string_view reply);

/// Whether a bracket opens on the first line and closes on a later one.
bool has_open_bracket(std::string_view reply);
/// Such a reply on one line, without the line numbers, dots and lengths of Go's printers.
std::string on_one_line(std::string_view reply);

/// If it is a flat list of records in which each has the index of its parent, the tree.
std::optional<Outline> nest_by_index(const RawTree& raw);

}  // namespace fixity
