#include <fmt/format.h>

#include "oracle/reports/drawings.h"
#include "oracle/reports/ladders.h"
#include "oracle/reports/markup.h"
#include "oracle/reports/not_judged.h"
#include "parsers/text/characters.h"

namespace fixity {
namespace {

// The policy forbids every script, as a second defence behind `markup`.
constexpr std::string_view kHead = R"(<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<style>
:root { color-scheme: light dark; --ink: #1c2128; --paper: #fff; --soft: #f3f5f7; --line: #c5ccd3;
  --bad: #c62828; --good: #1b7a3d; --good-fill: #bfe6cb; --bad-fill: #ffdcdc; --warn: #9a6700; }
@media (prefers-color-scheme: dark) { :root { --ink: #e4e9ef; --paper: #12161c; --soft: #1d232c;
  --line: #4a5461; --bad: #ff7b72; --good: #56d37a; --good-fill: #1d4a2c; --bad-fill: #5c2020; --warn: #e3b341; } }
body { font: 15px/1.5 system-ui, sans-serif; color: var(--ink); background: var(--paper);
  max-width: 72rem; margin: 2rem auto; padding: 0 1rem; }
code, pre, svg text, .matrix { font-family: ui-monospace, monospace; }
code { white-space: pre-wrap; overflow-wrap: anywhere; }
pre { background: var(--soft); padding: .5rem; overflow-x: auto; }
article { border: 1px solid var(--line); border-radius: 8px; padding: 0 1rem 1rem; margin: 1rem 0; }
h3 { font-size: 1rem; } h3 small { font-weight: normal; }
.error { color: var(--bad); } .warning, .known { color: var(--warn); } .fixed { color: var(--good); }
.row { display: flex; flex-wrap: wrap; gap: 0 3rem; } .scroll, figure { overflow-x: auto; max-width: 100%; }
figure { margin: .5rem 0; }
svg line, svg .axis { stroke: var(--line); stroke-width: 1.5; fill: none; }
svg polyline { stroke: var(--ink); stroke-width: 2; fill: none; }
svg rect { fill: var(--soft); stroke: var(--line); }
svg text { fill: var(--ink); text-anchor: middle; font-size: 14px; white-space: pre; }
.expected .differs rect { fill: var(--good-fill); stroke: var(--good); stroke-width: 2.5; }
.actual .differs rect { fill: var(--bad-fill); stroke: var(--bad); stroke-width: 2.5; }
table { border-collapse: collapse; } th { text-align: left; } td, th { padding: .1rem .7rem .1rem 0; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
.matrix { font-size: 11px; line-height: 1; } .matrix th { font-weight: normal; white-space: nowrap; padding: 0 4px 0 0; }
.matrix th[scope=col] { vertical-align: bottom; padding: 0 0 4px; } .matrix th span { writing-mode: vertical-rl; }
.matrix td[class], .key { min-width: 12px; height: 12px; padding: 0; text-align: center; border: 1px solid var(--paper); }
.key { display: inline-block; line-height: 12px; }
.right { background: var(--good-fill); } .wrong { background: var(--bad); color: var(--paper); }
.untested { background: var(--soft); } .unjudged { background: var(--warn); color: var(--paper); }
.gaps td { vertical-align: top; } .gaps pre { white-space: pre-wrap; overflow-wrap: anywhere; }
h3 code, p code, li code { background: var(--soft); padding: 0 .2em; border-radius: 3px; }
.ladders { width: 100%; table-layout: fixed; border-collapse: separate; border-spacing: .75rem 0; }
.ladders td { vertical-align: top; padding: .25rem .6rem; border: solid var(--line); border-width: 1px 3px 0; }
.ladders td:empty { border-top-color: transparent; } .ladders small { float: right; margin-left: .5rem; opacity: .75; }
.ladders code { display: inline-block; margin: 3px .7em 3px 0; padding: 0 .25em; border-radius: 4px;
  font-size: 13px; background: var(--soft); }
.ladders a { color: inherit; text-decoration: none; } .ladders a small { opacity: 1; padding: 0 .25em; border-radius: 4px; }
.ladders .expected a > * { background: var(--good-fill); outline: 2px solid var(--good); }
.ladders .actual a > * { background: var(--bad-fill); outline: 2px solid var(--bad); }
svg .area { fill: var(--soft); }
</style>
)";

std::string examples_table(const Finding& finding) {
  const std::vector<Example>& examples = finding.examples;
  constexpr std::size_t kMostRows = 200;
  if (examples.size() < 2) return "";
  std::string html = fmt::format(
      "<details><summary>{}</summary><table><tr><th>input</th><th>expected</th><th>actual</th></"
      "tr>",
      count_of(examples.size(), "example"));
  for (std::size_t i = 0; i < std::min(examples.size(), kMostRows); ++i) {
    const Example& example = examples[i];
    html += fmt::format("<tr><td><code>{}</code></td><td>{}</td><td>{}</td></tr>",
                        markup(example.input),
                        answer_markup(shown_expectation(*finding.dialect, example)),
                        answer_markup(shown_answer(*finding.dialect, example.actual)));
  }
  return html + "</table></details>";
}

std::string finding_section(const Report& report, const Finding& finding) {
  const Example& example = finding.examples.front();
  std::string tags = name_of(finding.kind) + " · " + finding.id;
  if (report.campaign && finding.status != Status::Fixed) {
    tags += finding.status == Status::New ? " · new" : " · known";
  }
  LenientOracle lenient(finding.dialect);
  std::string html = fmt::format(
      R"(<article id="f{4}"><h3><span class="{0}">{0}</span>: {1} <small>{2}</small></h3><p>input <code>{3}</code></p>)",
      Report::severity(finding), prose(finding.message), markup(tags), markup(example.input),
      markup(finding.id));
  html += draw_answers(example, lenient);
  if (example.replies) {
    html += "<p>the subject</p><pre>" + markup(example.replies->subject) +
            "</pre><p>the reference</p><pre>" + markup(example.replies->reference) + "</pre>";
  }
  if (!finding.where().empty()) html += "<p>where <code>" + markup(finding.where()) + "</code></p>";
  if (!example.detail.empty()) {
    html += is_fatal(example.kind) ? "<pre>" + markup(example.detail) + "</pre>"
                                   : "<p>" + prose(example.detail) + "</p>";
  }
  if (!finding.file.empty()) html += "<pre>" + markup(report.replay_command(finding)) + "</pre>";
  return html + examples_table(finding) + "</article>\n";
}

std::string coverage_section(const Report& report) {
  std::string html =
      R"(<h2>Coverage</h2><table><tr><th></th><th>cases</th><th>wrong</th><th>untestable</th><th>left out</th></tr>)";
  for (const auto& [name, tally] : report.stages) {
    html += "<tr><td>" + markup(name) + "</td>";
    for (const std::uint64_t count :
         {tally.asked(), tally.wrong, tally.untestable, tally.skipped}) {
      html += R"(<td class="number">)" + with_commas(count) + "</td>";
    }
    html += "</tr>";
  }
  html += "</table>";
  const auto list = [&](std::string_view heading, const std::vector<std::string>& items) {
    if (!items.empty()) {
      html += fmt::format("<p>{}: <code>{}</code></p>", markup(heading), markup(join(items, ", ")));
    }
  };
  list("Unsupported", report.unsupported);
  list("Unsupported operands", report.unsupported_operands);
  list("Contexts that the subject does not take", report.unsupported_contexts);
  list("Not testable with this subject", report.untestable_operators);
  list("Rewritten, which is no fault", report.rewrites);
  for (const Listing& listing : report.listings) {
    if (listing.items.empty() || listing.items[0].find('`') == std::string::npos) {
      list(listing.heading, listing.items);
      continue;
    }
    html += "<p>" + markup(listing.heading) + ":</p><ul>";
    for (const std::string& item : listing.items) html += "<li>" + prose(item) + "</li>";
    html += "</ul>";
  }
  for (const auto& [dialect, example] : report.no_longer_failing) {
    list("In the baseline, but no longer failing", {example.input});
  }
  for (const std::string& note : report.notes_and_details()) html += "<p>" + prose(note) + "</p>";
  return html + "\n";
}

std::string not_judged_section(const Report& report) {
  std::string rows;
  for (const auto& [kind, reason, inputs] : list_not_judged(report.total())) {
    rows += fmt::format(R"(<tr><td class="number">{}</td><td>{}</td><td><code>{}</code>)",
                        with_commas(inputs.count), markup(reason), markup(inputs.input));
    if (!inputs.reply.empty()) {
      rows +=
          "<details><summary>its reply</summary><pre>" + markup(inputs.reply) + "</pre></details>";
    }
    rows += "</td></tr>";
  }
  if (rows.empty()) return "";
  return R"(<h2>Not judged</h2><table class="gaps"><tr><th>inputs</th><th>reason</th><th>one of them</th></tr>)" +
         rows + "</table>\n";
}

}  // namespace

std::string to_html(const Report& report) {
  std::string html(kHead);
  html += fmt::format(
      R"(<title>fixity {0}: {1}</title></head><body><h1>fixity {0}: <span class="{2}">{1}</span></h1><p>Checked {3}{4}.</p>)",
      report.command, markup(report.summary()), report.failed() ? "error" : "fixed",
      markup(report.scope),
      (report.seed ? fmt::format(", with seed {}", *report.seed) : "") +
          markup(report.gaps().empty() ? "" : "; " + report.gaps()));
  for (const std::string& error : report.errors) {
    html += R"(<pre class="error">)" + markup(error) + "</pre>";
  }
  for (const DialectMatrix& matrix : report.matrices) html += draw_ladders(matrix, report.findings);
  if (!report.findings.empty()) html += "<h2>Findings</h2>\n";
  for (const Finding& finding : report.findings) html += finding_section(report, finding);
  html += not_judged_section(report) + coverage_section(report);
  if (!report.progress.empty()) html += "<h2>Progress</h2>" + draw_progress(report.progress) + "\n";
  if (!report.matrices.empty()) {
    html +=
        R"(<h2>Operator by operator</h2><p>The operator of each column, as an operand of the operator of each row: )"
        R"(<span class="key right"></span> right, <span class="key wrong">×</span> wrong, )"
        R"(<span class="key unjudged">?</span> asked but not judged, )"
        R"(<span class="key untested"></span> untested.</p>)";
  }
  for (const DialectMatrix& matrix : report.matrices) {
    html += fmt::format("<details{}><summary>{}</summary>{}</details>\n",
                        report.matrices.size() == 1 ? " open" : "", markup(matrix.dialect->name()),
                        draw_matrix(matrix));
  }
  return html + "</body></html>\n";
}

}  // namespace fixity
