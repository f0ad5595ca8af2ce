#include "oracle/replies/trees/portraits.h"

#include <algorithm>
#include <bit>
#include <iterator>
#include <utility>

namespace fixity {
namespace {

/// Sorted, as all lists in this file are, and with each as often as it comes.
std::vector<Trait> traits_in(const Calibration& calibration, const Specimen& specimen) {
  std::vector<Trait> traits;
  if (!specimen.reply.accepted()) return traits;
  for (const Sighting& seen : read(calibration, specimen.exchange(), Sightings::All).sightings) {
    traits.push_back(seen.trait);
  }
  return traits;
}

std::size_t node_of(const Tree& tree, Sort op) {
  return static_cast<std::size_t>(std::ranges::find(tree.nodes(), op, &Node::sort) -
                                  tree.nodes().begin());
}

/// For each operand of the specimen, its slot in the operator. Those of a list that houses the
/// operator have none.
std::vector<SlotSet> slots_of_operands(const Calibration& calibration, const Tree& tree, Sort op) {
  const std::vector<std::size_t> children = tree.children(node_of(tree, op));
  std::vector<SlotSet> slots;
  for (const std::size_t leaf : shown_leaves(calibration, tree)) {
    const auto child = std::ranges::find(children, leaf);
    slots.push_back(child == children.end() ? 0 : SlotSet{1} << (child - children.begin()));
  }
  return slots;
}

/// The traits that lie over just the operator's own operands, less those in `known`. One that
/// `known` has once and the reply twice counts once.
std::vector<Mark> marks_in(const Calibration& calibration, const Specimen& specimen, Sort op,
                           const std::vector<Trait>& known) {
  const std::vector<SlotSet> slots = slots_of_operands(calibration, specimen.tree, op);
  std::vector<Mark> seen;
  for (const Sighting& sighting :
       read(calibration, specimen.exchange(), Sightings::All).sightings) {
    Mark mark{.trait = sighting.trait, .kind = sighting.kind};
    bool is_inside = true;
    for (std::size_t i = 0; i < slots.size(); ++i) {
      if (((sighting.cover >> i) & 1U) == 0) continue;
      mark.over |= slots[i];
      is_inside = is_inside && slots[i] != 0;
    }
    if (is_inside) seen.push_back(mark);
  }
  std::ranges::sort(seen);
  std::vector<Mark> marks;
  for (auto same = seen.begin(); same != seen.end();) {
    const auto end = std::upper_bound(same, seen.end(), *same);
    const auto plain = std::ssize(std::ranges::equal_range(known, same->trait));
    marks.insert(marks.end(), std::min(same + plain, end), end);
    same = end;
  }
  return marks;
}

/// Finds which slots the reply shows, and in what order.
void find_slots(Calibration& calibration, const Specimen& specimen, Sort op) {
  Portrait& portrait = calibration.operators[op];
  const std::vector<Slot>& slots = calibration.dialect->operators[op].slots;
  Reading reading = read(calibration, specimen.exchange());
  std::vector<SlotSet> of_operands = slots_of_operands(calibration, specimen.tree, op);
  portrait.shown = 0;
  for (std::size_t i = 0; i < of_operands.size(); ++i) {
    const auto slot = static_cast<std::size_t>(std::countr_zero(of_operands[i]));
    if (of_operands[i] != 0 &&
        (slots[slot].kind != Slot::Kind::Word || ((reading.found >> i) & 1U) != 0)) {
      portrait.shown |= of_operands[i];
    }
  }
  reading = read(calibration, specimen.exchange());
  of_operands = slots_of_operands(calibration, specimen.tree, op);
  portrait.is_known = std::cmp_equal(std::popcount(reading.found), of_operands.size());
  std::vector<std::pair<std::size_t, std::size_t>> turns;
  for (std::size_t i = 0; i < of_operands.size() && portrait.is_known; ++i) {
    if (of_operands[i] != 0) turns.emplace_back(reading.ranks[i], std::countr_zero(of_operands[i]));
  }
  std::ranges::sort(turns);
  for (const auto& [rank, slot] : turns) portrait.order.push_back(slot);
}

/// What the reply to a lone name has.
struct LoneTraits {
  std::vector<Trait> all;
  /// The traits of the name's own node, such as `line: 1`. Any node may have them, so none is a
  /// mark. The other traits come from what is round the name, and may be marks too: in the wrap
  /// `x = {}`, `a = b` adds a second `Assign`.
  std::vector<Trait> of_operand;
};

LoneTraits lone_traits(const Calibration& calibration, const Specimen& lone, const Specimen& pair) {
  LoneTraits traits{traits_in(calibration, lone)};
  const Reading reading = read(calibration, pair.exchange(), Sightings::All);
  for (const Sighting& seen : reading.sightings) {
    if (seen.cover != reading.found && std::ranges::binary_search(traits.all, seen.trait)) {
      traits.of_operand.push_back(seen.trait);
    }
  }
  return traits;
}

void find_marks(Calibration& calibration, const Variants& variants, Sort op,
                const LoneTraits& lone) {
  std::vector<Trait> known = lone.all;
  // `(yield a)` and `[ ... a ]` cannot be asked without what is round them.
  const Tree& tree = variants.plain.tree;
  const Sort top = tree[tree.root()].sort;
  if (top != op) {
    for (const Mark& mark : calibration.operators[top].marks) known.push_back(mark.trait);
  }
  for (const auto& [trait, use] : calibration.traits) {
    if (tree.pair_count() > 0 && use.shows_parentheses) known.push_back(trait);
  }
  std::ranges::sort(known);
  std::vector<Mark> marks = marks_in(calibration, variants.plain, op, known);
  for (const Specimen* other : {&variants.renamed, &variants.spaced}) {
    if (!other->reply.accepted()) continue;
    std::vector<Mark> steady;
    std::ranges::set_intersection(marks, marks_in(calibration, *other, op, known),
                                  std::back_inserter(steady));
    marks = std::move(steady);
  }
  std::erase_if(
      marks, [&](const Mark& mark) { return std::ranges::count(lone.of_operand, mark.trait) > 0; });
  calibration.operators[op].marks = std::move(marks);
}

SortSet owners_of_all(const Calibration& calibration, const std::vector<Mark>& marks) {
  SortSet owners = ~SortSet();
  for (const Mark& mark : marks) owners &= calibration.traits.at(mark.trait).owners;
  return owners;
}

/// An operator's lookalikes are those that have all of its marks. A number such as `kind: 40` may
/// name an operator or merely count nodes, so numbers tell two operators apart only if their words
/// are the same.
void find_lookalikes(Calibration& calibration, std::span<const Sort> sorts) {
  std::vector<SortSet> by_words(calibration.operators.size());
  for (const Sort op : sorts) {
    std::vector<Mark> words = calibration.operators[op].marks;
    std::erase_if(words, [](const Mark& mark) { return mark.kind == TraitKind::Number; });
    by_words[op] = owners_of_all(calibration, words);
  }
  for (const Sort op : sorts) {
    Portrait& portrait = calibration.operators[op];
    portrait.lookalikes = owners_of_all(calibration, portrait.marks);
    for (const Sort other : sorts) {
      if (by_words[op][other] && !by_words[other][op]) portrait.lookalikes.set(other);
    }
  }
}

}  // namespace

void note_parentheses(Calibration& calibration, const Specimen& plain, const Specimen& dressed) {
  if (!plain.reply.accepted() || !dressed.reply.accepted()) return;
  std::vector<Trait> differences;
  std::ranges::set_symmetric_difference(traits_in(calibration, plain),
                                        traits_in(calibration, dressed),
                                        std::back_inserter(differences));
  for (const Trait trait : differences) {
    calibration.traits[trait] = {.is_plain = true, .shows_parentheses = true};
  }
}

void draw_portraits(Calibration& calibration, std::span<const Variants> all,
                    std::span<const Sort> sorts) {
  const LoneTraits lone = lone_traits(calibration, all[0].plain, all[1].plain);
  for (const Trait trait : lone.all) calibration.traits[trait].is_plain = true;
  for (const bool confined : {false, true}) {
    for (std::size_t i = 0; i < sorts.size(); ++i) {
      if (calibration.dialect->operators[sorts[i]].confined != confined) continue;
      find_slots(calibration, all[i + 1].plain, sorts[i]);
      if (calibration.operators[sorts[i]].is_known) {
        find_marks(calibration, all[i + 1], sorts[i], lone);
      }
    }
  }
  for (const Sort op : sorts) {
    for (const Mark& mark : calibration.operators[op].marks) {
      calibration.traits[mark.trait].owners.set(op);
    }
  }
  find_lookalikes(calibration, sorts);
}

void note_other_length(Calibration& calibration, Sort op, const Specimen& specimen) {
  std::vector<Trait> own;
  for (const Mark& mark : calibration.operators[op].marks) own.push_back(mark.trait);
  std::vector<Trait> more;
  std::ranges::set_difference(traits_in(calibration, specimen), own, std::back_inserter(more));
  for (const Trait trait : more) calibration.traits[trait].is_plain = true;
}

void note_literal(Calibration& calibration, const std::string& text, const Specimen& plain,
                  std::span<const Specimen, 2> sides) {
  if (!sides[0].reply.accepted() || !sides[1].reply.accepted()) return;
  const std::vector<Trait> known = traits_in(calibration, plain);
  const std::vector<Trait> on_the_right = traits_in(calibration, sides[1]);
  for (const Sighting& seen : read(calibration, sides[0].exchange(), Sightings::All).sightings) {
    if ((seen.kind != TraitKind::Word && seen.kind != TraitKind::Number) ||
        std::ranges::binary_search(known, seen.trait) ||
        !std::ranges::binary_search(on_the_right, seen.trait)) {
      continue;
    }
    TraitUse& use = calibration.traits[seen.trait];
    use.is_plain = use.shows_literal = true;
    calibration.literals[text].push_back(seen.trait);
  }
}

std::vector<std::vector<Sort>> synonyms(const Calibration& calibration) {
  std::vector<std::vector<Sort>> sets;
  for (Sort op = 0; op < calibration.dialect->operator_count(); ++op) {
    const Portrait& own = calibration.operators[op];
    if (!own.is_known || calibration.dialect->is_operand(op)) continue;
    auto set = std::ranges::find_if(sets, [&](const std::vector<Sort>& others) {
      const Portrait& other = calibration.operators[others.back()];
      return other.marks == own.marks && other.shown == own.shown;
    });
    if (set == sets.end()) {
      set = sets.emplace(set);
      if (own.marks.empty() && std::has_single_bit(own.shown)) set->push_back(kName);
    }
    set->push_back(op);
  }
  std::erase_if(sets, [](const std::vector<Sort>& set) { return set.size() < 2; });
  return sets;
}

}  // namespace fixity
