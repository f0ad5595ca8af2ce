#include "fuzz/engines/tabled_input.h"

#include <fmt/format.h>

#include "parsers/dialect/load.h"
#include "parsers/text/failure.h"

namespace fixity {
namespace {

constexpr std::string_view kHeading = "fixity sample 1\n";
constexpr std::string_view kDivider = "\n%%\n";

}  // namespace

std::string write_tabled_input(const TabledInput& tabled) {
  return std::string(kHeading).append(tabled.dialect).append(kDivider).append(tabled.input);
}

std::optional<TabledInput> read_tabled_input(std::string_view bytes, std::string_view file) {
  const std::size_t divider = bytes.find(kDivider, kHeading.size());
  if (divider == std::string_view::npos ||
      !bytes.starts_with(kHeading.substr(0, kHeading.size() - 2))) {
    return std::nullopt;
  }
  if (!bytes.starts_with(kHeading)) {
    throw Failure(fmt::format(
        "{}:1: this sample has a format version newer than this fixity reads; upgrade fixity",
        file));
  }
  return TabledInput{.dialect = bytes.substr(kHeading.size(), divider - kHeading.size()),
                     .input = bytes.substr(divider + kDivider.size())};
}

DialectPtr dialect_of(const TabledInput& tabled, std::string_view file) {
  const bool is_name = tabled.dialect.find('=') == std::string_view::npos;
  return dialect_from_text(is_name ? built_in_text(tabled.dialect) : tabled.dialect, file);
}

}  // namespace fixity
