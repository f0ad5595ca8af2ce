#include "parsers/text/unicode.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace fixity {
namespace {

struct LookAlike {
  char32_t code;
  std::string_view name;
  std::string_view meant;  ///< Empty if the character has no width.
};

/// What web pages and word processors put in place of ASCII.
constexpr auto kLookAlikes = std::to_array<LookAlike>({
    {0x00A0, "NO-BREAK SPACE, a non-breaking space", " "},
    {0x00AD, "SOFT HYPHEN", ""},
    {0x00D7, "MULTIPLICATION SIGN", "*"},
    {0x00F7, "DIVISION SIGN", "/"},
    {0x2002, "EN SPACE", " "},
    {0x2003, "EM SPACE", " "},
    {0x2007, "FIGURE SPACE", " "},
    {0x2009, "THIN SPACE", " "},
    {0x200B, "ZERO WIDTH SPACE", ""},
    {0x200E, "LEFT-TO-RIGHT MARK", ""},
    {0x2010, "HYPHEN", "-"},
    {0x2011, "NON-BREAKING HYPHEN", "-"},
    {0x2013, "EN DASH", "-"},
    {0x2014, "EM DASH", "-"},
    {0x2018, "LEFT SINGLE QUOTATION MARK", "'"},
    {0x2019, "RIGHT SINGLE QUOTATION MARK", "'"},
    {0x201C, "LEFT DOUBLE QUOTATION MARK", "\""},
    {0x201D, "RIGHT DOUBLE QUOTATION MARK", "\""},
    {0x202F, "NARROW NO-BREAK SPACE", " "},
    {0x2060, "WORD JOINER", ""},
    {0x2212, "MINUS SIGN, a typographic minus", "-"},
    {0x2217, "ASTERISK OPERATOR", "*"},
    {0x3000, "IDEOGRAPHIC SPACE", " "},
    {0xFEFF, "ZERO WIDTH NO-BREAK SPACE, a byte-order mark", ""},
});

const LookAlike* find_look_alike(char32_t code) {
  const auto* found = std::ranges::find(kLookAlikes, code, &LookAlike::code);
  return found == kLookAlikes.end() ? nullptr : found;
}

bool is_control(char32_t code) {
  const bool reorders_text =
      (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
  return code < 0x20 || (code >= 0x7F && code < 0xA0) || reorders_text || code == 0xFFFE ||
         code == 0xFFFF;
}

}  // namespace

Character first_character(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return {.code = lead};
  const Character invalid{.code = lead, .valid = false};
  std::size_t bytes = 2;
  if (lead >= 0xE0) bytes = lead >= 0xF0 ? 4 : 3;
  if (lead < 0xC2 || lead > 0xF4 || text.size() < bytes) return invalid;
  char32_t code = lead & (0xFFU >> (bytes + 1));
  for (std::size_t i = 1; i < bytes; ++i) {
    const auto next = static_cast<unsigned char>(text[i]);
    if ((next & 0xC0U) != 0x80) return invalid;
    code = (code << 6U) | (next & 0x3FU);
  }
  const bool overlong = (bytes == 3 && code < 0x800) || (bytes == 4 && code < 0x10000);
  if (overlong || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000)) return invalid;
  return {.code = code, .bytes = bytes};
}

std::optional<std::size_t> find_invalid_utf8(std::string_view text) {
  for (std::size_t at = 0; at < text.size();) {
    const Character character = first_character(text.substr(at));
    if (!character.valid) return at;
    at += character.bytes;
  }
  return std::nullopt;
}

std::string name_character(std::string_view text) {
  const Character character = first_character(text);
  const auto code = static_cast<unsigned>(character.code);
  if (!character.valid) return fmt::format("byte 0x{:02X}, which is not UTF-8", code);
  if (const LookAlike* known = find_look_alike(code)) {
    std::string repair = fmt::format("write `{}`", known->meant);
    if (known->meant.empty()) repair = "delete it";
    if (known->meant == " ") repair = "write a plain space";
    return fmt::format("U+{:04X} {} ({})", code, known->name, repair);
  }
  if (is_control(code)) return fmt::format("control character U+{:04X}", code);
  const std::string_view shown = text.substr(0, character.bytes);
  return code < 0x80 ? fmt::format("`{}`", shown) : fmt::format("`{}` (U+{:04X})", shown, code);
}

std::optional<std::string> first_invisible_character(std::string_view text) {
  while (!text.empty()) {
    const Character character = first_character(text);
    const LookAlike* known = find_look_alike(character.code);
    if (!character.valid || is_control(character.code) ||
        (known != nullptr && (known->meant.empty() || known->meant == " "))) {
      return name_character(text);
    }
    text.remove_prefix(character.bytes);
  }
  return std::nullopt;
}

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const Character character = first_character(text);
    const auto code = static_cast<unsigned>(character.code);
    if (code == '\n' || code == '\t') {
      result += code == '\n' ? "\\n" : "\\t";
    } else if (!character.valid || is_control(code)) {
      result += code < 0x100 ? fmt::format("\\x{:02x}", code) : fmt::format("\\u{:04x}", code);
    } else {
      result += text.substr(0, character.bytes);
    }
    text.remove_prefix(character.bytes);
  }
  return result;
}

std::string excerpt(std::string_view text, std::size_t most) {
  if (text.size() <= most) return printable(text);
  std::size_t end = 0;
  while (end < most) end += first_character(text.substr(end)).bytes;
  return printable(text.substr(0, end)) + "…";
}

std::size_t display_width(std::string_view text) {
  return static_cast<std::size_t>(std::ranges::count_if(
      text, [](char c) { return (static_cast<unsigned char>(c) & 0xC0U) != 0x80; }));
}

}  // namespace fixity
