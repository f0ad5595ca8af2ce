#include "oracle/reports/reproductions.h"

#include <fmt/format.h>

#include <algorithm>

#include "oracle/replies/examiners.h"
#include "oracle/subjects/grammar.h"
#include "oracle/subjects/runners.h"
#include "oracle/trees/names.h"
#include "parsers/print/parentheses.h"
#include "parsers/text/characters.h"
#include "parsers/text/document.h"
#include "parsers/text/failure.h"

namespace fixity {
namespace {

/// An object with no `__repr__` of its own would be printed as an address.
constexpr std::string_view kShowInPython =
    "show = lambda x, up=(): [show(y, up) for y in x] if type(x) in (list, tuple) else x if "
    "type(x).__repr__ is not object.__repr__ else ... if id(x) in up else {type(x).__name__: "
    "{k: show(getattr(x, k), (*up, id(x))) for k in dir(x) if k[0] != \"_\" and "
    "not callable(getattr(x, k, id))}}; ";

/// A TOML string is also one of Python and of JavaScript.
std::string standalone_command(const SubjectSpec& subject, const Dialect& dialect,
                               const std::string& sent) {
  std::string names;
  if (uses_names(subject.python + subject.node)) {
    std::vector<std::string> quoted = names_in(dialect, sent);
    std::ranges::transform(quoted, quoted.begin(), toml_string);
    names = "; names = [" + join(quoted, ", ") + "]";
  }
  const bool is_tree = subject.reply == SubjectKind::Tree;
  if (!subject.python.empty()) {
    const std::string imports = python_imports(subject.python);
    return "python3 -c " +
           shell_word(fmt::format("{}text = {}; {}print({}({}))",
                                  imports.empty() ? "" : "import " + imports + "; ",
                                  toml_string(sent) + names, is_tree ? kShowInPython : "",
                                  is_tree ? "show" : "", trim(subject.python)));
  }
  if (subject.node.empty()) return "";
  std::string_view expression = trim(subject.node);
  if (expression.ends_with(';')) expression.remove_suffix(1);
  return "node -e " +
         shell_word(fmt::format("const text = {}; (async () => ({}))().then((result) => {})",
                                toml_string(sent) + names, expression,
                                is_tree ? "console.dir(result, {depth: null})"
                                        : "console.log(result?.code ?? String(result))"));
}

RoundTrip round_trip(Attachment& attachment, const SubjectSpec& subject, const std::string& input) {
  const Reply reply = attachment.subject->ask({input}).front();
  std::string text = reply.detail.empty() ? reply.text : reply.text + "\n" + reply.detail;
  if (reply.accepted() && !subject.grammar.empty()) {
    text = subject.is_tree_sitter() ? to_corpus_tree(reply.text)
                                    : with_node_brackets(input, reply.text);
  }
  return {.sent = attachment.terms.sent(input), .reply = std::move(text)};
}

}  // namespace

std::optional<Tree> twin_of(const DialectPtr& dialect, const std::string& input) {
  LenientOracle lenient(dialect);
  const std::optional<Tree> written = lenient.written(input);
  if (!written) return std::nullopt;
  Tree twin = *written;
  if (!Parenthesizer(*dialect).make_twin(twin)) return std::nullopt;
  for (std::size_t node = 0; node < twin.size(); ++node) {
    twin.set_parentheses(node, std::max(twin[node].parentheses, (*written)[node].parentheses));
  }
  return twin;
}

void add_reproductions(Report& report, const SubjectSpec& subject) {
  SubjectSpec spec = subject;
  spec.shows_names = true;
  std::map<std::string, Attachment> attachments;
  std::map<std::string, Attachment> references;
  for (const Finding& finding : report.findings) {
    if (!finding.fails_run()) continue;
    try {
      Attachment& attachment = attachments[finding.dialect->title()];
      if (!attachment.subject) attachment = attach(*finding.dialect, spec);
      const std::string& input = finding.examples.front().input;
      Reproduction reproduction{.input = round_trip(attachment, spec, input)};
      const std::optional<Tree> twin = twin_of(finding.dialect, input);
      if (const std::string text = twin ? Layout(*finding.dialect).print(*twin) : input;
          text != input) {
        reproduction.twin = round_trip(attachment, spec, text);
      }
      reproduction.command = standalone_command(spec, *finding.dialect, reproduction.input.sent);
      if (spec.reference) {
        SubjectSpec other = spec.of_reference();
        other.shows_names = true;
        Attachment& reference = references[finding.dialect->title()];
        if (!reference.subject) reference = attach(*finding.dialect, other);
        reproduction.reference = round_trip(reference, other, input);
      }
      report.reproductions[finding.id] = std::move(reproduction);
    } catch (const Failure& failure) {
      report.notes.push_back(
          fmt::format("The subject could not be asked again: {}", failure.what()));
      return;
    }
  }
}

}  // namespace fixity
