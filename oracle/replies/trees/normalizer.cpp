#include "oracle/replies/trees/normalizer.h"

#include <algorithm>
#include <array>
#include <functional>
#include <iterator>
#include <type_traits>

#include "parsers/text/characters.h"

namespace fixity {
namespace {

std::uint64_t mix(std::uint64_t a, std::uint64_t b) {
  std::uint64_t x = (a * 0x9E3779B97F4A7C15) + b + 0x632BE59BD9B4E019;
  x = (x ^ (x >> 32U)) * 0xD6E8FEB86659FD93;
  x = (x ^ (x >> 29U)) * 0xBF58476D1CE4E5B9;
  return x ^ (x >> 32U);
}

std::uint64_t hash_text(std::string_view text) { return std::hash<std::string_view>()(text); }

/// A node's hash is a sum over its items, so the hash with one item left blank costs nothing more.
std::uint64_t term(Value::Type parent, std::size_t index, const Digest& item,
                   std::uint64_t item_hash) {
  return mix(parent == Value::Type::Record ? item.place : mix(index, item.has_key ? item.place : 0),
             item_hash);
}

std::uint64_t signature(Value::Type type, const Digest& parent, std::size_t index,
                        const Digest& blank) {
  return parent.hash - term(type, index, blank, blank.hash) + term(type, index, blank, 0);
}

/// `{type: sum, children: [a]}` wraps `a`, but `{type: sum, children: [a, b]}` does not wrap a
/// list.
std::uint64_t through_a_list(std::uint64_t signature) { return mix(signature, 1); }

}  // namespace

std::size_t count_nodes(const Value& value) {
  std::size_t count = value.is_atom() ? 0 : 1;
  for (const Value& item : value.items) count += count_nodes(item);
  return count;
}

Normalizer::Treatment Normalizer::treatment_of(std::uint64_t place) const {
  const auto found = learned_.fields.find(place);
  return found == learned_.fields.end() ? Treatment::Keep : found->second;
}

template <typename Node>
void Normalizer::clean(const RawTree::Item& item, std::uint64_t place, std::uint64_t field,
                       std::vector<Node>& cleaned) const {
  const bool has_key = !raw_.key(item).empty();
  const Treatment treatment = treatment_of(place);
  if (treatment == Treatment::Drop && (is_atom(item.type) || has_key)) return;
  std::string_view text = raw_.text(item);
  if (is_atom(item.type) && treatment == Treatment::Mask) {
    const bool is_slice = text.empty() || text.find_first_of(" ()") != std::string::npos;
    if (item.type == Value::Type::Number || is_slice) return;
    std::erase_if(masked_ = text, is_digit);
    text = masked_;
  }
  const std::size_t at = cleaned.size();
  Node& node = cleaned.emplace_back();
  node.place = place;
  node.has_key = has_key;
  if constexpr (std::is_same_v<Node, Value>) {
    node.type = item.type;
    node.key = raw_.key(item);
    node.text = text;
  }
  if (is_atom(item.type)) {
    node.hash = hash_text(text);
    return;
  }
  // An item with no name of its own is known by its position under the nearest name.
  if (has_key) field = place;
  std::size_t position = 0;
  for (const auto* inner = &item + 1; inner != &item + item.size;
       inner += inner->size, ++position) {
    const std::string_view key = raw_.key(*inner);
    const std::size_t before = cleaned.size();
    clean(*inner, key.empty() ? mix(field, position) : hash_text(key), field, cleaned);
    if (key.empty() && cleaned.size() > before && learned_.noise.contains(cleaned.back().hash)) {
      cleaned.pop_back();
    }
  }
  close(item.type, at, cleaned);
}

/// Makes all that follows `at` the items of that node, or unwraps one of them into its place.
template <typename Node>
void Normalizer::close(RawTree::Type type, std::size_t at, std::vector<Node>& cleaned) const {
  Node& node = cleaned[at];
  const std::span items = std::span(cleaned).subspan(at + 1);
  node.hash = static_cast<std::uint64_t>(type);
  for (std::size_t i = 0; i < items.size(); ++i) {
    node.hash += term(type, i, items[i], items[i].hash);
  }
  const auto is_wrapped = [&](std::size_t i) {
    const std::uint64_t own = signature(type, node, i, items[i]);
    return learned_.wrappers.contains(own) ||
           (items[i].left_a_list && learned_.wrappers.contains(through_a_list(own)));
  };
  std::size_t wrapped = learned_.wrappers.empty() ? items.size() : 0;
  while (wrapped < items.size() && !is_wrapped(wrapped)) ++wrapped;
  if (wrapped < items.size()) {
    node.hash = items[wrapped].hash;
    node.left_a_list = type == RawTree::Type::List && node.has_key;
  }
  if constexpr (std::is_same_v<Node, Value>) {
    if (wrapped < items.size()) {
      node.type = items[wrapped].type;
      node.text = std::move(items[wrapped].text);
      node.items = std::move(items[wrapped].items);
    } else {
      node.items.assign(std::move_iterator(items.begin()), std::move_iterator(items.end()));
    }
  }
  cleaned.resize(at + 1);
}

Value Normalizer::normalize(std::string_view reply) const {
  raw_.read(reply);
  values_.clear();
  clean(raw_.root(), 0, 0, values_);
  return values_.empty() ? Value{} : std::move(values_[0]);
}

std::uint64_t Normalizer::hash(std::string_view reply) const {
  raw_.read(reply);
  digests_.clear();
  clean(raw_.root(), 0, 0, digests_);
  return digests_.empty() ? 0 : digests_[0].hash;
}

bool Normalizer::holds_operand(const Value& value) const {
  const auto is_named = [&](const std::string& name) {
    return equal_in_any_case(name, value.text);
  };
  return std::ranges::any_of(operands_, is_named) ||
         std::ranges::any_of(value.items, [&](const Value& item) { return holds_operand(item); });
}

/// Equal but for numbers that count, and for fields that only one has.
bool Normalizer::resembles(const Value& a, const Value& b) const {
  if (a.hash == b.hash) return true;
  if (a.type != b.type) return false;
  if (a.is_atom()) return a.type == Value::Type::Number && numbers_ == Numbers::Count;
  if (a.type == Value::Type::List) {
    return std::ranges::equal(a.items, b.items, std::bind_front(&Normalizer::resembles, this));
  }
  return !a.items.empty() && std::ranges::all_of(a.items, [&](const Value& item) {
    const auto other = std::ranges::find(b.items, item.key, &Value::key);
    return other != b.items.end() && resembles(item, *other);
  });
}

void Normalizer::compare(const Value& plain, const Value& dressed, Lessons& lessons) const {
  if (plain.hash == dressed.hash || compare_inside(plain, dressed, lessons)) return;
  if (!plain.is_atom() && plain.type == dressed.type) {
    compare_items(plain, dressed, lessons);
  } else if (plain.is_atom() && dressed.is_atom() && treatment_of(plain.place) == Treatment::Keep) {
    lessons.fields[plain.place] = lessons.fields[dressed.place] = Treatment::Mask;
  } else if (!holds_operand(plain) && !holds_operand(dressed)) {
    lessons.fields[plain.place] = lessons.fields[dressed.place] = Treatment::Drop;
  }
}

/// Looks for `plain` below `dressed`, and notes each node on the way as a wrapper.
bool Normalizer::compare_inside(const Value& plain, const Value& dressed, Lessons& lessons) const {
  if (plain.is_atom() && !holds_operand(plain)) return false;
  for (std::size_t i = 0; i < dressed.items.size(); ++i) {
    const Value& item = dressed.items[i];
    const bool found = plain.is_atom() ? plain.hash == item.hash : resembles(plain, item);
    if (!found && !compare_inside(plain, item, lessons)) continue;
    if (found) compare(plain, item, lessons);
    const std::uint64_t own = signature(dressed.type, dressed, i, item);
    const bool in_a_list =
        item.left_a_list || (!found && item.has_key && item.type == Value::Type::List);
    lessons.wrappers.insert(in_a_list && dressed.type == Value::Type::Record ? through_a_list(own)
                                                                             : own);
    for (const Value& other : dressed.items) {
      if (&other != &item && other.is_atom()) lessons.wrapper_words.insert(other.text);
    }
    return true;
  }
  return false;
}

void Normalizer::compare_items(const Value& plain, const Value& dressed, Lessons& lessons) const {
  const auto counterpart = [](const Value& item, const Value& other) {
    const auto found = std::ranges::find(other.items, item.key, &Value::key);
    return found == other.items.end() ? nullptr : &*found;
  };
  std::array<std::vector<const Value*>, 2> unnamed;
  std::vector<std::uint64_t> unmatched;
  for (const Value* side : {&plain, &dressed}) {
    for (const Value& item : side->items) {
      if (item.key.empty() || std::ranges::count(side->items, item.key, &Value::key) > 1) {
        unnamed.at(side == &plain ? 0 : 1).push_back(&item);
      } else if (counterpart(item, side == &plain ? dressed : plain) == nullptr) {
        // The two nodes are of different kinds, so their fields say nothing about each other.
        if (holds_operand(item) && !item.is_atom()) return;
        unmatched.push_back(item.place);
      }
    }
  }
  for (const std::uint64_t place : unmatched) lessons.fields[place] = Treatment::Drop;
  for (const Value& item : plain.items) {
    const bool is_named = std::ranges::find(unnamed[0], &item) == unnamed[0].end();
    if (const Value* other = is_named ? counterpart(item, dressed) : nullptr) {
      compare(item, *other, lessons);
    }
  }
  compare_sequences(unnamed[0], unnamed[1], lessons);
}

void Normalizer::compare_sequences(const std::vector<const Value*>& plain,
                                   const std::vector<const Value*>& dressed,
                                   Lessons& lessons) const {
  if (plain.size() >= dressed.size()) {
    for (std::size_t i = 0; i < plain.size() && plain.size() == dressed.size(); ++i) {
      compare(*plain[i], *dressed[i], lessons);
    }
    return;
  }
  // Each item of the plain list must be found, in order; the rest of the longer list is noise.
  std::vector<std::uint64_t> extras;
  Lessons more;
  std::size_t next = 0;
  for (const Value* item : dressed) {
    const bool is_next =
        next < plain.size() &&
        (resembles(*plain[next], *item) || (holds_operand(*plain[next]) && holds_operand(*item)));
    if (is_next) {
      compare(*plain[next++], *item, more);
    } else if (holds_operand(*item)) {
      return;
    } else {
      extras.push_back(item->hash);
    }
  }
  if (next < plain.size()) return;
  lessons.fields.merge(more.fields);
  lessons.wrappers.merge(more.wrappers);
  lessons.wrapper_words.merge(more.wrapper_words);
  lessons.noise.merge(more.noise);
  lessons.noise.insert(extras.begin(), extras.end());
}

bool Normalizer::learn_wrappers(const Value& plain, const Value& dressed) {
  numbers_ = Numbers::Name;
  Lessons lessons;
  compare(plain, dressed, lessons);
  if (lessons.wrappers.empty() || !lessons.fields.empty() || !lessons.noise.empty()) return false;
  learned_.wrappers.merge(lessons.wrappers);
  return true;
}

bool Normalizer::learn_more_wrappers(const Value& plain, const Value& dressed) {
  numbers_ = Numbers::Name;
  Lessons lessons;
  compare(plain, dressed, lessons);
  if (lessons.wrapper_words.empty() ||
      !std::ranges::includes(learned_.wrapper_words, lessons.wrapper_words)) {
    return false;
  }
  const auto wrappers = learned_.wrappers;
  if (learn_wrappers(plain, dressed) &&
      without_wrappers(dressed).hash == without_wrappers(plain).hash) {
    return true;
  }
  learned_.wrappers = wrappers;
  return false;
}

Digest Normalizer::without_wrappers(const Value& value) const {
  std::vector<Digest> digests = {value};
  for (const Value& item : value.items) digests.push_back(without_wrappers(item));
  if (!value.is_atom()) close(value.type, 0, digests);
  return digests[0];
}

void Normalizer::learn(std::span<const Pair> pairs, Numbers numbers) {
  numbers_ = numbers;
  constexpr int kMostPasses = 24;
  for (int pass = 0; pass < kMostPasses; ++pass) {
    Lessons lessons;
    for (const Pair& pair : pairs) compare(normalize(pair.plain), normalize(pair.dressed), lessons);
    // Fields go first, since dropping one changes the hashes that wrappers and noise are known by.
    bool changed = false;
    for (const auto& [place, treatment] : lessons.fields) {
      changed = changed || treatment > treatment_of(place);
      learned_.fields[place] = std::max(treatment, treatment_of(place));
    }
    if (changed) continue;
    const std::size_t before = learned_.wrappers.size() + learned_.noise.size();
    learned_.wrappers.merge(lessons.wrappers);
    learned_.noise.merge(lessons.noise);
    learned_.wrapper_words.merge(lessons.wrapper_words);
    if (learned_.wrappers.size() + learned_.noise.size() == before) return;
  }
}

}  // namespace fixity
