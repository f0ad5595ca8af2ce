#include "parsers/core/document.h"

#include <fmt/core.h>

// Compiled in, not linked: fuzz targets may use no prebuilt C++ library. Its assertions fire on
// some malformed files that it goes on to reject properly.
#define TOML_HEADER_ONLY 1
#define TOML_ENABLE_FORMATTERS 0
#define TOML_ASSERT(condition) static_cast<void>(0)
#undef NDEBUG
#include <toml++/toml.h>

#include <algorithm>

#include "parsers/core/characters.h"
#include "parsers/core/failure.h"
#include "parsers/core/suggestion.h"
#include "parsers/core/text_file.h"
#include "parsers/core/unicode.h"

namespace fixity {
namespace {

constexpr int kMaxNesting = 16;

Entry convert(const toml::node& node, std::string_view key, std::string_view file, int depth) {
  Entry entry{.key = std::string(key), .file = std::string(file), .line = node.source().begin.line};
  if (depth > kMaxNesting) entry.refuse("values are nested too deeply");
  if (const auto* text = node.as_string()) {
    entry.type = Entry::Type::Text;
    entry.string = text->get();
  } else if (const auto* integer = node.as_integer()) {
    entry.type = Entry::Type::Integer;
    entry.integer = integer->get();
  } else if (const auto* boolean = node.as_boolean()) {
    entry.type = Entry::Type::Boolean;
    entry.integer = boolean->get() ? 1 : 0;
  } else if (const auto* list = node.as_array()) {
    entry.type = Entry::Type::List;
    for (const toml::node& item : *list)
      entry.entries.push_back(convert(item, key, file, depth + 1));
  } else if (const auto* section = node.as_table()) {
    entry.type = Entry::Type::Section;
    for (const auto& [name, value] : *section) {
      entry.entries.push_back(convert(value, name.str(), file, depth + 1));
    }
    std::ranges::stable_sort(entry.entries, {}, &Entry::line);
  }
  return entry;
}

const Entry* find_typed(const Entry& section, std::string_view name, Entry::Type type,
                        std::string_view what) {
  const Entry* entry = section.find(name);
  if (entry != nullptr && entry->type != type) {
    entry->refuse(fmt::format("`{}` must be {}", name, what));
  }
  return entry;
}

/// Names a pasted look-alike at the place of a syntax error, where toml++ shows only its code.
std::string character_hint(std::string_view text, toml::source_position position) {
  const auto lines = split_lines(text);
  if (position.line == 0 || position.line > lines.size()) return "";
  std::string_view rest = lines[position.line - 1];
  for (std::size_t column = 1; column < position.column && !rest.empty(); ++column) {
    rest.remove_prefix(first_character(rest).bytes);
  }
  if (rest.empty() || first_character(rest).code < 0x80) return "";
  return "; that is " + name_character(rest);
}

/// toml++ recurses once for each dot of a key, so a long enough key would overflow the stack.
void check_before_parsing(std::string_view text, std::string_view file) {
  constexpr std::ptrdiff_t kMostDots = 1000;
  std::size_t number = 0;
  for (const std::string_view line : split_lines(text)) {
    ++number;
    if (const auto bad = find_invalid_utf8(line)) {
      throw Failure(fmt::format("{}:{}: {}; save the file as UTF-8", file, number,
                                name_character(line.substr(*bad))));
    }
    const std::size_t first_equals = line.find('=');
    const std::string_view value =
        first_equals == std::string_view::npos ? "" : trim(line.substr(first_equals + 1));
    const bool is_text = value.starts_with('"') && is_word(trim(line.substr(0, first_equals)));
    if (!is_text && std::ranges::count(line, '.') > kMostDots) {
      throw Failure(fmt::format("{}:{}: values are nested too deeply", file, number));
    }
  }
}

}  // namespace

void Entry::refuse(std::string_view cause) const {
  throw Failure(fmt::format("{}:{}: {}", file, std::max(line, 1U), cause));
}

const Entry* Entry::find(std::string_view name) const {
  const auto found = std::ranges::find(entries, name, &Entry::key);
  return found == entries.end() ? nullptr : &*found;
}

void Entry::allow_keys(std::initializer_list<std::string_view> keys) const {
  for (const Entry& entry : entries) {
    if (std::ranges::find(keys, entry.key) != keys.end()) continue;
    const std::string hint = did_you_mean(entry.key, {keys.begin(), keys.end()});
    entry.refuse(fmt::format("unknown key `{}`{}", excerpt(entry.key),
                             hint.empty() ? "; the keys here are " + join(keys, ", ") : hint));
  }
}

std::string Entry::text(std::string_view name, std::string_view otherwise) const {
  const Entry* entry = find_typed(*this, name, Type::Text, "a string in quotes");
  return entry == nullptr ? std::string(otherwise) : entry->string;
}

std::string Entry::required_text(std::string_view name) const {
  if (find(name) == nullptr) refuse(fmt::format("the key `{}` is missing", name));
  return text(name);
}

bool Entry::flag(std::string_view name, bool otherwise) const {
  const Entry* entry = find_typed(*this, name, Type::Boolean, "true or false");
  return entry == nullptr ? otherwise : entry->integer != 0;
}

std::int64_t Entry::number(std::string_view name, std::int64_t otherwise) const {
  const Entry* entry = find_typed(*this, name, Type::Integer, "a whole number");
  return entry == nullptr ? otherwise : entry->integer;
}

std::vector<Written> Entry::written(std::string_view name) const {
  std::vector<Written> result;
  const Entry* list = find_typed(*this, name, Type::List, "a list of strings, in [ ]");
  if (list == nullptr) return result;
  for (const Entry& item : list->entries) {
    if (item.type != Type::Text) item.refuse(fmt::format("`{}` must hold only strings", name));
    result.push_back({.text = item.string, .line = item.line});
  }
  return result;
}

std::vector<std::string> Entry::texts(std::string_view name) const {
  std::vector<std::string> result;
  for (Written& item : written(name)) result.push_back(std::move(item.text));
  return result;
}

std::optional<std::size_t> Entry::choice(std::string_view name,
                                         const std::vector<std::string>& choices) const {
  const Entry* entry = find_typed(*this, name, Type::Text, "one of " + join(choices, ", "));
  if (entry == nullptr) return std::nullopt;
  const auto found = std::ranges::find(choices, entry->string);
  if (found == choices.end()) {
    entry->refuse(fmt::format("`{}` must be one of {}, not `{}`{}", name, join(choices, ", "),
                              excerpt(entry->string), did_you_mean(entry->string, choices)));
  }
  return static_cast<std::size_t>(found - choices.begin());
}

const std::vector<Entry>& Entry::sections(std::string_view name) const {
  static const std::vector<Entry> none;
  const std::string what = fmt::format("written as [[{}]]", name);
  const Entry* list = find_typed(*this, name, Type::List, what);
  if (list == nullptr) return none;
  for (const Entry& item : list->entries) {
    if (item.type != Type::Section) item.refuse(fmt::format("`{}` must be {}", name, what));
  }
  return list->entries;
}

const Entry* Entry::section(std::string_view name) const {
  return find_typed(*this, name, Type::Section, fmt::format("written as [{}]", name));
}

Entry read_document(std::string_view text, std::string_view file, int newest_format) {
  check_before_parsing(text, file);
  Entry document;
  try {
    document = convert(toml::parse(text), "", file, 0);
  } catch (const toml::parse_error& error) {
    const toml::source_position position = error.source().begin;
    throw Failure(fmt::format("{}:{}:{}: not valid TOML: {}{}", file, position.line,
                              position.column, printable(error.description()),
                              character_hint(text, position)));
  }
  const std::int64_t format = document.number("format", 1);
  if (format > newest_format) {
    document.find("format")->refuse(
        fmt::format("this file has format version {}, which is newer than this fixity reads "
                    "(up to {}); upgrade fixity",
                    format, newest_format));
  }
  if (format < 1) document.find("format")->refuse("format versions start at 1");
  return document;
}

std::string toml_string(std::string_view text) {
  std::string result = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\') {
      result += {'\\', c};
    } else if (c == '\n') {
      result += "\\n";
    } else if ((c >= 0 && c < ' ') || c == '\x7F') {
      result += fmt::format("\\u{:04X}", static_cast<int>(c));
    } else {
      result += c;
    }
  }
  return result + "\"";
}

std::string toml_block(std::string_view text) {
  const bool literal = text.ends_with('\n') && text.find("'''") == std::string_view::npos &&
                       std::ranges::none_of(text, [](char c) {
                         return (c >= 0 && c < ' ' && c != '\n') || c == '\x7F';
                       });
  return literal ? fmt::format("'''\n{}'''", text) : toml_string(text);
}

std::string toml_list(std::string_view key, const std::vector<std::string>& texts) {
  constexpr std::size_t kWidth = 96;
  std::vector<std::string> items;
  items.reserve(texts.size());
  for (const std::string& text : texts) items.push_back(toml_string(text));
  std::string result = fmt::format("{} = [{}]\n", key, join(items, ", "));
  if (result.size() <= kWidth) return result;
  result = fmt::format("{} = [", key);
  std::size_t column = kWidth;
  for (const std::string& item : items) {
    if (column + item.size() + 2 > kWidth) {
      result += "\n ";
      column = 1;
    }
    result += " " + item + ",";
    column += item.size() + 2;
  }
  return result + "\n]\n";
}

}  // namespace fixity
