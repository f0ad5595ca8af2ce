// A report's way out: as text, and into the files that the flags name.
#pragma once

#include "cli/flags.h"
#include "oracle/reports/report.h"

namespace fixity::cli {

Flags report_file_flags();
/// Those, and the one for the text.
Flags report_flags();
/// Whether standard output is taken by one of the report files.
bool reports_to_stdout(const Arguments& arguments);
/// Writes the files asked for, and no text.
ExitStatus write_reports(Report report, const Arguments& arguments);
/// Prints the report, and writes the files asked for.
ExitStatus deliver(const Report& report, const Arguments& arguments);

/// Throws a `Failure` if a file that the flags ask for would take the place of an input.
void protect_inputs(const Arguments& arguments);

}  // namespace fixity::cli
