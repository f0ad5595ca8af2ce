#include "fuzz/engines/tabled_input.h"

#include <fmt/core.h>

#include "parsers/dialect/load.h"
#include "parsers/text/failure.h"

namespace fixity {
namespace {

constexpr std::string_view kHeading = "fixity sample 1\n";
constexpr std::string_view kDivider = "\n%%\n";

}  // namespace

std::string write_sample(const Sample& sample) {
  return std::string(kHeading).append(sample.dialect).append(kDivider).append(sample.input);
}

std::optional<Sample> read_sample(std::string_view bytes, std::string_view file) {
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
  return Sample{.dialect = bytes.substr(kHeading.size(), divider - kHeading.size()),
                .input = bytes.substr(divider + kDivider.size())};
}

DialectPtr dialect_of(const Sample& sample, std::string_view file) {
  const bool is_name = sample.dialect.find('=') == std::string_view::npos;
  return dialect_from_text(is_name ? built_in_text(sample.dialect) : sample.dialect, file);
}

}  // namespace fixity
