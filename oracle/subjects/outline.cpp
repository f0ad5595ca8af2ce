#include "oracle/subjects/value.h"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <optional>
#include <utility>

#include "parsers/core/characters.h"

namespace fixity {
namespace {

constexpr std::size_t kMaxNesting = 1000;

/// Builds values from the inside out. The bottom of the stack holds the top-level items.
class Builder {
 public:
  bool add(Value::Type type, std::string text) {
    open_.back().items.push_back(
        {.type = type, .key = std::exchange(key_, {}), .text = std::move(text)});
    return true;
  }

  bool open(Value::Type type) {
    open_.push_back({.type = type, .key = std::exchange(key_, {})});
    open_.back().items.reserve(6);
    return open_.size() <= kMaxNesting;
  }

  bool close() {
    if (open_.size() == 1) return false;
    Value done = std::move(open_.back());
    open_.pop_back();
    open_.back().items.push_back(std::move(done));
    return true;
  }

  void name_next(std::string key) { key_ = std::move(key); }

  std::optional<Value> finish() {
    if (open_.size() != 1) return std::nullopt;
    return std::move(open_[0].items.size() == 1 ? open_[0].items[0] : open_[0]);
  }

 private:
  std::vector<Value> open_ = {Value{.type = Value::Type::List}};
  std::string key_;
};

/// nlohmann::json's SAX interface.
struct JsonEvents {
  Builder& builder;

  [[nodiscard]] bool null() const { return builder.add(Value::Type::Text, "null"); }
  [[nodiscard]] bool boolean(bool value) const {
    return builder.add(Value::Type::Text, value ? "true" : "false");
  }
  [[nodiscard]] bool number_integer(std::int64_t value) const {
    return builder.add(Value::Type::Number, std::to_string(value));
  }
  [[nodiscard]] bool number_unsigned(std::uint64_t value) const {
    return builder.add(Value::Type::Number, std::to_string(value));
  }
  [[nodiscard]] bool number_float(double /*value*/, const std::string& text) const {
    return builder.add(Value::Type::Number, text);
  }
  [[nodiscard]] bool string(const std::string& text) const {
    return builder.add(Value::Type::Text, text);
  }
  static bool binary(const nlohmann::json::binary_t& /*bytes*/) { return false; }
  [[nodiscard]] bool start_object(std::size_t /*size*/) const {
    return builder.open(Value::Type::Record);
  }
  [[nodiscard]] bool start_array(std::size_t /*size*/) const {
    return builder.open(Value::Type::List);
  }
  [[nodiscard]] bool end_object() const { return builder.close(); }
  [[nodiscard]] bool end_array() const { return builder.close(); }
  [[nodiscard]] bool key(const std::string& text) const {
    builder.name_next(text);
    return true;
  }
  static bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                          const std::exception& /*error*/) {
    return false;
  }
};

std::optional<Value> read_json(std::string_view reply) {
  Builder builder;
  JsonEvents events{builder};
  if (!nlohmann::json::sax_parse(reply.begin(), reply.end(), &events)) return std::nullopt;
  return builder.finish();
}

/// Which characters give the reply its structure.
enum class Brackets : std::uint8_t {
  All,
  Round,           ///< `([ a b)` has the head `[`.
  RoundWithHeads,  ///< `(( f x)` has the head `(`.
};

class BracketReader {
 public:
  BracketReader(std::string_view text, Brackets brackets)
      : rest_(text),
        openers_(brackets == Brackets::All ? "([{" : "("),
        closers_(brackets == Brackets::All ? ")]}" : ")"),
        heads_(brackets == Brackets::RoundWithHeads) {}

  std::optional<Value> read() {
    for (rest_ = trim(rest_); !rest_.empty(); rest_ = trim(rest_)) {
      if (!read_item()) return std::nullopt;
    }
    return builder_.finish();
  }

 private:
  [[nodiscard]] bool next_is(std::string_view set) const {
    return !rest_.empty() && set.find(rest_[0]) != std::string_view::npos;
  }

  std::string_view take(std::size_t length) {
    const std::string_view taken = rest_.substr(0, length);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  /// A comma directly after an item only separates; one that stands alone is an atom.
  void skip_separator() {
    if (next_is(",")) take(1);
  }

  bool read_item() {
    if (next_is(closers_)) {
      take(1);
      skip_separator();
      return builder_.close();
    }
    if (next_is(openers_)) {
      take(1);
      const bool opened = builder_.open(Value::Type::List);
      if (heads_ && rest_.starts_with("( ")) builder_.add(Value::Type::Text, std::string(take(1)));
      return opened;
    }
    const auto word = static_cast<std::size_t>(std::ranges::find_if_not(rest_, is_word_character) -
                                               rest_.begin());
    const std::string_view after = rest_.substr(word);
    if (word > 0 && is_letter(rest_[0]) &&
        (after.starts_with(": ") ||
         (after.starts_with('=') && after.size() > 1 && !is_space(after[1]) && after[1] != '='))) {
      builder_.name_next(std::string(take(word)));
      take(1);
      return true;
    }
    return read_atom();
  }

  [[nodiscard]] std::size_t quoted_length() const {
    if (!next_is("\"'")) return 0;
    for (std::size_t i = 1; i < rest_.size(); i += rest_[i] == '\\' ? 2U : 1U) {
      if (rest_[i] == rest_[0]) return i + 1;
    }
    return 0;
  }

  bool read_atom() {
    std::string_view atom = take(quoted_length());
    if (!atom.empty()) {
      skip_separator();
      return builder_.add(Value::Type::Text, std::string(atom.substr(1, atom.size() - 2)));
    }
    const auto* end = std::ranges::find_if(rest_, [&](char c) {
      return is_space(c) || openers_.find(c) != std::string_view::npos ||
             closers_.find(c) != std::string_view::npos;
    });
    atom = take(static_cast<std::size_t>(end - rest_.begin()));
    const bool is_name = !atom.empty() && is_letter(atom.front()) && is_word_character(atom.back());
    if (atom.size() > 1 && atom.ends_with(',')) atom.remove_suffix(1);
    // `Add(a, b)` and `Expr::Add { left: a }` are lists with a head.
    if (is_name && (next_is(openers_) || (rest_.starts_with(" { ") && openers_.size() > 1))) {
      take(rest_[0] == ' ' ? 2 : 1);
      if (!builder_.open(Value::Type::List)) return false;
    }
    return builder_.add(
        std::ranges::all_of(atom, is_digit) ? Value::Type::Number : Value::Type::Text,
        std::string(atom));
  }

  std::string_view rest_;
  std::string_view openers_;
  std::string_view closers_;
  bool heads_;
  Builder builder_;
};

}  // namespace

Value read_value(std::string_view reply) {
  const bool is_sexpr = reply.starts_with('(');
  if (auto value = is_sexpr ? std::nullopt : read_json(reply)) return std::move(*value);
  // Python prints tuples in round brackets and lists in square ones, with commas in both.
  const bool has_commas =
      reply.find("', ") != std::string_view::npos || reply.find("), ") != std::string_view::npos;
  for (const Brackets brackets : {Brackets::All, Brackets::Round, Brackets::RoundWithHeads}) {
    if (brackets == Brackets::All && is_sexpr && !has_commas) continue;
    if (auto value = BracketReader(reply, brackets).read()) return std::move(*value);
  }
  return {.text = std::string(reply)};
}

}  // namespace fixity
