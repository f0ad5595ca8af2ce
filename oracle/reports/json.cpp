// The JSON report and the SARIF 2.1.0 log.
#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "oracle/reports/report.h"
#include "parsers/text/characters.h"

namespace fixity {
namespace {

using Json = nlohmann::ordered_json;

std::string dump(const Json& json) {
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

void set_if_any(Json& json, const char* key, const std::string& text) {
  if (!text.empty()) json[key] = text;
}

Json example_json(const Example& example) {
  Json json;
  json["input"] = example.input;
  json["expected"] = example.expected;
  json["actual"] = example.actual;
  json["operators"] = example.operators;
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
  for (const Example& example : finding.distinct_examples()) {
    examples.push_back(example_json(example));
  }
  return json;
}

std::string as_uri(const std::string& path) {
  std::string uri = path.starts_with('/') ? "file://" : "";
  for (const char c : path) {
    const bool plain = is_word_character(c) || c == '/' || c == '.' || c == '-';
    uri += plain ? std::string{c} : fmt::format("%{:02X}", static_cast<unsigned char>(c));
  }
  return uri;
}

/// In a SARIF message, square brackets make links and braces make placeholders.
Json sarif_message(std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    if (c == '[' || c == ']') escaped += '\\';
    if (c == '{' || c == '}') escaped += c;
    escaped += c;
  }
  Json message;
  message["text"] = escaped;
  return message;
}

Json sarif_result(std::string_view rule, std::string_view level, std::string_view text,
                  const std::string& file, std::size_t line = 1) {
  Json result;
  result["ruleId"] = rule;
  result["level"] = level;
  result["message"] = sarif_message(text);
  Json& location = result["locations"][0]["physicalLocation"];
  location["artifactLocation"]["uri"] = as_uri(file);
  location["region"]["startLine"] = line;
  return result;
}

}  // namespace

std::string to_json(const Report& report) {
  Json json;
  json["format"] = kReportFormat;
  json["command"] = report.command;
  json["subject"] = name_of(report.subject);
  json["passed"] = !report.failed();
  json["cases"] = report.total().asked();
  json["untestable"] = report.total().untestable;
  json["twin_only"] = report.total().like_twin;
  json["unsupported"] = report.unsupported;
  json["untestable_operators"] = report.untestable_operators;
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
  for (const auto& [dialect, example, format] : report.no_longer_failing) {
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
  json["notes"] = report.notes;
  json["errors"] = report.errors;
  return dump(json);
}

std::string to_sarif(const Report& report) {
  Json log;
  log["version"] = "2.1.0";
  log["$schema"] = "https://json.schemastore.org/sarif-2.1.0.json";
  Json& run = log["runs"][0];
  Json& driver = run["tool"]["driver"];
  driver["name"] = "fixity";
  driver["version"] = FIXITY_VERSION;
  for (const std::string& kind : kind_names()) driver["rules"].emplace_back()["id"] = kind;
  driver["rules"].emplace_back()["id"] = "unsupported";
  run["invocations"][0]["executionSuccessful"] = report.errors.empty();
  Json& results = run["results"] = Json::array();
  for (const Finding& finding : report.findings) {
    if (finding.status == Status::Fixed) continue;
    const std::string& own_file = finding.file.empty() ? finding.dialect->name() : finding.file;
    Json result = sarif_result(name_of(finding.kind), finding.warning ? "warning" : "error",
                               to_text(report, finding),
                               finding.source_file.empty() ? own_file : finding.source_file,
                               std::max<std::size_t>(finding.source_line, 1));
    result["partialFingerprints"]["fixityId/v1"] = finding.id;
    if (finding.in_baseline()) result["suppressions"][0]["kind"] = "external";
    results.push_back(std::move(result));
  }
  for (const std::string& pattern :
       report.strict ? report.unsupported : std::vector<std::string>()) {
    results.push_back(
        sarif_result("unsupported", "error", "`" + pattern + "` is refused even alone", "."));
  }
  return dump(log);
}

}  // namespace fixity
