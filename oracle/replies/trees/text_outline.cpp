// Trees that are shown by indentation, by brackets over several lines, or by indices.
#include <algorithm>
#include <array>
#include <charconv>

#include "oracle/replies/trees/outline.h"
#include "parsers/text/characters.h"
#include "parsers/text/text_file.h"

namespace fixity {
namespace {

/// Takes the indent and the branches that are drawn before a node, and returns their width. The
/// last thing on a line is never a branch, since it may be an operator.
std::size_t take_gutter(std::string_view& line) {
  std::size_t width = 0;
  for (bool drawn = false; !line.empty(); ++width) {
    std::size_t length = is_space(line[0]) ? 1 : 0;
    if (line.starts_with("\xE2\x94") || line.starts_with("\xE2\x95")) length = 3;
    if (line.starts_with("\xC2\xA0")) length = 2;
    const bool starts_branch = std::string_view("|`+\\").find(line[0]) != std::string_view::npos &&
                               line.substr(1).starts_with('-');
    const auto is_ahead = [&](std::string_view branch) {
      return line.find(branch) != std::string_view::npos;
    };
    const bool is_stem = line.starts_with("| ") &&
                         std::ranges::any_of(std::array{"|-", "`-", "+-", "\\-"}, is_ahead);
    if (starts_branch || is_stem || (drawn && line[0] == '-')) length = 1;
    if (length == 0 || length >= line.size()) break;
    drawn = starts_branch || (drawn && line[0] == '-');
    line.remove_prefix(length);
  }
  return width;
}

Outline node_of(std::string_view line) {
  Outline node;
  const auto word =
      static_cast<std::size_t>(std::ranges::find_if_not(line, is_word_character) - line.begin());
  const bool is_field =
      word > 0 && line[0] >= 'a' && line[0] <= 'z' && line.substr(word).starts_with(": ");
  if (is_field) node.key = line.substr(0, word);
  line.remove_prefix(is_field ? word + 2 : 0);
  RawTree raw;
  raw.read(trim(line));
  Outline content = Outline::of(raw, raw.root());
  if (is_atom(content.type)) {
    node.items.push_back(std::move(content));
  } else {
    node.items = std::move(content.items);
  }
  return node;
}

std::optional<std::size_t> index_in(const Outline& record, const std::string& key) {
  const auto field = std::ranges::find(record.items, key, &Outline::key);
  std::size_t index = 0;
  if (field == record.items.end() || field->type != RawTree::Type::Number ||
      std::from_chars(field->text.data(), field->text.data() + field->text.size(), index).ec !=
          std::errc()) {
    return std::nullopt;
  }
  return index;
}

}  // namespace

Outline Outline::atom(std::string key, std::string text) {
  const bool is_number = !text.empty() && std::ranges::all_of(text, is_digit);
  return {.type = is_number ? RawTree::Type::Number : RawTree::Type::Text,
          .key = std::move(key),
          .text = std::move(text)};
}

Outline Outline::of(const RawTree& raw, const RawTree::Item& item) {
  Outline outline{
      .type = item.type, .key = std::string(raw.key(item)), .text = std::string(raw.text(item))};
  for (const RawTree::Item* inner = &item + 1; inner < &item + item.size; inner += inner->size) {
    outline.items.push_back(of(raw, *inner));
  }
  return outline;
}

bool Outline::copy_to(RawTree& raw) const {
  raw.name_next(key);
  if (is_atom(type)) return raw.add(type, text);
  return raw.open(type) &&
         std::ranges::all_of(items, [&](const Outline& item) { return item.copy_to(raw); }) &&
         raw.close();
}

std::optional<Outline> read_indented(std::string_view reply) {
  std::vector<Outline> open(1);
  std::vector<std::size_t> indents;
  const auto close_from = [&](std::size_t indent) {
    for (; !indents.empty() && indents.back() >= indent; indents.pop_back()) {
      Outline done = std::move(open.back());
      open.pop_back();
      // A line of one word is what that word would be as a whole reply.
      if (done.items.size() == 1 && is_atom(done.items[0].type)) {
        done = Outline::atom(done.key, done.items[0].text);
      }
      open.back().items.push_back(std::move(done));
    }
  };
  for (std::string_view line : split_lines(reply)) {
    if (trim(line).empty()) continue;
    // A number and a tab may come before the indent, for the node's position.
    const std::size_t digits = line.find_first_not_of("-0123456789");
    if (digits > 0 && digits < line.size() && line[digits] == '\t') line.remove_prefix(digits + 1);
    const std::size_t indent = take_gutter(line);
    close_from(indent);
    indents.push_back(indent);
    open.push_back(node_of(line));
    if (open.size() > kMaxOutlineDepth) return std::nullopt;
  }
  close_from(0);
  return open[0].items.size() == 1 ? std::move(open[0].items[0]) : std::move(open[0]);
}

bool has_open_bracket(std::string_view reply) {
  const std::string_view first = reply.substr(0, reply.find('\n'));
  const auto count = [&](std::string_view set) {
    return std::ranges::count_if(first,
                                 [&](char c) { return set.find(c) != std::string_view::npos; });
  };
  return count("([{") > count(")]}") &&
         std::string_view(")]}").find(reply.back()) != std::string_view::npos;
}

std::string on_one_line(std::string_view reply) {
  std::string text;
  const bool is_numbered = reply.starts_with("0  ");
  for (std::string_view line : split_lines(reply)) {
    line = trim(line);
    if (is_numbered) line = trim(line.substr(std::min(line.find(' '), line.size())));
    while (line.starts_with(". ")) line = trim(line.substr(1));
    // `Args: []ast.Expr (len = 2) {` opens a list, and `X: *ast.Ident {` a node.
    const std::size_t colon = line.find(": ");
    const std::size_t value = colon == std::string_view::npos ? 0 : colon + 2;
    const std::string_view rest = line.substr(value);
    const bool opens = line.ends_with('{') || line.ends_with("{}");
    const bool is_index =
        opens && value > 0 && std::ranges::all_of(line.substr(0, colon), is_digit);
    text += is_index ? "" : line.substr(0, value);
    if (opens && rest.starts_with("[]")) {
      text += rest.substr(rest.rfind('{'));
    } else {
      text += rest.substr(opens && (rest.starts_with('*') || rest.starts_with('&')) ? 1 : 0);
    }
    text += ' ';
  }
  return text;
}

std::optional<Outline> nest_by_index(const RawTree& raw) {
  // The second record can only be a child of the first, so one of its fields is a 0.
  const RawTree::Item& root = raw.root();
  const RawTree::Item* first = &root + 1;
  if (root.type != RawTree::Type::List || root.size < 4 || is_atom(first->type) ||
      first->size + 2 >= root.size) {
    return std::nullopt;
  }
  const RawTree::Item* second = first + first->size;
  for (const RawTree::Item* field = second + 1; field < second + second->size;
       field += field->size) {
    if (raw.text(*field) != "0" || raw.key(*field).empty()) continue;
    const std::string key(raw.key(*field));
    std::vector<Outline> records = Outline::of(raw, root).items;
    std::vector<std::size_t> depths = {0};
    for (std::size_t i = 1; i < records.size() && index_in(records[i], key).value_or(i) < i; ++i) {
      depths.push_back(depths[*index_in(records[i], key)] + 1);
    }
    if (depths.size() < records.size() || index_in(records[0], key) ||
        std::ranges::max(depths) > kMaxOutlineDepth / 2) {
      continue;
    }
    std::vector<std::vector<Outline>> children(records.size());
    for (std::size_t i = records.size(); i-- > 0;) {
      const std::optional<std::size_t> parent = index_in(records[i], key);
      std::erase_if(records[i].items, [&](const Outline& item) { return item.key == key; });
      std::ranges::reverse(children[i]);
      if (!children[i].empty()) {
        records[i].items.push_back({.key = "children", .items = std::move(children[i])});
      }
      if (parent) children[*parent].push_back(std::move(records[i]));
    }
    return std::move(records[0]);
  }
  return std::nullopt;
}

}  // namespace fixity
