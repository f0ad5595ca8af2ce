#include "oracle/replies/trees/json_reader.h"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "parsers/text/characters.h"

namespace fixity {
namespace {

class JsonReader {
 public:
  JsonReader(std::string_view text, RawTree& raw) : rest_(text), raw_(raw) {}

  bool read() { return read_value() && trim(rest_).empty(); }

 private:
  bool take(char c) {
    while (!rest_.empty() && is_space(rest_[0])) rest_.remove_prefix(1);
    if (!rest_.starts_with(c)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  /// What follows an opening quote. Valid until the next call.
  std::optional<std::string_view> take_string() {
    std::size_t end = 0;
    bool has_escapes = false;
    for (; end < rest_.size() && rest_[end] != '"'; ++end) {
      if (rest_[end] != '\\') continue;
      has_escapes = true;
      ++end;
    }
    if (end >= rest_.size()) return std::nullopt;
    const std::string_view text = rest_.substr(0, end);
    rest_.remove_prefix(end + 1);
    if (!has_escapes) return text;
    const auto decoded = nlohmann::json::parse('"' + std::string(text) + '"', nullptr, false);
    if (!decoded.is_string()) return std::nullopt;
    return unescaped_ = decoded.get<std::string>();
  }

  bool read_literal() {
    const auto* end = std::ranges::find_if_not(
        rest_, [](char c) { return is_word_character(c) || c == '-' || c == '+' || c == '.'; });
    const std::string_view word(rest_.begin(), end);
    rest_.remove_prefix(word.size());
    if (word == "null" || word == "true" || word == "false") {
      return raw_.add(RawTree::Type::Text, word);
    }
    return !word.empty() && (std::ranges::all_of(word, is_digit) || nlohmann::json::accept(word)) &&
           raw_.add(RawTree::Type::Number, word);
  }

  bool read_key() {
    const std::optional<std::string_view> key = take('"') ? take_string() : std::nullopt;
    if (key) raw_.name_next(*key);
    return key && take(':');
  }

  /// `RawTree::open` limits the depth.
  bool read_items(RawTree::Type type, char closer) {
    if (!raw_.open(type)) return false;
    if (take(closer)) return raw_.close();
    do {
      if ((type == RawTree::Type::Record && !read_key()) || !read_value()) return false;
    } while (take(','));
    return take(closer) && raw_.close();
  }

  bool read_value() {
    if (take('"')) {
      const std::optional<std::string_view> text = take_string();
      return text && raw_.add(RawTree::Type::Text, *text);
    }
    if (take('{')) return read_items(RawTree::Type::Record, '}');
    return take('[') ? read_items(RawTree::Type::List, ']') : read_literal();
  }

  std::string_view rest_;
  RawTree& raw_;
  std::string unescaped_;
};

}  // namespace

bool read_json(std::string_view reply, RawTree& raw) {
  constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
  raw.start();
  return JsonReader(reply.substr(reply.starts_with(kByteOrderMark) ? kByteOrderMark.size() : 0),
                    raw)
             .read() &&
         raw.finish();
}

}  // namespace fixity
