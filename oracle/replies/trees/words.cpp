#include "oracle/replies/trees/words.h"

#include <algorithm>

#include "oracle/hash.h"
#include "parsers/text/characters.h"

namespace fixity {
namespace {

/// A run of letters and digits, a run of other symbols, or one bracket.
std::size_t first_word_length(std::string_view text) {
  const auto stands_alone = [](char c) {
    return c == '(' || c == ')' || c == '[' || c == ']' || c == '{' || c == '}' || c == ',';
  };
  if (stands_alone(text[0])) return 1;
  const bool of_letters = is_word_character(text[0]);
  const auto* end = std::ranges::find_if(text, [&](char c) {
    return of_letters ? !is_word_character(c)
                      : is_word_character(c) || is_space(c) || stands_alone(c);
  });
  return static_cast<std::size_t>(end - text.begin());
}

class WordCutter {
 public:
  WordCutter(const Notation& notation, const RawTree& raw, std::span<const std::string> operands)
      : notation_(notation), raw_(raw), operands_(operands) {}

  std::vector<Word> cut() {
    words_.reserve(std::size_t{raw_.root().size} * 2);
    words_.push_back({.kind = Word::Kind::Open, .in_frame = true});
    Holder top;
    add_item(raw_.root(), 0, top);
    words_.emplace_back();
    return std::move(words_);
  }

 private:
  /// The node whose items are being cut.
  struct Holder {
    std::uint64_t path = 0;
    bool in_frame = true;
    Field field = kNoField;  ///< The nearest one at or above it.
    std::uint64_t numbers = 0;
  };

  [[nodiscard]] std::size_t operand_called(std::string_view text) const {
    for (std::size_t i = 0; i < operands_.size(); ++i) {
      if (operands_[i].size() == text.size() && equal_in_any_case(operands_[i], text)) return i;
    }
    return Word::kNoOperand;
  }

  [[nodiscard]] bool has_operand_or_number(std::string_view text) const {
    while (!text.empty()) {
      const std::string_view word = text.substr(0, first_word_length(text));
      if (is_digit(word[0]) || operand_called(word) != Word::kNoOperand) return true;
      text = trim(text.substr(word.size()));
    }
    return false;
  }

  void add(Word word, const Holder& holder) {
    word.in_frame = holder.in_frame && notation_.frame.contains(word.path);
    words_.push_back(word);
  }

  void add_word(std::string_view text, Field field, std::uint64_t path, Field spot,
                const Holder& holder) {
    const bool is_number = spot != kNoField;
    if (is_number && notation_.positions.contains(spot)) return;
    const Trait trait = mix(is_number ? spot : field, stable_hash(text));
    add({.kind = is_number ? Word::Kind::Number : Word::Kind::Text,
         .operand = operand_called(text.ends_with(".0") ? text.substr(0, text.size() - 2) : text),
         .field = field,
         .spot = spot,
         .trait = trait,
         .path = mix(path, trait),
         .text = text},
        holder);
  }

  void add_atom(const RawTree::Item& item, Field field, std::uint64_t path, Holder& holder) {
    std::uint64_t numbers = 0;
    const auto next_spot = [&] {
      return field == kNoField ? mix(holder.field, ++holder.numbers) : mix(field, ++numbers);
    };
    std::string_view text = trim(raw_.text(item));
    if (item.type == RawTree::Type::Number) {
      add_word(text, field, path, next_spot(), holder);
      return;
    }
    const bool stays_whole =
        field != kNoField && !notation_.quotations.contains(field) && !has_operand_or_number(text);
    while (!text.empty()) {
      const std::size_t length = stays_whole ? text.size() : first_word_length(text);
      if (length < text.size() && notation_.quotations.contains(field)) return;
      add_word(text.substr(0, length), field, path, is_digit(text[0]) ? next_spot() : kNoField,
               holder);
      text = trim(text.substr(length));
    }
  }

  void add_item(const RawTree::Item& item, std::uint64_t index, Holder& holder) {
    const std::string_view key = raw_.key(item);
    Field field = field_named(key);
    if (notation_.name_fields.contains(kAsField) && !key.empty() &&
        operand_called(key) != Word::kNoOperand &&
        !notation_.stock_words.contains(mix(kAsField, stable_hash(key)))) {
      add_word(key, kAsField, holder.path, kNoField, holder);
      field = mix(kAsField, kAsField);
    }
    const std::uint64_t path = mix(holder.path, field == kNoField ? index : field);
    if (is_atom(item.type)) {
      add_atom(item, field, path, holder);
      return;
    }
    add({.kind = Word::Kind::Open, .field = field, .trait = field, .path = path, .text = key},
        holder);
    Holder own{path, words_.back().in_frame, field == kNoField ? holder.field : field};
    index = 0;
    for (const auto* inner = &item + 1; inner != &item + item.size; inner += inner->size) {
      add_item(*inner, index++, own);
    }
    words_.emplace_back();
  }

  const Notation& notation_;
  const RawTree& raw_;
  std::span<const std::string> operands_;
  std::vector<Word> words_;
};

}  // namespace

std::uint64_t mix(std::uint64_t a, std::uint64_t b) {
  std::uint64_t x = (a * 0x9E3779B97F4A7C15) + b + 0x632BE59BD9B4E019;
  x = (x ^ (x >> 32U)) * 0xD6E8FEB86659FD93;
  return x ^ (x >> 29U);
}

Field field_named(std::string_view name) { return name.empty() ? kNoField : stable_hash(name); }

std::vector<Word> words_of(const Notation& notation, const RawTree& raw,
                           std::span<const std::string> operands) {
  return WordCutter(notation, raw, operands).cut();
}

}  // namespace fixity
