#include "api/subject.h"

#include <array>

#include "parsers/dialect/load.h"
#include "parsers/text/characters.h"
#include "parsers/text/failure.h"

namespace fixity {

SubjectSpec subject_for(ReplyFunction function, const Options& options) {
  constexpr std::array kReplies = {SubjectKind::Tree, SubjectKind::Source, SubjectKind::Value,
                                   SubjectKind::Rewrite};
  SubjectSpec subject{.function = std::move(function),
                      .reply = kReplies.at(static_cast<std::size_t>(options.reply)),
                      .output_dialect = options.output_dialect,
                      .wrap = options.wrap,
                      .only = options.only,
                      .skip = options.skip,
                      .timeout = options.timeout};
  for (const std::string& list : options.operands) {
    for (const std::string_view operand : split_at_spaces(list)) {
      subject.operands.emplace_back(operand);
    }
  }
  if (!options.operands.empty() && options.reply != ReplyKind::Value) {
    throw Failure("`operands` needs the reply kind Value");
  }
  if (!options.output_dialect.empty() && !prints_source(subject.reply)) {
    throw Failure("`output_dialect` needs the reply kind Source or Rewrite");
  }
  if (options.timeout.count() <= 0 || options.time.count() < 0) {
    throw Failure("`timeout` must be more than 0, and `time` not less");
  }
  subject.has_default_evaluator = subject.reply == SubjectKind::Rewrite;
  return subject;
}

DialectPtr dialect_for(const std::string& name, const Options& options) {
  DialectPtr dialect = load_dialect(name);
  if (options.examples.empty()) return dialect;
  Table table = dialect->table;
  for (const std::string& text : options.examples) add_example(table, dialect, text, "`examples`");
  return compile(std::move(table));
}

}  // namespace fixity
