#include "cli/delivery.h"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <array>

#include "cli/terminal.h"
#include "oracle/reports/reproductions.h"
#include "parsers/dialect/load.h"
#include "parsers/text/failure.h"
#include "parsers/text/text_file.h"

namespace fixity::cli {

namespace {

struct ReportFile {
  const char* flag;
  const char* help;
  std::string (*write)(const Report&);
};

constexpr std::array<ReportFile, 6> kReportFiles = {
    {{"--json", "Write the report as JSON; - is standard output", to_json},
     {"--junit", "Write it as JUnit XML", to_junit},
     {"--sarif", "Write it as SARIF", to_sarif},
     {"--markdown", "Write it as Markdown, for a job summary or a bug report", to_markdown},
     {"--annotations", "Write it as annotations for GitHub Actions", to_annotations},
     {"--html", "Write it as one self-contained page", to_html}}};

}  // namespace

Flags report_file_flags() {
  Flags flags;
  for (const ReportFile& file : kReportFiles) flags.push_back({file.flag, "FILE", file.help});
  return flags;
}

Flags report_flags() {
  Flags flags = report_file_flags();
  flags.push_back(
      {"--verbose", "", "Also print why inputs were not judged, and what was checked", {}, "-v"});
  return flags;
}

void protect_inputs(const Arguments& arguments) {
  const auto is_dialect = [](const std::string& file) {
    try {
      return file.ends_with(".toml") && std::filesystem::is_regular_file(file) &&
             load_dialect(file) != nullptr;
    } catch (const Failure&) {
      return false;
    }
  };
  std::vector<std::string> outputs = {"--record", "--output"};
  for (const ReportFile& file : kReportFiles) outputs.emplace_back(file.flag);
  for (const std::string& output : outputs) {
    const std::string file = arguments.text(output);
    for (const std::string input : {"--dialect", "D1", "D2", "--output-dialect", "--baseline",
                                    "--source", "--examples", "--grammar", "CASE"}) {
      // `minimize` may shrink a case in its place.
      if (output == "--output" && input == "CASE") continue;
      for (const std::string& read : arguments.all(input)) {
        std::error_code error;
        if (!std::filesystem::is_regular_file(file, error) ||
            !std::filesystem::equivalent(file, read, error)) {
          continue;
        }
        throw Failure(
            fmt::format("{} {} would overwrite a file that this run reads; give it another name",
                        output, file));
      }
    }
    if (output != "--output" && is_dialect(file)) {
      throw Failure(
          fmt::format("{} {} would overwrite a dialect; give it another name", output, file));
    }
  }
}

bool reports_to_stdout(const Arguments& arguments) {
  return arguments.text("--output") == "-" ||
         std::ranges::any_of(kReportFiles, [&](const ReportFile& file) {
           return arguments.text(file.flag) == "-";
         });
}

ExitStatus write_reports(Report report, const Arguments& arguments) {
  if (arguments.has("--markdown") && Profile{report.subject}.is_subject()) {
    add_reproductions(report, read_subject(arguments));
  }
  for (const std::string& error : report.errors) log_error(error);
  for (const ReportFile& file : kReportFiles) {
    if (arguments.has(file.flag)) write_file(arguments.text(file.flag), file.write(report));
  }
  if (!report.errors.empty()) return ExitStatus::Failed;
  if (report.found_fault()) return ExitStatus::Found;
  return report.is_complete() ? ExitStatus::Clean : ExitStatus::Failed;
}

ExitStatus deliver(const Report& report, const Arguments& arguments) {
  const Length length = arguments.has("--verbose") ? Length::Verbose : Length::Brief;
  if (reports_to_stdout(arguments)) {
    log(to_text(report, colour_for(STDERR_FILENO), length));
  } else {
    print(without_workflow_commands(to_text(report, colour_for(STDOUT_FILENO), length)));
  }
  return write_reports(report, arguments);
}

}  // namespace fixity::cli
