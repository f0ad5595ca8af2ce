#include <CLI/CLI.hpp>
#include <algorithm>
#include <csignal>
#include <cstdio>
#include <cstdlib>

#include "cli/command.h"
#include "cli/delivery.h"
#include "cli/terminal.h"
#include "parsers/text/characters.h"
#include "parsers/text/failure.h"
#include "parsers/text/hex.h"
#include "parsers/text/suggestion.h"
#include "parsers/tree_sitter/runtime.h"

namespace fixity::cli {
namespace {

/// CLI11 gives values such as `{}`, `%%` and `[a,b]` meanings of its own, which vary between its
/// versions. So it sees each value only in a disguise.
std::string disguised(std::string_view value) { return "x" + to_hex(value); }

std::vector<std::string> undisguised(std::vector<std::string> values) {
  for (std::string& value : values) value = from_hex(value.substr(1)).value_or(value);
  return values;
}

void describe(CLI::App& app, const Command& command, Arguments& arguments) {
  app.footer(command.details + (command.details.empty() ? "" : "\n\n") + "Example:\n  " +
             command.example);
  for (const Flag& flag : command.flags) {
    std::vector<std::string>& values = arguments.values_of(flag.name);
    const std::string names = flag.letter.empty() ? flag.name : flag.letter + "," + flag.name;
    if (flag.value.empty() && !flag.is_positional()) {
      app.add_flag_callback(names, [&values] { values.emplace_back("on"); }, flag.help);
      continue;
    }
    const std::string help =
        flag.choices.empty() ? flag.help : flag.help + ": " + join(flag.choices, ", ");
    CLI::Option* option = app.add_option(
        names,
        [&values](const CLI::results_t& given) { return !(values = undisguised(given)).empty(); },
        help);
    option->type_name(flag.value)->required(flag.required);
    if (flag.repeats && flag.is_positional()) option->expected(1, -1)->allow_extra_args();
    if (flag.repeats) option->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  }
}

void check_choices(const Command& command, const Arguments& arguments) {
  for (const Flag& flag : command.flags) {
    const std::string given = arguments.text(flag.name);
    if (flag.choices.empty() || !arguments.has(flag.name) ||
        std::ranges::count(flag.choices, given) > 0) {
      continue;
    }
    throw Failure(flag.name + " must be one of " + join(flag.choices, ", ") + ", not `" + given +
                  "`" + did_you_mean(given, flag.choices));
  }
}

/// Disguises the values, and moves the positional ones to the end. An expression such as `-a ** b`
/// is no flag. Refuses a flag that the command does not have.
std::vector<std::string> separate(const Command& command, const std::vector<std::string>& words) {
  const bool takes_expression = std::ranges::count(command.flags, "EXPR", &Flag::name) > 0;
  std::vector<std::string> names = {"--help"};
  for (const Flag& flag : command.flags) names.push_back(flag.name);
  std::vector<std::string> flags;
  std::vector<std::string> positionals;
  bool only_positionals = false;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::string& word = words[i];
    // A value may be joined on, as in --jobs=2 and -j2; but -d*e can be an expression.
    const std::size_t letter_end = takes_expression ? word.size() : 2;
    const std::string name = word.substr(0, word.starts_with("--") ? word.find('=') : letter_end);
    const auto flag = std::ranges::find_if(
        command.flags, [&](const Flag& f) { return f.name == name || f.letter == name; });
    const bool looks_like_flag =
        name.starts_with("--") && name.size() > 4 &&
        std::ranges::all_of(name, [](char c) { return is_letter(c) || c == '-'; });
    const bool is_flag = flag != command.flags.end() || word == "-h" || word == "--help";
    const bool is_expression = takes_expression && !is_flag && !looks_like_flag && word != "--";
    if (only_positionals || !word.starts_with('-') || word == "-" || is_expression) {
      positionals.push_back(word);
    } else if (word == "--") {
      only_positionals = true;
    } else if (is_flag) {
      const bool takes_value = flag != command.flags.end() && !flag->value.empty();
      flags.push_back(takes_value ? name : word);
      if (!takes_value) continue;
      if (name == word && ++i == words.size()) {
        throw Failure(word + " needs a value: " + flag->value);
      }
      const std::size_t joined_at = name.size() + (name.starts_with("--") ? 1 : 0);
      flags.push_back(disguised(name == word ? words[i] : word.substr(joined_at)));
    } else {
      throw Failure("`fixity " + command.name + "` has no flag " + name +
                    did_you_mean(name, names));
    }
  }
  const auto taken =
      static_cast<std::size_t>(std::ranges::count_if(command.flags, &Flag::is_positional));
  const auto takes_many = [](const Flag& flag) { return flag.is_positional() && flag.repeats; };
  if (positionals.size() > taken && std::ranges::none_of(command.flags, takes_many)) {
    throw Failure("`fixity " + command.name + "` does not expect `" + positionals[taken] + "`" +
                  (takes_expression ? "; put the whole expression in quotes" : "; see its --help"));
  }
  if (!positionals.empty()) flags.emplace_back("--");
  for (const std::string& positional : positionals) flags.push_back(disguised(positional));
  return flags;
}

std::string overview() {
  std::string text = "fixity " + std::string(kAbout) + ".\n\nUsage: fixity COMMAND [FLAGS]\n\n";
  for (const Command& command : commands()) {
    text +=
        "  " + command.name + std::string(12 - command.name.size(), ' ') + command.summary + "\n";
  }
  return text +
         "\n`fixity COMMAND --help` gives its flags and an example. --version gives the "
         "version.\nExit status: " +
         std::string(kExitStatus) + "\n";
}

/// It allocates nothing.
[[noreturn]] void stop_without_memory() {
  static_cast<void>(std::fflush(stdout));
  static_cast<void>(std::fputs("error: out of memory\n", stderr));
  std::_Exit(static_cast<int>(ExitStatus::Failed));
}

ExitStatus run(std::vector<std::string> words) {
  if (words.size() == 2 && words[0] == "help") words = {words[1], "--help"};
  if (words.empty()) {
    log(overview());
    return ExitStatus::Failed;
  }
  if (words[0] == "--help" || words[0] == "-h" || words[0] == "help" || words[0] == "--version") {
    print(words[0] == "--version" ? "fixity " FIXITY_VERSION "\n" : overview());
    return ExitStatus::Clean;
  }
  const auto command = std::ranges::find(commands(), words[0], &Command::name);
  if (command == commands().end()) {
    std::vector<std::string> names;
    for (const Command& known : commands()) names.push_back(known.name);
    const std::string hint = did_you_mean(words[0], names);
    throw Failure("unknown command `" + words[0] + "`" +
                  (hint.empty() ? "; `fixity --help` lists them" : hint));
  }
  CLI::App app(command->summary, "fixity " + command->name);
  Arguments arguments;
  describe(app, *command, arguments);
  words = separate(*command, {words.begin() + 1, words.end()});
  std::ranges::reverse(words);
  try {
    app.parse(words);
  } catch (const CLI::CallForHelp&) {
    print(app.help());
    return ExitStatus::Clean;
  } catch (const CLI::ParseError& error) {
    throw Failure(std::string(error.what()) + "\nSee `fixity " + command->name + " --help`.");
  }
  check_choices(*command, arguments);
  protect_inputs(arguments);
  return command->run(arguments);
}

}  // namespace
}  // namespace fixity::cli

int main(int argc, char** argv) {
  using fixity::cli::ExitStatus;
  // Past a limit on file size, a write should fail like one to a full disk.
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
  fixity::tree_sitter::on_out_of_memory(fixity::cli::stop_without_memory);
  try {
    const ExitStatus status = fixity::cli::run({argv + 1, argv + argc});
    fixity::cli::flush();
    return static_cast<int>(status);
  } catch (const std::bad_alloc&) {
    fixity::cli::stop_without_memory();
  } catch (const std::exception& error) {
    fixity::cli::log_error(error.what());
  }
  return static_cast<int>(ExitStatus::Failed);
}
