#include <fixity/fixity.h>

#include <map>

#include "api/subject.h"
#include "conformance/check/check.h"
#include "parsers/calculator/calculator.h"
#include "parsers/dialect/load.h"
#include "parsers/format_names.h"
#include "parsers/shunting/shunting.h"
#include "parsers/text/failure.h"

namespace fixity {
namespace {

Parsed rejected(const Error& error, const Dialect& dialect, std::string_view text) {
  return {.length = error.position, .error = describe(error, dialect, text)};
}

}  // namespace

Conformance check(const std::string& dialect, const ReplyFunction& function,
                  const Options& options) {
  if (!function) throw Failure("fixity::check needs a function to check");
  const Report report = run_check(
      {.dialects = {dialect_for(dialect, options)},
       .subject = subject_for(function, options),
       .depth = options.depth > 0 ? std::optional(options.depth) : std::nullopt,
       .samples = options.samples == Samples::Small ? SampleSize::Small : SampleSize::Full,
       .time = options.time.count() > 0 ? std::optional(options.time) : std::nullopt,
       .strict = options.strict,
       .baseline = {.file = options.baseline, .update = options.update_baseline}});
  return {.passed = !report.failed(),
          .cases = report.total().asked(),
          .report = to_text(report),
          .json = to_json(report)};
}

Parsed parse(const std::string& dialect, std::string_view text, std::string_view format) {
  Oracle oracle(load_dialect(dialect));
  const Formatter formatter = find_formatter(*oracle.dialect(), format);
  const Answer& answer = oracle.agreed(text);
  if (answer.error) return rejected(*answer.error, *oracle.dialect(), text);
  return {.ok = true, .tree = formatter(*oracle.dialect(), answer.tree), .length = text.size()};
}

Parsed parse_prefix(const std::string& dialect, std::string_view text, std::string_view format) {
  const DialectPtr loaded = load_dialect(dialect);
  if (loaded->has_programs()) {
    throw Failure("parse_prefix takes a dialect of expressions, not of programs");
  }
  const Formatter formatter = find_formatter(*loaded, format);
  Tree tree;
  const shunting::Prefix prefix = shunting::parse_prefix(loaded, text, tree);
  if (prefix.error) return rejected(*prefix.error, *loaded, text);
  return {.ok = true, .tree = formatter(*loaded, tree), .length = prefix.length};
}

Evaluated evaluate(const std::string& dialect, std::string_view text,
                   std::map<std::string, double>& variables) {
  Oracle oracle(load_dialect(dialect));
  const Answer& answer = oracle.agreed(text);
  if (answer.error) return {.error = describe(*answer.error, *oracle.dialect(), text)};
  Variables scope(variables.begin(), variables.end());
  const Calculation result = calculate(*oracle.dialect(), answer.tree, scope);
  variables = {scope.begin(), scope.end()};
  return {.ok = result.error.empty(), .value = result.value, .error = result.error};
}

}  // namespace fixity
