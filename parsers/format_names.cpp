#include "parsers/format_names.h"

#include <algorithm>
#include <array>

#include "parsers/print/formats.h"
#include "parsers/simplified_js/tdop.h"
#include "parsers/text/characters.h"
#include "parsers/text/failure.h"

namespace fixity {

const std::vector<std::string>& format_names() {
  static const std::vector<std::string> names = {"sexpr", "parens", "postfix", "json",
                                                 "tree",  "dot",    "tdop"};
  return names;
}

Formatter find_formatter(const Dialect& dialect, std::string_view format) {
  constexpr std::array<Formatter, 7> kFormatters = {
      to_sexpr, to_parens, to_postfix, to_json, to_drawing, to_dot, simplified_js::to_tdop};
  const auto name = std::ranges::find(format_names(), format);
  if (name == format_names().end()) {
    throw Failure("the format must be one of " + join(format_names(), ", "));
  }
  if (format == "tdop" && dialect.table.syntax != Syntax::SimplifiedJs) {
    throw Failure("the format tdop is only for the dialect simplified-js");
  }
  return kFormatters.at(static_cast<std::size_t>(name - format_names().begin()));
}

}  // namespace fixity
