#include "oracle/replies/trees/reading.h"

#include <algorithm>
#include <bit>
#include <tuple>

#include "oracle/replies/trees/spans.h"
#include "oracle/trees/operands.h"
#include "parsers/text/characters.h"

namespace fixity {
namespace {

bool has_a_name_twice(std::span<const std::string> operands) {
  return std::ranges::any_of(operands, [&](const std::string& name) {
    return std::ranges::count_if(
               operands, [&](const auto& other) { return equal_in_any_case(name, other); }) > 1;
  });
}

/// For each word, the operand that it stands for. Without names, those are taken in order.
std::vector<Cover> find_operands(const Notation& notation, std::span<const Word> words,
                                 std::span<const std::string> operands, Reading& reading) {
  std::vector<Cover> covers(words.size());
  const auto is_leaf = [&](const Word& word) {
    return !word.in_frame && word.trait == notation.leaf;
  };
  const bool can_tell = notation.leaf
                            ? std::ranges::count_if(words, is_leaf) == std::ssize(operands)
                            : !has_a_name_twice(operands);
  if (!can_tell) {
    reading.mentioned = ~Cover{0};
    return covers;
  }
  reading.ranks.assign(operands.size(), SIZE_MAX);
  std::size_t leaves = 0;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const Word& word = words[i];
    if (notation.leaf ? !is_leaf(word) : word.in_frame || word.operand == Word::kNoOperand) {
      continue;
    }
    const std::size_t operand = notation.leaf ? leaves++ : word.operand;
    reading.mentioned |= Cover{1} << operand;
    if (notation.leaf ||
        (notation.name_fields.contains(word.field) && !notation.stock_words.contains(word.trait))) {
      reading.found |= covers[i] = Cover{1} << operand;
      reading.ranks[operand] = std::min(reading.ranks[operand], i);
    }
  }
  return covers;
}

/// Gives each `Open` the operands of all that is inside it.
void add_covers_of_nodes(std::span<const Word> words, std::vector<Cover>& covers,
                         Reading& reading) {
  struct OpenNode {
    std::size_t at = 0;
    bool has_overlap = false;
  };
  std::vector<OpenNode> open;
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (words[i].kind == Word::Kind::Open) {
      open.push_back({i});
      continue;
    }
    Cover cover = covers[i];
    if (words[i].kind == Word::Kind::Close) {
      cover = covers[open.back().at];
      reading.repeats = reading.repeats || (open.back().has_overlap && std::popcount(cover) > 1);
      open.pop_back();
    }
    if (cover == 0 || open.empty()) continue;
    if (reading.covers.empty() || reading.covers.back() != cover) reading.covers.push_back(cover);
    if ((covers[open.back().at] & cover) != 0) open.back().has_overlap = true;
    covers[open.back().at] |= cover;
  }
}

void add_sightings(const Calibration& calibration, std::span<const Word> words,
                   std::span<const Cover> covers, Sightings kept, Reading& reading) {
  std::vector<std::size_t> hosts;  // For each open node, the nearest that has an operand.
  std::size_t last_operand = 0;
  for (std::size_t i = 0, depth = 0; i < words.size() && depth <= calibration.notation.depth; ++i) {
    if (words[i].kind != Word::Kind::Open || covers[i] != reading.found || covers[i] == 0) continue;
    reading.top_rank = 2 * i;
    ++depth;
  }
  for (std::size_t i = 0; i < words.size(); ++i) {
    const Word& word = words[i];
    const auto add = [&](Trait trait, std::size_t node, TraitKind kind) {
      const auto use = calibration.traits.find(trait);
      const bool is_known = use != calibration.traits.end();
      const bool could_matter =
          !word.in_frame &&
          (is_known ? use->second.owners.any() || use->second.shows_literal || !use->second.is_plain
                    : kind == TraitKind::Word);
      if (kept == Sightings::ThatMatter && !could_matter) return;
      // A node's field comes before what the node holds.
      reading.sightings.push_back({.trait = trait,
                                   .cover = covers[node],
                                   .rank = (2 * node) + (node == i ? 0 : 1),
                                   .at = i,
                                   .use = is_known ? &use->second : nullptr,
                                   .kind = kind});
    };
    if (word.kind == Word::Kind::Close) {
      hosts.pop_back();
    } else if (word.kind == Word::Kind::Open) {
      hosts.push_back(covers[i] != 0 || i == 0 ? i : hosts.back());
      if (word.field != kNoField) add(word.field, hosts.back(), TraitKind::FieldName);
    } else if (covers[i] != 0) {
      last_operand = i;
      if (word.field != kNoField) add(word.field, i, TraitKind::FieldName);
    } else if (word.kind == Word::Kind::Number) {
      if (2 * hosts.back() >= reading.top_rank) add(word.trait, hosts.back(), TraitKind::Number);
    } else {
      add(word.trait, hosts.back(), TraitKind::Word);
      // With no field, only its side tells `(++ a)` from `(a ++)`.
      if (word.field == kNoField && covers[hosts.back()] != 0) {
        add(mix(word.trait, last_operand > hosts.back() ? 1 : 0), hosts.back(), TraitKind::Side);
      }
    }
  }
}

}  // namespace

std::vector<std::size_t> shown_leaves(const Calibration& calibration, const Tree& tree) {
  std::vector<std::size_t> leaves;
  const Dialect& dialect = *calibration.dialect;
  if (tree.size() == 1 && !is_operator(tree[0].sort) && !dialect.is_operand(tree[0].sort)) {
    return {0};
  }
  for (std::size_t node = 0; node < tree.size(); ++node) {
    for_each_child_reversed(tree, node, [&](std::size_t child, std::size_t position) {
      if (is_operator(tree[child].sort) || is_literal_word(tree, child) ||
          dialect.is_operand(tree[child].sort)) {
        return;
      }
      const Operator& op = dialect.operators[tree[node].sort];
      const auto slot = &op.slot(position, tree[node].arity) - op.slots.data();
      if (((calibration.operators[tree[node].sort].shown >> slot) & 1U) != 0) {
        leaves.push_back(child);
      }
    });
  }
  std::ranges::sort(leaves);
  return leaves;
}

std::vector<std::string> operands_of(const Calibration& calibration, const Tree& tree) {
  const std::size_t sigil = calibration.dialect->lexicon().sigil.size();
  std::vector<std::string> names;
  for (const std::size_t leaf : shown_leaves(calibration, tree)) {
    names.emplace_back(tree.text(leaf).substr(tree[leaf].sort == kName ? sigil : 0));
  }
  return names;
}

RawTree raw_tree_of(const Calibration& calibration, const Exchange& exchange) {
  RawTree raw;
  if (calibration.kind == SubjectKind::Grammar) {
    nest_spans(*calibration.dialect, exchange, raw);
  } else {
    raw.read(exchange.reply);
  }
  return raw;
}

Reading read(const Calibration& calibration, const Exchange& exchange, Sightings kept) {
  const RawTree raw = raw_tree_of(calibration, exchange);
  const std::vector<std::string> operands = operands_of(calibration, exchange.tree);
  if (operands.size() > kMostOperands) return {.mentioned = ~Cover{0}};
  const std::vector<Word> words = words_of(calibration.notation, raw, operands);
  Reading reading{.repeats = calibration.notation.repeats};
  std::vector<Cover> covers = find_operands(calibration.notation, words, operands, reading);
  add_covers_of_nodes(words, covers, reading);
  add_sightings(calibration, words, covers, kept, reading);
  std::ranges::sort(reading.sightings, {},
                    [](const Sighting& s) { return std::tie(s.trait, s.rank, s.at); });
  return reading;
}

}  // namespace fixity
