#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "oracle/reports/not_judged.h"
#include "oracle/reports/report.h"
#include "parsers/text/characters.h"
#include "parsers/text/text_file.h"
#include "parsers/text/unicode.h"

namespace fixity {
namespace {

constexpr std::size_t kLongestValue = 400;

std::string paint(std::string_view text, std::string_view severity, Colour colour) {
  if (colour == Colour::Off) return std::string(text);
  const int code = severity == "error" ? 31 : 33;
  return fmt::format("\x1b[1;{}m{}\x1b[0m", severity == "fixed" ? 32 : code, text);
}

std::string row(std::string_view label, std::string_view value) {
  return value.empty() ? "" : fmt::format("  {:<10}{}\n", label, value);
}

std::string on_one_line(std::string_view reply, std::size_t longest = kLongestValue) {
  return excerpt(join(split_at_spaces(reply), " "), longest);
}

/// A few more examples, and first those that bring another operator.
std::string other_examples(const Finding& finding) {
  constexpr std::size_t kShown = 4;
  std::set<std::string> met;
  std::vector<const Example*> others;
  std::ptrdiff_t with_news = 0;
  for (const Example& example : finding.examples) {
    const std::size_t before = met.size();
    met.insert(example.operators.begin(), example.operators.end());
    if (&example == &finding.examples.front()) continue;
    others.insert(met.size() > before ? others.begin() + with_news++ : others.end(), &example);
  }
  std::vector<std::string> inputs;
  for (std::size_t i = 0; i < std::min(kShown, others.size()); ++i) {
    inputs.push_back("`" + excerpt(others[i]->input) + "`");
  }
  const std::size_t rest = others.size() - inputs.size();
  return join(inputs, ", ") + (rest == 0 ? "" : fmt::format(" and {} more", with_commas(rest)));
}

std::string listed(std::string_view heading, const std::vector<std::string>& items) {
  if (items.empty()) return "";
  return fmt::format("{}: `{}`\n", printable(heading), printable(join(items, "`, `")));
}

std::string not_judged(const Report& report) {
  constexpr std::size_t kLongestReply = 200;
  std::string text;
  for (const auto& [kind, reason, inputs] : list_not_judged(report.total())) {
    text += fmt::format("  {:>11}  {}\n{:15}input  {}\n", with_commas(inputs.count), reason, "",
                        excerpt(inputs.input));
    if (inputs.reply.empty()) continue;
    text += fmt::format("{:15}reply  {}\n", "", on_one_line(inputs.reply, kLongestReply));
  }
  return text.empty() ? "" : "Not judged:\n" + text;
}

/// "Inputs not judged: 155 untestable and 3,649 left out. --verbose says why."
std::string not_judged_in_brief(const Report& report) {
  std::map<std::string_view, std::uint64_t, std::greater<>> by_kind;
  for (const auto& [kind, reason, inputs] : list_not_judged(report.total())) {
    by_kind[kind] += inputs.count;
  }
  if (by_kind.empty()) return "";
  std::vector<std::string> counts;
  counts.reserve(by_kind.size());
  for (const auto& [kind, count] : by_kind) {
    counts.push_back(fmt::format("{} {}", with_commas(count), kind));
  }
  return fmt::format("Inputs not judged: {}. --verbose says why.\n",
                     join_in_words(counts, " and "));
}

std::string coverage(const Report& report) {
  std::string text = "Checked " + printable(report.scope) + ":\n";
  for (const auto& [name, tally] : report.stages) {
    std::vector<std::string> remarks;
    if (tally.wrong > 0) remarks.push_back(with_commas(tally.wrong) + " wrong");
    if (tally.untestable > 0) remarks.push_back(with_commas(tally.untestable) + " untestable");
    if (tally.skipped > 0) remarks.push_back(with_commas(tally.skipped) + " more left out");
    text += fmt::format("  {:>11}  {}{}\n", with_commas(tally.asked()), name,
                        remarks.empty() ? "" : " (" + join(remarks, ", ") + ")");
  }
  return text;
}

}  // namespace

std::string to_text(const Listing& listing) {
  constexpr std::ptrdiff_t kMostShown = 100;
  const std::ptrdiff_t shown = std::min(kMostShown, std::ssize(listing.items));
  std::string text =
      listed(listing.heading, {listing.items.begin(), listing.items.begin() + shown});
  if (shown < std::ssize(listing.items)) {
    text.insert(text.size() - 1, fmt::format(" and {} more", std::ssize(listing.items) - shown));
  }
  return text;
}

std::string to_text(const Report& report, const Finding& finding, Colour colour) {
  const Example& example = finding.examples.front();
  const std::string_view severity = Report::severity(finding);
  std::string status;
  if (report.campaign && finding.status != Status::Fixed) {
    status = finding.status == Status::New ? " [new]" : " [known]";
  }
  std::string text = fmt::format("{}: {}{}\n", paint(severity, severity, colour),
                                 printable(finding.message), status);
  if (severity != "error") return text;
  text += row("input", example.input.empty() ? "(empty)" : excerpt(example.input, kLongestValue));
  if (finding.dialect->context() != nullptr) {
    text += row("sent", excerpt(example.sent, kLongestValue));
  }
  text += row("expected", excerpt(shown_expectation(*finding.dialect, example), kLongestValue));
  text += row("actual", excerpt(shown_answer(*finding.dialect, example.actual), kLongestValue));
  if (example.replies) {
    text += row("subject", on_one_line(example.replies->subject));
    text += row("reference", on_one_line(example.replies->reference));
  }
  text += row("where", printable(finding.where()));
  std::string_view label = "note";
  for (const std::string_view line : split_lines(example.detail)) {
    text += row(std::exchange(label, ""), printable(line));
  }
  return text + row("also", other_examples(finding)) +
         row("replay", printable(report.replay_command(finding)));
}

std::string coverage_text(const Report& report, Colour colour, Length length) {
  std::string text;
  for (const auto& [dialect, example] : report.no_longer_failing) {
    text += fmt::format(
        "{}: `{}` is in the baseline but no longer fails; --update-baseline removes it\n",
        paint("fixed", "fixed", colour), excerpt(example.input));
  }
  text += listed(report.unsupported_fails() ? "error: unsupported" : "Unsupported, so left out",
                 report.unsupported);
  text += listed("Unsupported operands, so left out", report.unsupported_operands);
  text += listed("Contexts that the subject does not take", report.unsupported_contexts);
  text += listed(
      "Examples that tested nothing, since the subject leaves them unchanged or does not take them",
      report.idle_examples);
  text += listed("Not testable with this subject", report.untestable_operators);
  text += listed("Rewritten, which is no fault", report.rewrites);
  for (const Listing& listing : report.listings) text += to_text(listing);
  for (const std::string& note : report.notes) text += printable(note) + "\n";
  if (length == Length::Brief) return text + not_judged_in_brief(report);
  for (const std::string& detail : report.details) text += printable(detail) + "\n";
  return text + not_judged(report) + coverage(report);
}

std::string to_text(const Report& report, Colour colour, Length length) {
  std::string text;
  for (const Finding& finding : report.findings) {
    text += to_text(report, finding, colour);
    if (finding.fails_run() || &finding == &report.findings.back()) text += "\n";
  }
  text += coverage_text(report, colour, length);
  const std::string seed = report.seed ? fmt::format(", seed {}", *report.seed) : "";
  return text + fmt::format("{}: {}{}\n",
                            paint(report.verdict(), report.failed() ? "error" : "fixed", colour),
                            report.summary(),
                            seed + (report.gaps().empty() ? "" : "; " + report.gaps()));
}

}  // namespace fixity
