// Markdown, for a job summary or a bug report, and the annotations of GitHub Actions.
#include <fmt/format.h>

#include "oracle/reports/anchors.h"
#include "oracle/reports/markup.h"
#include "parsers/text/characters.h"
#include "parsers/text/text_file.h"
#include "parsers/text/unicode.h"

namespace fixity {
namespace {

/// More backticks than any run in the text has.
std::string fence_for(std::string_view text, std::size_t least) {
  std::string fence(least, '`');
  while (text.find(fence) != std::string_view::npos) fence += '`';
  return fence;
}

std::string as_block(std::string_view text, std::string_view language = "text") {
  return fmt::format("{0}{2}\n{1}\n{0}\n\n", fence_for(text, 3),
                     text.substr(0, text.find_last_not_of('\n') + 1), language);
}

std::string printable_lines(std::string_view text, std::size_t most_bytes) {
  std::string result;
  for (const std::string_view line : split_lines(text.substr(0, most_bytes))) {
    result += printable(line) + "\n";
  }
  return text.size() > most_bytes ? result + "…" : result;
}

/// A sentence in which only what stands between backticks is code, and nothing is markup.
std::string as_sentence(std::string_view text) {
  std::string result;
  for (const auto& [part, is_code] : split_code(text)) {
    const std::string shown = printable(part);
    if (is_code) {
      const std::string fence = fence_for(shown, 1);
      result += fmt::format("{0}{2}{1}{2}{0}", fence, shown, fence.size() > 1 ? " " : "");
      continue;
    }
    for (const char c : shown) {
      if (std::string_view("\\`*_[]<>#|~&!$@").find(c) != std::string_view::npos) result += '\\';
      result += c;
    }
  }
  return result;
}

std::string as_markdown(const Reproduction& reproduction) {
  constexpr std::size_t kLongestReply = 6000;
  const auto shown = [&](std::string_view what, const RoundTrip& exchange) {
    return fmt::format("{}\n\n{}The reply:\n\n{}", what,
                       as_block(printable_lines(exchange.sent, SIZE_MAX)),
                       as_block(printable_lines(exchange.reply, kLongestReply)));
  };
  std::string text = shown("The whole text that was sent:", reproduction.input);
  if (reproduction.twin) {
    text += shown("Its twin, with the grouping written out:", *reproduction.twin);
  }
  if (reproduction.reference) {
    text += shown("What the reference was sent:", *reproduction.reference);
  }
  if (reproduction.command.empty()) return text;
  return text + "To see it without fixity:\n\n" + as_block(reproduction.command, "sh");
}

/// `also` are the characters that end this part of a workflow command.
std::string in_command(std::string_view text, std::string_view also = "") {
  std::string result;
  for (const char c : text) {
    const bool is_special =
        c == '%' || c == '\r' || c == '\n' || also.find(c) != std::string_view::npos;
    result += is_special ? fmt::format("%{:02X}", static_cast<int>(c)) : std::string{c};
  }
  return result;
}

}  // namespace

std::string to_markdown(const Report& report) {
  std::string text =
      fmt::format("## fixity {}: {}\n\n{}{}.\n\n", report.command, report.verdict(),
                  report.summary(), report.gaps().empty() ? "" : "; " + as_sentence(report.gaps()));
  for (const std::string& error : report.errors) text += as_block("error: " + error);
  for (const Listing& listing : report.listings) {
    if (listing.fails_run && !listing.items.empty()) text += as_block(to_text(listing));
  }
  std::string others;
  for (const Finding& finding : report.findings) {
    if (!finding.fails_run()) {
      others += fmt::format("- {}: {}\n", Report::severity(finding), as_sentence(finding.message));
      continue;
    }
    const std::string whole = to_text(report, finding);
    text += fmt::format("### {}\n\n{}", as_sentence(finding.message),
                        as_block(whole.substr(whole.find('\n') + 1)));
    const auto reproduction = report.reproductions.find(finding.id);
    if (reproduction != report.reproductions.end()) text += as_markdown(reproduction->second);
  }
  if (!others.empty()) text += "### What does not fail the run\n\n" + others + "\n";
  return text + "<details><summary>What was checked</summary>\n\n" +
         as_block(coverage_text(report)) + "</details>\n";
}

std::string to_annotations(const Report& report) {
  const Anchors anchors(report);
  std::string text;
  for (const Finding& finding : report.findings) {
    if (finding.status == Status::Fixed || finding.in_baseline()) continue;
    const Anchor anchor = anchors.of(finding);
    text += fmt::format("::{} file={},line={},title={}::{}\n", Report::severity(finding),
                        in_command(anchor.file, ":,"), anchor.line,
                        in_command("fixity: " + printable(finding.message), ":,"),
                        in_command(trim(to_text(report, finding))));
  }
  for (const Listing& listing : report.listings) {
    if (!listing.fails_run || listing.items.empty()) continue;
    text += "::error title=fixity::" + in_command(trim(to_text(listing))) + "\n";
  }
  for (const std::string& error : report.errors) {
    text += "::error title=fixity::" + in_command(error) + "\n";
  }
  if (!report.shortfall().empty()) {
    text += "::error title=fixity::The run was " + report.shortfall() + ".\n";
  }
  return text;
}

}  // namespace fixity
