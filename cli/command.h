// Commands are described as data. main.cpp hands the descriptions to CLI11, and the man page and
// the shell completions are written from the same ones.
#pragma once

#include <chrono>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace fixity::cli {

enum class ExitStatus : std::uint8_t {
  Clean = 0,
  Found = 1,   ///< A finding, a difference or a rejected input.
  Failed = 2,  ///< fixity could not do its job.
};

struct Flag {
  std::string name;   ///< `--time`; or `CASE` for a positional argument.
  std::string value;  ///< What its value is called; empty for a switch or a positional argument.
  std::string help;
  std::vector<std::string> choices{};
  std::string letter{};  ///< `-d`
  bool required = false;
  bool repeats = false;

  [[nodiscard]] bool is_positional() const { return !name.starts_with('-'); }
};

/// The values given, by the flag's name. The accessors throw a `Failure` for a malformed value.
class Arguments {
 public:
  std::vector<std::string>& values_of(const std::string& name) { return values_[name]; }

  [[nodiscard]] bool has(const std::string& name) const { return !all(name).empty(); }
  [[nodiscard]] const std::vector<std::string>& all(const std::string& name) const;
  [[nodiscard]] std::string text(const std::string& name, const std::string& otherwise = "") const;
  [[nodiscard]] std::optional<std::uint64_t> number(const std::string& name, std::uint64_t least,
                                                    std::uint64_t most) const;
  /// `90`, `1.5s`, `500ms`, `10m`, `1h30m`.
  [[nodiscard]] std::optional<std::chrono::milliseconds> duration(const std::string& name) const;

 private:
  std::map<std::string, std::vector<std::string>> values_;
};

struct Command {
  std::string name;
  std::string summary;
  std::vector<Flag> flags;
  std::string details;
  std::string example;
  ExitStatus (*run)(const Arguments&) = nullptr;
};

const std::vector<Command>& commands();

/// What `fixity --help` and the man page say of the whole program.
inline constexpr std::string_view kAbout =
    "finds operator precedence and associativity bugs in expression parsers";
inline constexpr std::string_view kExitStatus =
    "0 nothing found; 1 a finding, a difference or a rejected input; 2 fixity could not do its "
    "job.";

Command check_command();
Command completion_command();
Command dialects_command();
Command diff_command();
Command eval_command();
Command export_command();
Command fuzz_command();
Command infer_command();
Command manual_command();
Command merge_command();
Command minimize_command();
Command parse_command();
Command replay_command();

}  // namespace fixity::cli
