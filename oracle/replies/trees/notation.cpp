#include "oracle/replies/trees/notation.h"

#include <algorithm>
#include <map>

#include "parsers/text/characters.h"

namespace fixity {
namespace {

class NotationFinder {
 public:
  explicit NotationFinder(const Calibration& calibration) : calibration_(calibration) {}

  Notation find(std::span<const Variants> all) {
    for (const Variants& variants : all) find_quotations(variants);
    for (const Variants& variants : all) find_positions(variants);
    // A reply such as `{"f": ["x"]}` has an operand as the name of a field. That is assumed to be
    // possible until the replies show otherwise.
    notation_.name_fields = {kAsField};
    std::unordered_set<Field> name_fields;
    // A lone name is also the whole input, which a reply may quote.
    for (const Variants& variants : all.subspan(1)) find_name_fields(variants, name_fields);
    notation_.name_fields = std::move(name_fields);
    find_frame(all[0]);
    if (notation_.name_fields.empty()) find_leaf(all[0].plain, all[1].plain);
    std::size_t depth = SIZE_MAX;
    for (const Variants& variants : all) depth = std::min(depth, depth_of_meeting(variants.plain));
    // The operands may meet in a list of the operator's node.
    notation_.depth = depth == SIZE_MAX ? 0 : std::max<std::size_t>(depth, 2) - 2;
    for (const Variants& variants : all) {
      find_stock_words(variants.plain);
      find_stock_words(variants.renamed);
    }
    return std::move(notation_);
  }

 private:
  /// The words of the reply, as if they were those of a reply to `named`.
  std::vector<Word> words(const Specimen& specimen, const Specimen& named) {
    if (!specimen.reply.accepted()) return {};
    const RawTree raw = raw_tree_of(calibration_, specimen.exchange());
    std::vector<Word> all = words_of(notation_, raw, operands_of(calibration_, named.tree));
    for (Word& word : all) word.text = {};
    return all;
  }
  std::vector<Word> words(const Specimen& specimen) { return words(specimen, specimen); }

  void find_quotations(const Variants& variants) {
    const auto is_wide = [](std::string_view text) {
      return trim(text).find("   ") != std::string_view::npos;
    };
    if (calibration_.kind == SubjectKind::Grammar || !variants.spaced.reply.accepted()) return;
    const RawTree raw = raw_tree_of(calibration_, variants.spaced.exchange());
    for (const RawTree::Item& item : std::span(&raw.root(), raw.root().size)) {
      if (is_wide(raw.text(item)) &&
          variants.plain.reply.text.find(raw.text(item)) == std::string::npos) {
        notation_.quotations.insert(field_named(raw.key(item)));
      }
    }
  }

  /// Counters and addresses move as well.
  void find_positions(const Variants& variants) {
    if (!variants.spaced.reply.accepted()) return;
    std::map<Field, std::array<std::vector<Trait>, 2>> numbers;
    for (const Specimen* specimen : {&variants.plain, &variants.spaced}) {
      for (const Word& word : words(*specimen)) {
        if (word.kind != Word::Kind::Number) continue;
        numbers[word.spot].at(specimen == &variants.plain ? 0 : 1).push_back(word.trait);
      }
    }
    for (const auto& [spot, both] : numbers) {
      if (both[0] != both[1]) notation_.positions.insert(spot);
    }
  }

  /// A field holds names if more operands in the input put more of them there. `type: "a"` once in
  /// every reply is no name.
  void find_name_fields(const Variants& variants, std::unordered_set<Field>& fields) {
    if (!variants.renamed.reply.accepted()) return;
    std::map<std::pair<Field, std::size_t>, int> gains;
    for (const Specimen* specimen : {&variants.plain, &variants.renamed}) {
      for (const Word& word : words(*specimen, variants.plain)) {
        if (word.operand == Word::kNoOperand) continue;
        gains[{word.field, word.operand}] += specimen == &variants.plain ? 1 : -1;
      }
    }
    for (const auto& [where, gain] : gains) {
      if (gain > 0) fields.insert(where.first);
    }
  }

  void find_frame(const Variants& lone) {
    const std::vector<Word> renamed = words(lone.renamed, lone.plain);
    for (const Word& word : words(lone.plain)) {
      if (std::ranges::count(renamed, word.path, &Word::path) > 0) {
        notation_.frame.insert(word.path);
      }
    }
  }

  /// In replies with no names, such as `Add(Name, Name)`, finds the word for an operand: the
  /// innermost one that comes once more for each more operand. The wrap may have that word too, but
  /// there it keeps its place.
  void find_leaf(const Specimen& lone, const Specimen& several) {
    const std::vector<Word> few = words(lone);
    const std::vector<Word> many = words(several);
    const auto more = std::ssize(operands_of(calibration_, several.tree)) - 1;
    const auto count = [](const std::vector<Word>& in, const Word& word) {
      return std::ranges::count(in, word.trait, &Word::trait);
    };
    const auto leaf = std::find_if(few.rbegin(), few.rend(), [&](const Word& word) {
      return word.kind != Word::Kind::Open && word.kind != Word::Kind::Close &&
             count(many, word) == count(few, word) + more &&
             (count(few, word) == 1 || std::ranges::count(many, word.path, &Word::path) == 0);
    });
    if (leaf == few.rend()) return;
    notation_.leaf = leaf->trait;
    notation_.frame.erase(leaf->path);
  }

  /// How many nodes hold all of its operands, if it has several.
  std::size_t depth_of_meeting(const Specimen& specimen) {
    std::size_t meeting = SIZE_MAX;
    std::size_t least = SIZE_MAX;  // Since the first operand.
    std::size_t depth = 0;
    std::size_t first = Word::kNoOperand;
    for (const Word& word : words(specimen)) {
      if (word.kind == Word::Kind::Open) ++depth;
      if (word.kind == Word::Kind::Close) --depth;
      if (first != Word::kNoOperand) least = std::min(least, depth);
      if (word.in_frame || word.operand == Word::kNoOperand ||
          !notation_.name_fields.contains(word.field)) {
        continue;
      }
      if (first == Word::kNoOperand) first = word.operand;
      if (word.operand != first) meeting = std::min(least, depth);
    }
    return meeting;
  }

  void find_stock_words(const Specimen& specimen) {
    if (!specimen.reply.accepted()) return;
    const RawTree raw = raw_tree_of(calibration_, specimen.exchange());
    const std::vector<std::string> names = operands_of(calibration_, specimen.tree);
    for (const Word& word : words_of(notation_, raw, names)) {
      if (word.kind == Word::Kind::Text && !word.in_frame && word.operand == Word::kNoOperand) {
        notation_.stock_words.insert(word.trait);
      }
    }
    for (const RawTree::Item& item : std::span(&raw.root(), raw.root().size)) {
      const auto is_key = [&](const auto& name) { return equal_in_any_case(name, raw.key(item)); };
      if (std::ranges::none_of(names, is_key)) {
        notation_.stock_words.insert(mix(kAsField, field_named(raw.key(item))));
      }
    }
  }

  const Calibration& calibration_;
  Notation notation_;
};

}  // namespace

Notation find_notation(const Calibration& calibration, std::span<const Variants> all) {
  return NotationFinder(calibration).find(all);
}

}  // namespace fixity
