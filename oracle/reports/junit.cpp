// JUnit XML: a test for each stage of the run, and one for each finding.
#include <fmt/format.h>

#include <map>

#include "oracle/reports/markup.h"
#include "oracle/reports/report.h"
#include "parsers/text/characters.h"

namespace fixity {

std::string to_junit(const Report& report) {
  std::string tests;
  std::size_t count = 0;
  std::size_t failures = 0;
  std::size_t skipped = 0;
  // GitLab keeps only the first test of a name.
  std::map<std::string, int> uses;
  const auto add = [&](std::string name, const std::string& body) {
    ++count;
    if (const int use = ++uses[name]; use > 1) name += fmt::format(" ({})", use);
    tests += fmt::format("    <testcase classname=\"fixity.{}\" name=\"{}\">{}</testcase>\n",
                         report.command, markup(name), body);
  };
  const auto failure = [&](std::string_view type, std::string_view message, std::string_view text) {
    ++failures;
    return fmt::format(R"(<failure type="{}" message="{}">{}</failure>)", type, markup(message),
                       markup(text));
  };
  const auto skip = [&](std::string_view message) {
    ++skipped;
    return fmt::format(R"(<skipped message="{}"/>)", markup(message));
  };
  for (const auto& [name, tally] : report.stages) {
    add("ran " + name, tally.asked() == 0
                           ? skip("no cases")
                           : "<system-out>" + count_of(tally.asked(), "case") + "</system-out>");
  }
  for (const Finding& finding : report.findings) {
    const std::string name = finding.id + " " + finding.message;
    if (finding.fails_run()) {
      add(name, failure(name_of(finding.kind), finding.message, to_text(report, finding)));
    } else {
      add(name, finding.status == Status::Fixed ? "" : skip(Report::severity(finding)));
    }
  }
  for (const std::string& error : report.errors) add("the run itself", failure("error", error, ""));
  if (!report.shortfall().empty()) {
    add("the whole suite", failure("error", report.shortfall(), ""));
  }
  if (!report.unsupported.empty()) {
    const std::string patterns = join(report.unsupported, ", ");
    add("unsupported operators",
        report.unsupported_fails() ? failure("unsupported", patterns, "") : skip(patterns));
  }
  if (!report.unsupported_operands.empty()) {
    add("unsupported operands", skip(join(report.unsupported_operands, ", ")));
  }
  if (!report.unsupported_contexts.empty()) {
    add("unsupported contexts", skip(join(report.unsupported_contexts, ", ")));
  }
  for (const Listing& listing : report.listings) {
    if (listing.fails_run && !listing.items.empty()) {
      add(listing.heading, failure("difference", join(listing.items, ", "), ""));
    }
  }
  const std::string totals = fmt::format(R"(tests="{}" failures="{}" errors="0" time="{:.3f}")",
                                         count, failures, report.seconds);
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"fixity\" {0}>\n"
      "  <testsuite name=\"{1}\" {0} skipped=\"{2}\">\n{3}  </testsuite>\n</testsuites>\n",
      totals, markup(report.scope), skipped, tests);
}

}  // namespace fixity
