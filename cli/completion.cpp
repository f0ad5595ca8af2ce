#include <fmt/format.h>

#include "cli/flags.h"
#include "cli/terminal.h"
#include "parsers/dialect/load.h"
#include "parsers/text/characters.h"

namespace fixity::cli {
namespace {

std::string command_names() {
  std::vector<std::string> names;
  for (const Command& command : commands()) names.push_back(command.name);
  return join(names, " ");
}

bool takes_dialect(const Flag& flag) {
  return flag.value == "DIALECT" || flag.name == "D1" || flag.name == "NAME";
}

std::string words_for(const Flag& flag) {
  return join(takes_dialect(flag) ? built_in_names() : flag.choices, " ");
}

std::string for_bash() {
  std::string cases;
  for (const Command& command : commands()) {
    std::string flags = "--help";
    std::string positionals;
    for (const Flag& flag : command.flags) {
      if (flag.is_positional()) {
        positionals += words_for(flag);
        continue;
      }
      flags += " " + flag.name;
      if (flag.value.empty()) continue;
      cases += fmt::format(
          "    {0}:{1}:*{2}) words='{3}' ;;\n", command.name, flag.name,
          flag.letter.empty() ? "" : fmt::format(" | {}:{}:*", command.name, flag.letter),
          words_for(flag));
    }
    cases += fmt::format("    {0}:*:-*) words='{1}' ;;\n    {0}:*) words='{2}' ;;\n", command.name,
                         flags, positionals);
  }
  return fmt::format(R"(_fixity() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} words=
  case ${{COMP_WORDS[1]}}:${{COMP_WORDS[COMP_CWORD - 1]}}:$word in
{}  esac
  if ((COMP_CWORD == 1)); then words='{} --help --version'; fi
  # shellcheck disable=SC2207
  COMPREPLY=($(compgen -W "$words" -- "$word"))
}}
complete -o default -F _fixity fixity
)",
                     cases, command_names());
}

std::string for_fish() {
  std::string text;
  for (const Command& command : commands()) {
    text += fmt::format("complete -c fixity -f -n __fish_use_subcommand -a {} -d {}\n",
                        command.name, shell_word(command.summary));
    for (const Flag& flag : command.flags) {
      text += fmt::format("complete -c fixity -n '__fish_seen_subcommand_from {}'", command.name);
      if (!flag.is_positional()) {
        text += " -l " + flag.name.substr(2) + (flag.value.empty() ? "" : " -r");
      }
      if (!flag.letter.empty()) text += " -s " + flag.letter.substr(1);
      text += fmt::format(" -a '{}' -d {}\n", words_for(flag), shell_word(flag.help));
    }
  }
  return text;
}

ExitStatus completion_main(const Arguments& arguments) {
  const std::string shell = arguments.text("SHELL");
  if (shell == "zsh") print("#compdef fixity\nautoload -U +X bashcompinit && bashcompinit\n");
  print(shell == "fish" ? for_fish() : for_bash());
  return ExitStatus::Clean;
}

}  // namespace

Command completion_command() {
  return {.name = "completion",
          .summary = "Print a script that completes fixity's commands in a shell",
          .flags = {required({"SHELL", "", "The shell", {"bash", "zsh", "fish"}})},
          .example = "source <(fixity completion bash)",
          .run = completion_main};
}

}  // namespace fixity::cli
