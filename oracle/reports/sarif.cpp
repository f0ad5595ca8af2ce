// SARIF 2.1.0, with all that GitHub's code scanning requires of it.
#include <fmt/format.h>

#include "oracle/reports/anchors.h"
#include "oracle/reports/json.h"
#include "parsers/text/characters.h"

namespace fixity {
namespace {

std::string as_uri(const std::string& path) {
  std::string uri = path.starts_with('/') ? "file://" : "";
  for (const char c : path) {
    const bool plain = is_word_character(c) || c == '/' || c == '.' || c == '-';
    uri += plain ? std::string{c} : fmt::format("%{:02X}", static_cast<unsigned char>(c));
  }
  return uri;
}

/// In a SARIF message, braces make placeholders, and `[text](place)` makes a link. Other square
/// brackets are plain text, and a viewer would show a backslash before them.
Json sarif_message(std::string_view text) {
  std::string escaped;
  std::vector<std::size_t> open;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (c == '[') open.push_back(escaped.size());
    if (c == ']' && !open.empty()) {
      if (text.substr(i + 1).starts_with('(')) escaped.insert(open.back(), "\\") += '\\';
      open.pop_back();
    }
    if (c == '{' || c == '}') escaped += c;
    escaped += c;
  }
  Json message;
  message["text"] = escaped;
  return message;
}

Json sarif_rules() {
  constexpr std::array<std::array<const char*, 3>, 9> kRules = {{
      {"precedence", "An operator is on the wrong level",
       "Move the operator to the level that the message names."},
      {"associativity", "Operators of one level group the wrong way",
       "Change the side to which that level groups."},
      {"rejects-valid", "A valid expression is rejected",
       "Let that operator take such an operand."},
      {"accepts-invalid", "An invalid expression is accepted",
       "Refuse that operand unless it is in parentheses."},
      {"parentheses", "An expression is printed with another meaning",
       "Print parentheses round that operand."},
      {"mismatch", "An expression gets a wrong answer",
       "Compare the expected answer with the actual one."},
      {"crash", "An expression makes the subject crash", "Run the subject on the input alone."},
      {"timeout", "An expression makes the subject hang",
       "Run the subject on the input alone, or raise --timeout."},
      {"unsupported", "An operator is rejected even alone",
       "Add the operator, or leave it out with --skip."},
  }};
  Json rules;
  for (const auto& [id, what, repair] : kRules) {
    Json& rule = rules.emplace_back();
    rule["id"] = id;
    rule["shortDescription"]["text"] = what;
    rule["fullDescription"]["text"] =
        fmt::format("{}. The message has the smallest input that fixity found to show it.", what);
    rule["help"]["text"] = fmt::format(
        "{} To accept it as it is, add it to a baseline with --update-baseline.", repair);
  }
  return rules;
}

Json sarif_result(std::string_view rule, std::string_view level, std::string_view text,
                  const Anchor& anchor, const std::string& id) {
  Json result;
  result["ruleId"] = rule;
  result["level"] = level;
  result["message"] = sarif_message(text);
  Json& location = result["locations"][0]["physicalLocation"];
  location["artifactLocation"]["uri"] = as_uri(anchor.file);
  location["region"] = {{"startLine", anchor.line},
                        {"startColumn", 1},
                        {"endLine", anchor.line},
                        {"endColumn", anchor.length + 1}};
  result["partialFingerprints"]["fixityId/v1"] = id;
  // GitHub tells alerts apart by this key alone, and several may have one line.
  result["partialFingerprints"]["primaryLocationLineHash"] = id;
  return result;
}

}  // namespace

std::string to_sarif(const Report& report) {
  Json log;
  log["version"] = "2.1.0";
  log["$schema"] = "https://json.schemastore.org/sarif-2.1.0.json";
  Json& run = log["runs"][0];
  run["tool"]["driver"] = {
      {"name", "fixity"}, {"version", FIXITY_VERSION}, {"rules", sarif_rules()}};
  run["columnKind"] = "unicodeCodePoints";
  Json invocation = {{"executionSuccessful", report.is_complete()}};
  const auto notify = [&](std::string_view level, const std::string& text) {
    invocation["toolExecutionNotifications"].push_back(
        {{"level", level}, {"message", sarif_message(text)}});
  };
  Json results = Json::array();
  const Anchors anchors(report);
  for (const Finding& finding : report.findings) {
    if (finding.status == Status::Fixed) continue;
    // GitHub ignores `suppressions`, and would open an alert.
    if (finding.in_baseline()) {
      notify("note", "In the baseline: " + finding.message);
      continue;
    }
    results.push_back(sarif_result(name_of(finding.kind), finding.warning ? "warning" : "error",
                                   to_text(report, finding), anchors.of(finding), finding.id));
  }
  for (const std::string& pattern :
       report.unsupported_fails() ? report.unsupported : std::vector<std::string>()) {
    results.push_back(sarif_result("unsupported", "error",
                                   "`" + pattern + "` is refused even alone", anchors.of(Finding()),
                                   pattern));
  }
  for (const Listing& listing : report.listings) {
    if (listing.fails_run && !listing.items.empty()) notify("error", to_text(listing));
  }
  for (const std::string& error : report.errors) notify("error", error);
  if (!report.shortfall().empty()) {
    notify("error", "The run was " + report.shortfall() + ".");
  }
  run["invocations"][0] = std::move(invocation);
  run["results"] = std::move(results);
  return dump(log);
}

}  // namespace fixity
