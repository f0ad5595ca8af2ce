#include "oracle/replies/trees/shapes.h"

#include <algorithm>
#include <bit>

#include "oracle/trees/fragments.h"
#include "parsers/text/characters.h"

namespace fixity {
namespace {

std::uint64_t recount_leaves(Stencil& stencil) {
  for (Stencil& item : stencil.items) stencil.leaves |= recount_leaves(item);
  return stencil.leaves;
}

void make_hole(Stencil& stencil, int leaf) {
  stencil = {.kind = Stencil::Kind::Hole,
             .place = stencil.place,
             .has_key = stencil.has_key,
             .leaf = leaf,
             .leaves = std::uint64_t{1} << static_cast<unsigned>(leaf)};
}

SortSet sorts_in(const Tree& tree) {
  SortSet sorts;
  for (const Node& node : tree.nodes()) sorts.set(node.sort);
  return sorts;
}

}  // namespace

/// The state of one attempt to fit a reply to a tree.
struct Shapes::Fitting {
  const Tree& tree;
  Match match;
  std::vector<Binding> bindings;
  bool flat = false;
};

Shapes::Shapes(const Dialect& dialect, Anatomy anatomy)
    : dialect_(dialect),
      operands_(dialect),
      anatomy_(std::move(anatomy)),
      by_top_(dialect.operators.size()) {}

/// An operator that makes another kind of statement takes the expression off the usual path.
const Value& Shapes::expression_in(const Value& reply) const {
  const Value* value = &reply;
  for (const auto& [key, position] : anatomy_.path) {
    const std::vector<Value>& items = value->items;
    const auto named = key.empty() ? items.end() : std::ranges::find(items, key, &Value::key);
    if (key.empty() ? position >= items.size() : named == items.end()) {
      value = &reply;
      break;
    }
    value = key.empty() ? &items[position] : &*named;
  }
  return *value;
}

std::string_view Shapes::bare_name(std::string_view text) const {
  const std::string& sigil = dialect_.lexicon().sigil;
  return text.substr(text.starts_with(sigil) ? sigil.size() : 0);
}

Namings Shapes::namings_of(const Tree& fragment) const {
  const Tree other = operands_.renamed(fragment, 1);
  Namings names;
  for (const std::size_t leaf : leaves_of(fragment)) {
    names.first.emplace_back(bare_name(fragment.text(leaf)));
    names.second.emplace_back(bare_name(other.text(leaf)));
  }
  return names;
}

/// The leaf that this part of a specimen is, if it is nothing more.
std::optional<int> Shapes::leaf_at(const Stencil& stencil, const Value& value,
                                   const Match& match) const {
  std::vector<Binding> names;
  if (!std::has_single_bit(stencil.leaves) || !matches(anatomy_.leaf, value, match, names)) {
    return std::nullopt;
  }
  return std::countr_zero(stencil.leaves);
}

void Shapes::cut_named_holes(Stencil& stencil, const Value& value) const {
  if (const std::optional<int> leaf = leaf_at(stencil, value, {ignored_})) {
    make_hole(stencil, *leaf);
  }
  for (std::size_t i = 0; i < stencil.items.size(); ++i) {
    cut_named_holes(stencil.items[i], value.items[i]);
  }
}

void Shapes::cut_unnamed_holes(Stencil& stencil, const Value& value,
                               std::vector<Stencil*>& holes) const {
  if (std::vector<Binding> none; matches(anatomy_.leaf, value, {ignored_}, none)) {
    holes.push_back(&stencil);
    return;
  }
  for (std::size_t i = 0; i < stencil.items.size(); ++i) {
    cut_unnamed_holes(stencil.items[i], value.items[i], holes);
  }
}

std::optional<Stencil> Shapes::cut(const Specimen& specimen) const {
  const std::vector<std::size_t> leaves = leaves_of(specimen.fragment);
  if (leaves.size() > std::min(kMaxStencilLeaves, operands_.distinct() - 1)) return std::nullopt;
  const Namings names = namings_of(specimen.fragment);
  const Value* value = &expression_in(specimen.first);
  std::optional<Stencil> stencil = make_stencil(*value, expression_in(specimen.second), names);
  if (!stencil) return std::nullopt;
  if (anatomy_.shows_names()) {
    if (static_cast<std::size_t>(std::popcount(stencil->leaves)) < leaves.size()) {
      std::optional<Stencil> whole = make_stencil(specimen.first, specimen.second, names);
      if (whole && whole->leaves != stencil->leaves) {
        stencil = std::move(whole);
        value = &specimen.first;
      }
    }
    cut_named_holes(*stencil, *value);
    return stencil;
  }
  std::vector<Stencil*> holes;
  cut_unnamed_holes(*stencil, *value, holes);
  // The operator may have no node but the statement's.
  if (holes.size() == 1 && leaves.size() > 1 && holes[0] == &*stencil) {
    stencil = make_stencil(specimen.first, specimen.second, names);
    if (!stencil) return std::nullopt;
    holes.clear();
    cut_unnamed_holes(*stencil, specimen.first, holes);
  }
  // A bare word may look like an operand, or like something else.
  std::size_t next = 0;
  for (std::size_t leaf = 0; leaf < leaves.size(); ++leaf) {
    if (specimen.fragment[leaves[leaf]].sort == kWord && holes.size() != leaves.size()) continue;
    if (next == holes.size()) return std::nullopt;
    make_hole(*holes[next++], static_cast<int>(leaf));
  }
  if (next < holes.size()) return std::nullopt;
  recount_leaves(*stencil);
  return stencil;
}

void Shapes::add(Shape shape) {
  shape.hides_grouping = shape.hides_grouping || shape.stencil.kind == Stencil::Kind::Hole;
  by_top_[shape.fragment[shape.fragment.root()].sort].push_back(std::move(shape));
}

/// An operand may be marked by where it stands, as the target of an assignment often is.
void Shapes::ignore_context_of_leaves(const Stencil& stencil, const Value& value,
                                      const Tree& fragment) {
  Fields differences;
  const auto holds_operand = operand_test(fragment);
  const auto leaf = leaf_at(stencil, value, {ignored_, &differences, &holds_operand});
  if (leaf && fragment[leaves_of(fragment)[static_cast<std::size_t>(*leaf)]].sort != kWord &&
      (differences.empty() || ignore(differences))) {
    return;
  }
  for (std::size_t i = 0; i < stencil.items.size(); ++i) {
    ignore_context_of_leaves(stencil.items[i], value.items[i], fragment);
  }
}

void Shapes::add_singles(std::vector<Specimen> specimens) {
  singles_ = std::move(specimens);
  const auto cut_all = [&] {
    for (std::deque<Shape>& shapes : by_top_) shapes.clear();
    for (const Specimen& specimen : singles_) {
      if (std::optional<Stencil> stencil = cut(specimen)) add({specimen.fragment, *stencil});
    }
    confusions_ = count_confusions();
  };
  cut_all();
  const std::size_t before = ignored_.size();
  for (const auto& [fragment, first, second] : singles_) {
    const Value& value = expression_in(first);
    if (const auto stencil = make_stencil(value, expression_in(second), namings_of(fragment))) {
      ignore_context_of_leaves(*stencil, value, fragment);
    }
  }
  if (ignored_.size() > before) cut_all();
}

std::function<bool(const Value&)> Shapes::operand_test(const Tree& tree) const {
  return [this, &tree](const Value& top) {
    std::vector<const Value*> pending = {&top};
    while (!pending.empty()) {
      const Value& value = *pending.back();
      pending.pop_back();
      for (const Value& item : value.items) pending.push_back(&item);
      std::vector<Binding> names;
      const bool is_leaf = matches(anatomy_.leaf, value, {ignored_}, names);
      if (is_leaf && names.empty()) return true;
      for (std::size_t node = 0; node < tree.size(); ++node) {
        if (!is_operator(tree[node].sort) &&
            equal_in_any_case(bare_name(tree.text(node)), is_leaf ? names[0].name : value.text)) {
          return true;
        }
      }
    }
    return false;
  };
}

/// Checks the bindings from number `first` on, and drops them.
bool Shapes::fit_bindings(std::size_t first, const std::vector<std::size_t>& fills,
                          Fitting& fitting) const {
  const Tree& tree = fitting.tree;
  bool fits = true;
  for (std::size_t i = first; fits && i < fitting.bindings.size(); ++i) {
    const Binding binding = fitting.bindings[i];
    const std::size_t node = fills[static_cast<std::size_t>(binding.leaf)];
    fits = binding.hole != nullptr
               ? fit_node(*binding.hole, node, fitting)
               : !is_operator(tree[node].sort) &&
                     equal_in_any_case(binding.name, bare_name(tree.text(node)));
  }
  fitting.bindings.resize(first);
  return fits;
}

bool Shapes::fit_node(const Value& value, std::size_t node, Fitting& fitting) const {
  const Tree& tree = fitting.tree;
  const std::size_t first = fitting.bindings.size();
  const auto attempt = [&](const Stencil& stencil, const std::vector<std::size_t>& fills) {
    Fields* const differences = fitting.match.differences;
    const Fields before = differences != nullptr ? *differences : Fields();
    if (matches(stencil, value, fitting.match, fitting.bindings) &&
        fit_bindings(first, fills, fitting)) {
      return true;
    }
    fitting.bindings.resize(first);
    if (differences != nullptr) *differences = before;
    return false;
  };
  if (!is_operator(tree[node].sort)) return attempt(anatomy_.leaf, {node});
  std::vector<std::size_t> fills;
  for (const Shape& shape : by_top_[tree[node].sort]) {
    if (!begins_with(tree, node, shape.fragment, fills)) continue;
    // An operand that the shape does not show cannot be said to fit, unless it is a bare word.
    bool shows_all = true;
    for (std::size_t leaf = 0; leaf < fills.size(); ++leaf) {
      shows_all = shows_all &&
                  (((shape.stencil.leaves >> leaf) & 1U) != 0 || tree[fills[leaf]].sort == kWord);
    }
    if (!shows_all || !attempt(shape.stencil, fills)) continue;
    fitting.flat = fitting.flat || shape.hides_grouping;
    return true;
  }
  return false;
}

bool Shapes::fit_whole(const Value& reply, Fitting& fitting) const {
  const Value& expression = expression_in(reply);
  const std::size_t root = fitting.tree.root();
  return fit_node(expression, root, fitting) ||
         (&expression != &reply && fit_node(reply, root, fitting));
}

Shapes::Fit Shapes::fit(const Value& reply, const Tree& tree) const {
  Fitting fitting{.tree = tree, .match = {ignored_}};
  if (!fit_whole(reply, fitting)) return Fit::No;
  return fitting.flat ? Fit::Flat : Fit::Yes;
}

std::optional<Fields> Shapes::near_fit(const Value& reply, const Tree& tree) const {
  Fields differences;
  const auto holds_operand = operand_test(tree);
  Fitting fitting{.tree = tree, .match = {ignored_, &differences, &holds_operand}};
  return fit_whole(reply, fitting) ? std::optional(differences) : std::nullopt;
}

std::optional<Tree> Shapes::read_as(const Shape& shape, const Value& value,
                                    const SortSet& hinted) const {
  std::vector<Binding> bindings;
  if (shape.stencil.kind == Stencil::Kind::Hole ||
      !matches(shape.stencil, value, {ignored_}, bindings)) {
    return std::nullopt;
  }
  const std::vector<std::size_t> leaves = leaves_of(shape.fragment);
  std::vector<Tree> fills(leaves.size());
  for (const Binding& binding : bindings) {
    const auto leaf = static_cast<std::size_t>(binding.leaf);
    const Sort sort = shape.fragment[leaves[leaf]].sort;
    std::optional<Tree> fill =
        binding.hole != nullptr ? read_node(*binding.hole, hinted) : std::nullopt;
    if (binding.hole != nullptr && (!fill || (sort == kWord && fill->size() > 1))) {
      return std::nullopt;
    }
    if (binding.hole == nullptr || sort == kWord) {
      const std::string name(fill ? bare_name(fill->text(0)) : binding.name);
      fill = leaf_tree(sort, sort == kName ? dialect_.lexicon().sigil + name : name);
    }
    if (!fills[leaf].empty() && fills[leaf] != *fill) return std::nullopt;
    fills[leaf] = std::move(*fill);
  }
  for (std::size_t leaf = 0; leaf < leaves.size(); ++leaf) {
    if (!fills[leaf].empty()) continue;
    if (shape.fragment[leaves[leaf]].sort != kWord) return std::nullopt;
    const bool is_literal = is_literal_word(shape.fragment, leaves[leaf]);
    fills[leaf] = leaf_tree(kWord, is_literal ? shape.fragment.text(leaves[leaf]) : "_");
  }
  Tree tree = with_leaves(shape.fragment, [&](std::size_t leaf) { return fills[leaf]; });
  tree.clear_parentheses();
  return tree;
}

std::optional<Tree> Shapes::read_node(const Value& value, const SortSet& hinted) const {
  for (const bool in_hint : {true, false}) {
    for (Sort top = 0; top < dialect_.operator_count(); ++top) {
      if (hinted[top] != in_hint) continue;
      for (const Shape& shape : by_top_[top]) {
        if (std::optional<Tree> tree = read_as(shape, value, hinted)) return tree;
      }
    }
    if (std::vector<Binding> names; in_hint && matches(anatomy_.leaf, value, {ignored_}, names)) {
      const Sort sort = operands_.plain_sort();
      const std::string name(names.empty() ? "_" : names[0].name);
      return leaf_tree(sort, sort == kName ? dialect_.lexicon().sigil + name : name);
    }
  }
  return std::nullopt;
}

std::size_t Shapes::count_operands(const Value& value) const {
  if (std::vector<Binding> names; matches(anatomy_.leaf, value, {ignored_}, names)) return 1;
  std::size_t count = 0;
  for (const Value& item : value.items) count += count_operands(item);
  return count;
}

std::optional<Tree> Shapes::read(const Value& reply, const Tree& hint) const {
  const Value& expression = expression_in(reply);
  // What lies off the path may be the rest of the expression, or a second statement.
  std::optional<Tree> tree =
      &expression == &reply ? std::nullopt : read_node(reply, sorts_in(hint));
  if (!tree) tree = read_node(expression, sorts_in(hint));
  if (!tree) return std::nullopt;
  // A statement that is a tuple may have the items as its own, and the first where the expression
  // is.
  const auto operands = static_cast<std::size_t>(
      std::ranges::count(hint.nodes(), operands_.plain_sort(), &Node::sort));
  if (!anatomy_.shows_names() && leaves_of(*tree).size() < leaves_of(hint).size() &&
      count_operands(expression) < operands && count_operands(reply) >= operands) {
    return std::nullopt;
  }
  // A subject may change the case of names.
  const std::vector<std::size_t> leaves = leaves_of(*tree);
  return with_leaves(*tree, [&](std::size_t leaf) {
    std::string_view text = tree->text(leaves[leaf]);
    for (const std::size_t own : leaves_of(hint)) {
      if (equal_in_any_case(text, hint.text(own))) text = hint.text(own);
    }
    return leaf_tree((*tree)[leaves[leaf]].sort, text);
  });
}

std::vector<Tree> Shapes::read_parts(const Value& reply, const Tree& hint) const {
  std::vector<Tree> parts;
  const SortSet hinted = sorts_in(hint);
  for (std::vector<const Value*> pending = {&expression_in(reply)}; !pending.empty();) {
    const Value& value = *pending.back();
    pending.pop_back();
    if (std::optional<Tree> part = read_node(value, hinted)) {
      if (part->size() > 1) parts.push_back(std::move(*part));
    } else {
      for (const Value& item : value.items) pending.push_back(&item);
    }
  }
  return parts;
}

/// A shape that has only the words which most others have is no more than a list, and matches much
/// else.
bool Shapes::is_distinctive(const Shape& shape) const {
  std::map<std::string, std::size_t> holders;
  for (Sort op = 0; op < dialect_.operator_count(); ++op) {
    std::set<std::string> atoms;
    if (single(op) != nullptr) add_atoms(single(op)->stencil, atoms);
    for (const std::string& atom : atoms) ++holders[atom];
  }
  std::set<std::string> own;
  add_atoms(shape.stencil, own);
  return std::ranges::any_of(own, [&](const std::string& atom) {
    return holders[atom] == 1 || 2 * holders[atom] <= singles_.size();
  });
}

std::optional<Sort> Shapes::find_hollow(const Value& reply, const Tree& tree) const {
  const auto holds_operand = operand_test(tree);
  const auto is_hollow = [&](const Binding& binding) {
    return binding.hole != nullptr && !holds_operand(*binding.hole);
  };
  for (std::vector<const Value*> pending = {&expression_in(reply)}; !pending.empty();) {
    const Value& value = *pending.back();
    pending.pop_back();
    // A lone name may be a call with no receiver, and so look like a member with a hole.
    if (std::vector<Binding> name; matches(anatomy_.leaf, value, {ignored_}, name)) continue;
    for (const Value& item : value.items) pending.push_back(&item);
    std::optional<Sort> hollow;
    bool is_whole = false;
    for (const Node& node : tree.nodes()) {
      const Shape* shape = is_operator(node.sort) ? single(node.sort) : nullptr;
      std::vector<Binding> bindings;
      if (shape == nullptr || !matches(shape->stencil, value, {ignored_}, bindings)) continue;
      // `T :: name` may have the shape of `_ :: name`, with its token in the hole.
      const bool has_a_gap = std::ranges::any_of(bindings, is_hollow);
      is_whole = is_whole || (!has_a_gap && shape->stencil.kind != Stencil::Kind::Hole);
      if (has_a_gap && !hollow && is_distinctive(*shape)) hollow = node.sort;
    }
    if (hollow && !is_whole) return hollow;
  }
  return std::nullopt;
}

/// How often one operator's reply matches the shape of another, or of a lone operand.
std::size_t Shapes::count_confusions() const {
  std::size_t count = 0;
  std::vector<Binding> bindings;
  for (const Specimen& specimen : singles_) {
    const Value& value = expression_in(specimen.first);
    if (matches(anatomy_.leaf, value, {ignored_}, bindings)) ++count;
    for (Sort op = 0; op < dialect_.operator_count(); ++op) {
      const Shape* shape = single(op);
      if (shape != nullptr && matches(shape->stencil, value, {ignored_}, bindings)) ++count;
      bindings.clear();
    }
  }
  return count;
}

bool Shapes::ignore(const Fields& fields) {
  if (needed_.contains(fields)) return false;
  const Fields before = ignored_;
  ignored_.insert(fields.begin(), fields.end());
  if (ignored_.size() == before.size() || count_confusions() <= confusions_) return true;
  ignored_ = before;
  needed_.insert(fields);
  return false;
}

const Shape* Shapes::single(Sort op) const {
  return by_top_[op].empty() ? nullptr : &by_top_[op].front();
}

bool Shapes::differs_in_parentheses(Sort op) const {
  return std::ranges::any_of(by_top_[op], [&](const Shape& shape) {
    return &shape != single(op) && shape.fragment.operator_count() == 1 &&
           shape.fragment[shape.fragment.root()].parentheses > 0;
  });
}

std::vector<std::vector<Sort>> Shapes::synonyms() const {
  std::vector<std::vector<Sort>> sets;
  std::vector<bool> taken(singles_.size());
  for (std::size_t i = 0; i < singles_.size(); ++i) {
    const Tree& own = singles_[i].fragment;
    std::vector<Sort> set = {own[own.root()].sort};
    if (const Shape* shape = single(set[0]);
        shape != nullptr && shape->stencil.kind == Stencil::Kind::Hole) {
      set.push_back(kName);
    }
    for (std::size_t j = i + 1; j < singles_.size() && !taken[i]; ++j) {
      const Tree& other = singles_[j].fragment;
      if (fit(singles_[j].first, own) == Fit::No || fit(singles_[i].first, other) == Fit::No) {
        continue;
      }
      set.push_back(other[other.root()].sort);
      taken[j] = true;
    }
    if (set.size() > 1) sets.push_back(std::move(set));
  }
  return sets;
}

}  // namespace fixity
