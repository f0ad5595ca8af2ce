#include "oracle/reports/json.h"

#include "oracle/reports/not_judged.h"
#include "oracle/reports/report.h"

namespace fixity {
namespace {

void set_if_any(Json& json, const char* key, const std::string& text) {
  if (!text.empty()) json[key] = text;
}

Json example_json(const Dialect& dialect, const Example& example) {
  Json json;
  json["input"] = example.input;
  json["context"] = dialect.table.context.empty() ? std::string(kNoContext) : dialect.table.context;
  json["sent"] = example.sent.empty() ? example.input : example.sent;
  json["expected"] = example.expected;
  json["actual"] = example.actual;
  json["operators"] = example.operators;
  set_if_any(json, "example", example.user_example);
  if (example.replies) {
    json["reply"] = example.replies->subject;
    json["reference_reply"] = example.replies->reference;
    json["in_reference"] = example.in_reference;
  }
  set_if_any(json, "detail", example.detail);
  if (example.in_baseline) json["baseline"] = true;
  return json;
}

Json finding_json(const Report& report, const Finding& finding) {
  Json json;
  json["id"] = finding.id;
  json["kind"] = name_of(finding.kind);
  json["message"] = finding.message;
  json["operators"] = finding.operators;
  set_if_any(json, "where", finding.where());
  set_if_any(json, "file", finding.file);
  json["dialect"] = finding.dialect->name();
  json["severity"] = Report::severity(finding);
  if (report.campaign && finding.status != Status::Fixed) {
    json["status"] = finding.status == Status::New ? "new" : "known";
  }
  set_if_any(json, "blamed", finding.examples.front().blamed);
  Json& examples = json["examples"] = Json::array();
  for (const Example& example : finding.examples) {
    examples.push_back(example_json(*finding.dialect, example));
  }
  return json;
}

}  // namespace

std::string to_json(const Report& report) {
  Json json;
  json["format"] = kReportFormat;
  json["command"] = report.command;
  json["subject"] = name_of(report.subject);
  set_if_any(json, "inferred_dialect", report.inferred_dialect);
  json["passed"] = !report.failed();
  json["complete"] = report.is_complete();
  json["cases"] = report.total().asked();
  json["untestable"] = report.total().untestable;
  json["twin_only"] = report.total().like_twin;
  json["unsupported"] = report.unsupported;
  for (const std::string& operand : report.unsupported_operands) {
    json["unsupported"].push_back(operand);
  }
  json["unsupported_contexts"] = report.unsupported_contexts;
  json["idle_examples"] = report.idle_examples;
  json["untestable_operators"] = report.untestable_operators;
  json["not_judged"] = Json::array();
  for (const auto& [kind, reason, inputs] : list_not_judged(report.total())) {
    Json& entry = json["not_judged"].emplace_back();
    entry["kind"] = kind;
    entry["reason"] = reason;
    entry["count"] = inputs.count;
    entry["input"] = inputs.input;
    set_if_any(entry, "reply", inputs.reply);
  }
  json["rewrites"] = report.rewrites;
  json["caveats"] = report.caveats;
  if (report.seed) json["seed"] = *report.seed;
  json["findings"] = Json::array();
  json["fixed"] = Json::array();
  for (const Finding& finding : report.findings) {
    json[finding.status == Status::Fixed ? "fixed" : "findings"].push_back(
        finding_json(report, finding));
  }
  json["no_longer_failing"] = Json::array();
  for (const auto& [dialect, example] : report.no_longer_failing) {
    json["no_longer_failing"].push_back(example.input);
  }
  for (const Listing& listing : report.listings) json[listing.key] = listing.items;
  json["coverage"] = Json::array();
  for (const auto& [name, tally] : report.stages) {
    Json& stage = json["coverage"].emplace_back();
    stage["name"] = name;
    stage["cases"] = tally.asked();
    stage["wrong"] = tally.wrong;
    stage["untestable"] = tally.untestable;
    stage["left_out"] = tally.skipped;
  }
  json["notes"] = report.notes_and_details();
  json["errors"] = report.errors;
  return dump(json);
}

}  // namespace fixity
