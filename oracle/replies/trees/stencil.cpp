#include "oracle/replies/trees/stencil.h"

#include <algorithm>

#include "parsers/text/characters.h"

namespace fixity {
namespace {

bool starts_in_any_case(std::string_view text, std::string_view start) {
  return equal_in_any_case(text.substr(0, start.size()), start);
}

/// Reads two atoms side by side. Where they part, each must have its name for the same leaf.
bool find_segments(std::string_view first, std::string_view second, const Namings& names,
                   Stencil& stencil) {
  stencil.segments.emplace_back();
  while (!first.empty() || !second.empty()) {
    std::size_t leaf = 0;
    while (leaf < names.first.size() && !(starts_in_any_case(first, names.first[leaf]) &&
                                          starts_in_any_case(second, names.second[leaf]))) {
      ++leaf;
    }
    if (leaf < names.first.size()) {
      first.remove_prefix(names.first[leaf].size());
      second.remove_prefix(names.second[leaf].size());
      stencil.segments.back().leaf = static_cast<int>(leaf);
      stencil.leaves |= std::uint64_t{1} << leaf;
      stencil.segments.emplace_back();
    } else if (!first.empty() && first.substr(0, 1) == second.substr(0, 1)) {
      stencil.segments.back().literal += first.front();
      first.remove_prefix(1);
      second.remove_prefix(1);
    } else {
      return false;
    }
  }
  return true;
}

bool match_names(const Stencil& stencil, std::string_view text, std::vector<Binding>& bindings) {
  const std::vector<Stencil::Segment>& segments = stencil.segments;
  for (std::size_t i = 0; i < segments.size(); ++i) {
    if (!text.starts_with(segments[i].literal)) return false;
    text.remove_prefix(segments[i].literal.size());
    if (segments[i].leaf < 0) break;
    const std::string& next = segments[i + 1].literal;
    std::size_t length = next.empty() ? 1 : text.find(next);
    if (i + 2 == segments.size()) length = text.size() - next.size();
    if (length == 0 || length > text.size()) return false;
    const std::string_view name = text.substr(0, length);
    if (!std::ranges::all_of(name, is_word_character)) return false;
    bindings.push_back({.leaf = segments[i].leaf, .name = name});
    text.remove_prefix(length);
  }
  return text.empty();
}

class Matcher {
 public:
  Matcher(const Match& match, std::vector<Binding>& bindings)
      : match_(match), bindings_(bindings) {}

  bool whole(const Stencil& stencil, const Value& value, std::uint64_t field) {
    switch (stencil.kind) {
      case Stencil::Kind::Hole:
        bindings_.push_back({.leaf = stencil.leaf, .hole = &value});
        return true;
      case Stencil::Kind::Names:
        return value.is_atom() && match_names(stencil, value.text, bindings_);
      case Stencil::Kind::Any:
        return value.is_atom();
      case Stencil::Kind::Fixed:
        break;
    }
    if (is_atom(stencil.type)) return value.is_atom() && value.text == stencil.text;
    return value.type == stencil.type && items(stencil, value, field);
  }

 private:
  /// What an item is known by. One with no name that lies in a field is part of that field.
  static std::uint64_t field_of(const Stencil& parent, std::size_t index, std::uint64_t outer) {
    const Stencil& item = parent.items[index];
    if (item.has_key) return item.place;
    if (parent.leaves == 0 && outer != 0) return outer;
    return std::hash<std::string>()(parent.items[0].text) + index + 1;
  }

  bool excuse(std::uint64_t field, const Stencil* stencil, const Value* value) {
    if (stencil != nullptr && stencil->leaves != 0) return false;
    if (match_.ignored.contains(field)) return true;
    if (match_.differences == nullptr || (value != nullptr && (*match_.holds_operand)(*value))) {
      return false;
    }
    match_.differences->insert(field);
    return true;
  }

  bool item(const Stencil& parent, std::size_t index, const Value* value, std::uint64_t outer) {
    const Stencil& stencil = parent.items[index];
    // Only a mismatch needs the field, and most items are atoms that match.
    const bool is_node = stencil.kind == Stencil::Kind::Fixed && !is_atom(stencil.type);
    if (value != nullptr && whole(stencil, *value, is_node ? field_of(parent, index, outer) : 0)) {
      return true;
    }
    return (value != nullptr || stencil.has_key) &&
           excuse(field_of(parent, index, outer), &stencil, value);
  }

  bool items(const Stencil& stencil, const Value& value, std::uint64_t field) {
    const auto aligned = [](const Stencil& a, const Value& b) {
      return a.has_key == b.has_key && (!a.has_key || a.place == b.place);
    };
    if (std::ranges::equal(stencil.items, value.items, aligned)) {
      for (std::size_t i = 0; i < stencil.items.size(); ++i) {
        if (!item(stencil, i, &value.items[i], field)) return false;
      }
      return true;
    }
    std::vector<bool> used(value.items.size());
    for (std::size_t i = 0; i < stencil.items.size(); ++i) {
      std::size_t at = 0;
      while (at < used.size() && (used[at] || !aligned(stencil.items[i], value.items[at]))) ++at;
      if (at < used.size()) used[at] = true;
      if (!item(stencil, i, at < used.size() ? &value.items[at] : nullptr, field)) return false;
    }
    for (std::size_t at = 0; at < used.size(); ++at) {
      const Value& extra = value.items[at];
      if (!used[at] && !(extra.has_key && excuse(extra.place, nullptr, &extra))) return false;
    }
    return true;
  }

  const Match& match_;
  std::vector<Binding>& bindings_;
};

void add_leaves(const Stencil& stencil, std::vector<int>& order) {
  const auto add = [&](int leaf) {
    if (leaf >= 0 && std::ranges::count(order, leaf) == 0) order.push_back(leaf);
  };
  add(stencil.leaf);
  for (const Stencil::Segment& segment : stencil.segments) add(segment.leaf);
  for (const Stencil& item : stencil.items) add_leaves(item, order);
}

}  // namespace

std::optional<Stencil> make_stencil(const Value& first, const Value& second, const Namings& names) {
  if (first.is_atom() != second.is_atom() || first.items.size() != second.items.size()) {
    return std::nullopt;
  }
  Stencil stencil{
      .type = first.type, .place = first.place, .has_key = first.has_key, .text = first.text};
  if (first.text != second.text) {
    stencil.kind = Stencil::Kind::Names;
    if (!find_segments(first.text, second.text, names, stencil)) {
      return Stencil{.kind = Stencil::Kind::Any, .place = first.place, .has_key = first.has_key};
    }
  }
  for (std::size_t i = 0; i < first.items.size(); ++i) {
    if (first.items[i].key != second.items[i].key) return std::nullopt;
    std::optional<Stencil> item = make_stencil(first.items[i], second.items[i], names);
    if (!item) return std::nullopt;
    stencil.leaves |= item->leaves;
    stencil.items.push_back(std::move(*item));
  }
  return stencil;
}

Stencil make_stencil(const Value& value) { return make_stencil(value, value, {}).value(); }

bool matches(const Stencil& stencil, const Value& value, const Match& match,
             std::vector<Binding>& bindings) {
  return Matcher(match, bindings).whole(stencil, value, 0);
}

bool has_holes(const Stencil& stencil) {
  return stencil.kind == Stencil::Kind::Hole || std::ranges::any_of(stencil.items, has_holes);
}

void add_atoms(const Stencil& stencil, std::set<std::string>& atoms) {
  if (stencil.kind == Stencil::Kind::Fixed && is_atom(stencil.type)) atoms.insert(stencil.text);
  for (const Stencil& item : stencil.items) add_atoms(item, atoms);
}

std::vector<int> leaf_order(const Stencil& stencil) {
  std::vector<int> order;
  add_leaves(stencil, order);
  return order;
}

}  // namespace fixity
