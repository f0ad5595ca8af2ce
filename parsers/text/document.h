// TOML files, read with toml++. Only document.cpp includes that library, which is slow to compile.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "parsers/text/written.h"

namespace fixity {

/// One value in a TOML file. Each accessor throws a `Failure` with the file and line if the
/// value is not of the type that it asks for.
struct Entry {
  enum class Type : std::uint8_t { Text, Integer, Boolean, List, Section, Other };
  Type type = Type::Other;
  std::string key;
  std::string file;
  std::uint32_t line = 0;
  std::string string;
  std::int64_t integer = 0;  ///< Also 0 or 1 for a boolean.
  std::vector<Entry> entries;

  [[nodiscard]] const Entry* find(std::string_view name) const;
  /// Refuses any other key in this section, and suggests the nearest.
  void allow_keys(std::initializer_list<std::string_view> keys) const;

  [[nodiscard]] std::string text(std::string_view name, std::string_view otherwise = "") const;
  [[nodiscard]] std::string required_text(std::string_view name) const;
  [[nodiscard]] bool flag(std::string_view name, bool otherwise) const;
  [[nodiscard]] std::int64_t number(std::string_view name, std::int64_t otherwise) const;
  [[nodiscard]] std::vector<Written> written(std::string_view name) const;
  [[nodiscard]] std::vector<std::string> texts(std::string_view name) const;
  /// The index in `choices` of a text value.
  [[nodiscard]] std::optional<std::size_t> choice(std::string_view name,
                                                  const std::vector<std::string>& choices) const;
  /// The sections written as `[[name]]`.
  [[nodiscard]] const std::vector<Entry>& sections(std::string_view name) const;
  /// The section written as `[name]`, or null.
  [[nodiscard]] const Entry* section(std::string_view name) const;

  [[noreturn]] void refuse(std::string_view cause) const;
};

/// Parses a file's text, and refuses it if its `format` key is above `newest_format`.
Entry read_document(std::string_view text, std::string_view file, int newest_format);

/// A TOML string on one line. The text must be UTF-8.
std::string toml_string(std::string_view text);
/// A TOML string that keeps the lines of a longer text readable.
std::string toml_block(std::string_view text);
/// `key = ["a", "b"]` and a newline, on several lines if it is long.
std::string toml_list(std::string_view key, const std::vector<std::string>& texts);

}  // namespace fixity
