#include "cli/command.h"

#include <fmt/format.h>

#include <charconv>
#include <cstdlib>

#include "parsers/text/failure.h"

namespace fixity::cli {

const std::vector<Command>& commands() {
  static const std::vector<Command> all = {
      check_command(), fuzz_command(),   replay_command(),   minimize_command(),
      merge_command(), infer_command(),  diff_command(),     parse_command(),
      eval_command(),  export_command(), dialects_command(), completion_command(),
      manual_command()};
  return all;
}

const std::vector<std::string>& Arguments::all(const std::string& name) const {
  static const std::vector<std::string> none;
  const auto found = values_.find(name);
  return found == values_.end() ? none : found->second;
}

std::string Arguments::text(const std::string& name, const std::string& otherwise) const {
  return has(name) ? all(name).back() : otherwise;
}

std::optional<std::uint64_t> Arguments::number(const std::string& name, std::uint64_t least,
                                               std::uint64_t most) const {
  if (!has(name)) return std::nullopt;
  const std::string digits = text(name);
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (error != std::errc() || end != digits.data() + digits.size() || value < least ||
      value > most) {
    throw Failure(fmt::format("{} takes a whole number from {}{}, not `{}`", name, least,
                              most == UINT64_MAX ? " up" : fmt::format(" to {}", most), digits));
  }
  return value;
}

std::optional<std::chrono::milliseconds> Arguments::duration(const std::string& name) const {
  if (!has(name)) return std::nullopt;
  const std::map<std::string, double> units = {{"", 1e3},    {"ms", 1},    {"s", 1e3},   {"m", 6e4},
                                               {"min", 6e4}, {"h", 3.6e6}, {"d", 8.64e7}};
  const std::string given = text(name);
  double total = 0;
  for (std::size_t at = 0; at < given.size() && total >= 0;) {
    const std::size_t unit_at = std::min(given.find_first_not_of("0123456789.", at), given.size());
    const std::size_t end = std::min(given.find_first_of("0123456789", unit_at), given.size());
    const auto unit = units.find(given.substr(unit_at, end - unit_at));
    total =
        unit_at == at || unit == units.end()
            ? -1
            : total + (std::strtod(given.substr(at, unit_at - at).c_str(), nullptr) * unit->second);
    at = end;
  }
  constexpr double kAYear = 3.2e10;
  if (total < 1 || total > kAYear) {
    throw Failure(
        fmt::format("{} takes a time such as 500ms, 30s, 10m or 8h, not `{}`", name, given));
  }
  return std::chrono::milliseconds(static_cast<std::int64_t>(total));
}

}  // namespace fixity::cli
