#include "parsers/dialect/load.h"

#include <fmt/core.h>

#include <algorithm>

#include "parsers/dialect/table_file.h"
#include "parsers/text/embedded.h"
#include "parsers/text/failure.h"
#include "parsers/text/suggestion.h"
#include "parsers/text/text_file.h"

namespace fixity {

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
  return compile(read_table(text, file));
}

DialectPtr load_dialect(const std::string& name_or_path) {
  const std::vector<std::string> names = built_in_names();
  std::error_code error;
  const bool is_path =
      std::ranges::find(names, name_or_path) == names.end() &&
      (name_or_path == "-" || name_or_path.find_first_of("/.") != std::string::npos ||
       std::filesystem::exists(name_or_path, error));
  if (!is_path) return dialect_from_text(built_in_text(name_or_path), name_or_path);
  return dialect_from_text(read_text(name_or_path, kMaxDialectBytes), name_or_path);
}

std::vector<DialectPtr> built_in_dialects() {
  std::vector<DialectPtr> dialects;
  for (const std::string& name : built_in_names()) dialects.push_back(load_dialect(name));
  return dialects;
}

}  // namespace fixity
