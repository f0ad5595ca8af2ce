#include <fmt/format.h>

#include "cli/command.h"
#include "cli/terminal.h"
#include "parsers/text/characters.h"

namespace fixity::cli {
namespace {

/// Text that roff will show as it is.
std::string roff(std::string_view text) {
  std::string escaped = "\\&";
  for (const char c : text) {
    if (c == '-' || c == '\\') escaped += '\\';
    escaped += c == '\'' ? "\\(aq" : std::string(1, c == '\\' ? 'e' : c);
    if (c == '\n') escaped += "\\&";
  }
  return escaped;
}

ExitStatus manual_main(const Arguments& /*arguments*/) {
  print(
      fmt::format(".TH FIXITY 1 \"\" \"fixity {}\"\n.SH NAME\nfixity \\- {}\n.SH SYNOPSIS\n.B "
                  "fixity\n.I COMMAND\n.RI [ FLAGS ]\n.SH COMMANDS\n",
                  FIXITY_VERSION, kAbout));
  for (const Command& command : commands()) {
    print(fmt::format(".SS fixity {}\n{}.\n", command.name, roff(command.summary)));
    for (const Flag& flag : command.flags) {
      print(fmt::format(
          ".TP\n\\fB{}\\fR \\fI{}\\fR\n{}\n",
          roff(flag.letter.empty() ? flag.name : flag.letter + ", " + flag.name), roff(flag.value),
          roff(flag.choices.empty() ? flag.help : flag.help + ": " + join(flag.choices, ", "))));
    }
    if (!command.details.empty()) print(fmt::format(".PP\n.nf\n{}\n.fi\n", roff(command.details)));
    print(fmt::format(".PP\nExample:\n.RS\n.nf\n{}\n.fi\n.RE\n", roff(command.example)));
  }
  print(
      fmt::format(".SH EXIT STATUS\n{}\n.SH ENVIRONMENT\n.TP\n.B NO_COLOR\nTurns colour "
                  "off.\n.TP\n.BR CC \", \" CXX\n"
                  "The compilers for \\-\\-grammar.\n.TP\n.B XDG_CACHE_HOME\nWhere compiled "
                  "grammars are kept, under fixity/.\n",
                  roff(kExitStatus)));
  return ExitStatus::Clean;
}

}  // namespace

Command manual_command() {
  return {.name = "manual",
          .summary = "Print the man page",
          .example = "fixity manual | man -l -",
          .run = manual_main};
}

}  // namespace fixity::cli
