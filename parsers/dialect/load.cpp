#include "parsers/dialect/load.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "parsers/dialect/alter.h"
#include "parsers/dialect/compile.h"
#include "parsers/dialect/table_file.h"
#include "parsers/text/characters.h"
#include "parsers/text/embedded.h"
#include "parsers/text/failure.h"
#include "parsers/text/suggestion.h"
#include "parsers/text/text_file.h"

namespace fixity {

namespace {

bool names_a_file(const std::string& name, const std::filesystem::path& path) {
  const std::vector<std::string> names = built_in_names();
  std::error_code error;
  return std::ranges::find(names, name) == names.end() &&
         (name == "-" || name.find_first_of("/.") != std::string::npos ||
          std::filesystem::exists(path, error));
}

bool compiles(const Table& table) {
  try {
    return compile(table) != nullptr;
  } catch (const Failure&) {
    return false;
  }
}

/// What a dialect says itself goes before the operands that it inherits: its own
/// `{ _ }` would be ambiguous beside a parent's `{ _ : _ }`.
Table without_inherited_clashes(Table table, const Table& parent) {
  if (parent.operands.empty() || compiles(table)) return table;
  std::set<std::string> dropped;
  for (const Written& operand : parent.operands) dropped.insert(normalize_pattern(operand.text));
  for (const Level& level : table.levels) {
    for (const Written& op : level.operators) dropped.erase(normalize_pattern(op.text));
  }
  const auto rest = [&] {
    return with_operators(table, [&](const std::string& text) { return !dropped.contains(text); });
  };
  // Then the mistake is the dialect's own, and is told as it was written.
  if (!compiles(rest())) return table;
  for (const std::string& operand : std::set(dropped)) {
    dropped.erase(operand);
    if (!compiles(rest())) dropped.insert(operand);
  }
  return rest();
}

/// `lineage` is the files that led here, this one last. It is empty for a text that is no file of
/// its own, which may extend only a built-in dialect: a stranger's case could aim a path anywhere.
Table read_with_parents(std::string_view text, std::string_view file,
                        std::vector<std::filesystem::path> lineage) {
  Table parent;
  Table table = read_table(text, file, [&](const Entry& extends) {
    const std::string& name = extends.string;
    const std::filesystem::path path =
        (std::filesystem::path(file).parent_path() / name).lexically_normal();
    const bool is_file = name != "-" && names_a_file(name, path);
    if (is_file && lineage.empty()) {
      extends.refuse("a dialect inside another file can extend only a built-in one");
    }
    std::vector<std::string> cycle;
    for (const std::filesystem::path& child : lineage) {
      std::error_code error;
      if (!cycle.empty() || (is_file && std::filesystem::equivalent(child, path, error))) {
        cycle.push_back(child.string());
      }
    }
    if (!cycle.empty()) {
      extends.refuse(fmt::format("`extends` makes a cycle: {} extends {}", join(cycle, " extends "),
                                 cycle.front()));
    }
    std::string parent_text;
    try {
      parent_text = is_file ? read_text(path, kMaxDialectBytes) : built_in_text(name);
    } catch (const Failure& failure) {
      extends.refuse(fmt::format("cannot extend `{}`: {}", name, failure.what()));
    }
    lineage.push_back(path);
    parent = is_file ? read_with_parents(parent_text, path.string(), lineage)
                     : read_with_parents(parent_text, name, {});
    // Its own mistakes are told with its own lines.
    if (is_file) compile(parent);
    return parent;
  });
  const std::vector<std::string> names = built_in_names();
  for (const Written& name : table.sublanguages) {
    if (std::ranges::count(names, name.text) > 0) continue;
    refuse(table, name.line,
           fmt::format("`{}` is no built-in dialect{}", name.text, did_you_mean(name.text, names)));
  }
  return without_inherited_clashes(std::move(table), parent);
}

}  // namespace

std::vector<std::string> built_in_names() {
  std::vector<std::string> names;
  for (const EmbeddedFile& file : embedded_dialects()) names.emplace_back(file.name);
  return names;
}

std::string_view built_in_text(std::string_view name) {
  for (const EmbeddedFile& file : embedded_dialects()) {
    if (file.name == name) return file.text;
  }
  const std::string hint = did_you_mean(name, built_in_names());
  throw Failure(fmt::format("unknown dialect `{}`{}", name,
                            hint.empty() ? "; `fixity dialects` lists the built-in ones" : hint));
}

DialectPtr dialect_from_text(std::string_view text, std::string_view file) {
  return compile(read_with_parents(text, file, {}));
}

DialectPtr load_dialect(const std::string& name_or_path) {
  if (!names_a_file(name_or_path, name_or_path)) {
    return dialect_from_text(built_in_text(name_or_path), name_or_path);
  }
  return compile(
      read_with_parents(read_text(name_or_path, kMaxDialectBytes), name_or_path, {name_or_path}));
}

std::vector<DialectPtr> built_in_dialects() {
  std::vector<DialectPtr> dialects;
  for (const std::string& name : built_in_names()) dialects.push_back(load_dialect(name));
  return dialects;
}

}  // namespace fixity
