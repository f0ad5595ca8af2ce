#include "oracle/findings/case_file.h"

#include <fmt/format.h>

#include "oracle/hash.h"
#include "parsers/dialect/load.h"
#include "parsers/dialect/table_file.h"
#include "parsers/text/document.h"
#include "parsers/text/failure.h"
#include "parsers/text/hex.h"
#include "parsers/text/text_file.h"
#include "parsers/text/unicode.h"

namespace fixity {
namespace {

/// TOML holds only UTF-8, so other bytes are shown escaped.
std::string text_key(std::string_view key, std::string_view text) {
  if (text.empty()) return "";
  return fmt::format("{} = {}\n", key,
                     toml_block(find_invalid_utf8(text) ? printable(text) : std::string(text)));
}

std::string write_example(const Example& example) {
  std::string text = "\n[[case]]\n" + text_key("name", example.name);
  if (find_invalid_utf8(example.input)) {
    text += text_key("input_hex", to_hex(example.input));
  } else {
    text += "input = " + toml_string(example.input) + "\n";
  }
  text += text_key("sent", example.sent) + text_key("shape", example.shape);
  text += text_key("expected", example.expected) + text_key("sexpr", example.sexpr);
  text += text_key("actual", example.actual) + text_key("kind", name_of(example.kind));
  text += toml_list("operators", example.operators) + text_key("blamed", example.blamed);
  text += text_key("winner", example.culprit) + text_key("example", example.user_example);
  if (example.was_read) text += "read = true\n";
  if (example.minor()) text += "minor = true\n";
  if (example.adds_parentheses) text += "adds_parentheses = true\n";
  if (example.in_reference) text += "in_reference = true\n";
  if (example.replies) {
    text += text_key("reply", example.replies->subject) +
            text_key("reference_reply", example.replies->reference);
  }
  text += text_key("symptom", name_of(example.symptom));
  return text + text_key("cause", example.cause) + text_key("detail", example.detail);
}

std::string read_input(const Entry& entry) {
  const Entry* hex = entry.find("input_hex");
  if (hex == nullptr) return entry.required_text("input");
  const std::optional<std::string> input = from_hex(entry.text("input_hex"));
  if (!input) hex->refuse("`input_hex` must hold two hexadecimal digits for each byte");
  return *input;
}

Kind read_kind(const Entry& entry) {
  return static_cast<Kind>(
      entry.choice("kind", kind_names()).value_or(static_cast<std::size_t>(Kind::Mismatch)));
}

/// A case that someone wrote may describe its subject in any words.
SubjectKind read_subject_kind(const Entry& document) {
  return subject_kind_named(document.text("subject", name_of(SubjectKind::References)))
      .value_or(SubjectKind::Tree);
}

Example read_example(const Entry& entry) {
  entry.allow_keys(
      {"name",     "input",   "input_hex",    "sent",  "shape",          "symptom",
       "expected", "sexpr",   "actual",       "kind",  "operators",      "blamed",
       "winner",   "loser",   "cause",        "read",  "minor",          "adds_parentheses",
       "detail",   "example", "in_reference", "reply", "reference_reply"});
  Example example{
      .name = entry.text("name"),
      .kind = read_kind(entry),
      .input = read_input(entry),
      .sent = entry.text("sent"),
      .shape = entry.text("shape"),
      .expected = entry.text("expected"),
      .sexpr = entry.text("sexpr"),
      .actual = entry.text("actual"),
      .operators = entry.texts("operators"),
      .detail = entry.text("detail"),
      .blamed = entry.text("blamed"),
      .culprit = entry.text("winner"),
      .cause = entry.text("cause"),
      .user_example = entry.text("example"),
      .was_read = entry.flag("read", false),
      .adds_parentheses = entry.flag("adds_parentheses", false),
      .symptom = static_cast<Symptom>(entry.choice("symptom", symptom_names()).value_or(0)),
      .in_reference = entry.flag("in_reference", false)};
  if (entry.find("reply") != nullptr || entry.find("reference_reply") != nullptr) {
    example.replies = {entry.text("reply"), entry.text("reference_reply")};
  }
  example.restore(entry.flag("minor", false));
  return example;
}

/// A built-in name or the text of a dialect; never a path, which a stranger could aim anywhere.
DialectPtr read_dialect(const Entry& document) {
  const std::string text = document.required_text("dialect");
  const bool is_name = text.find('=') == std::string::npos;
  // The blank lines make the dialect's errors name the lines of the case.
  const Entry& entry = *document.find("dialect");
  if (!is_name) return dialect_from_text(std::string(entry.line, '\n') + text, document.file);
  try {
    return dialect_from_text(built_in_text(text), text);
  } catch (const Failure& failure) {
    entry.refuse(failure.what());
  }
}

}  // namespace

std::string write_case(const Finding& finding) {
  std::string text = "# A fixity case. To run it again: fixity replay FILE [SUBJECT]\n";
  text += fmt::format("format = {}\n", kCaseFormat) + text_key("id", finding.id);
  text += text_key("kind", name_of(finding.kind)) + text_key("message", finding.message);
  text += text_key("subject", name_of(finding.subject));
  if (!finding.operators.empty()) text += toml_list("operators", finding.operators);
  if (finding.is_edit) text += "edit = true\n";
  text += "\n" + text_key("dialect", write_table(finding.dialect->table));
  for (const Example& example : finding.examples) text += write_example(example);
  return text;
}

Finding read_case(std::string_view text, const std::string& file) {
  const Entry document = read_document(text, file, kCaseFormat);
  if (document.find("level") != nullptr) {
    document.refuse("this is a dialect, not a case; give it with -d");
  }
  document.allow_keys(
      {"format", "id", "kind", "message", "subject", "operators", "edit", "dialect", "case"});
  Finding finding{.id = document.text("id", short_hash(text)),
                  .kind = read_kind(document),
                  .message = document.text("message"),
                  .dialect = read_dialect(document),
                  .subject = read_subject_kind(document),
                  .operators = document.texts("operators"),
                  .is_edit = document.flag("edit", false),
                  .file = file};
  // The id names a file.
  if (finding.id.empty() || finding.id.find_first_not_of(kHexDigits) != std::string::npos) {
    document.find("id")->refuse("`id` must hold only hexadecimal digits");
  }
  for (const Entry& entry : document.sections("case")) {
    finding.examples.push_back(read_example(entry));
  }
  if (finding.examples.empty()) document.refuse("there is no [[case]] in this file");
  return finding;
}

Finding load_case(const std::filesystem::path& path) {
  return read_case(read_text(path), path.string());
}

void save_case(Finding& finding, const std::filesystem::path& folder) {
  const std::filesystem::path path = (folder / (finding.id + ".toml")).lexically_normal();
  write_file(path, write_case(finding));
  finding.file = path.string();
}

}  // namespace fixity
