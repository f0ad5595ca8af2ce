#include "parsers/references.h"

#include "parsers/pratt/pratt.h"
#include "parsers/shunting/shunting.h"
#include "parsers/simplified_js/pratt/parser.h"
#include "parsers/simplified_js/shunting/parser.h"
#include "parsers/simplified_js/tree_sitter/parser.h"
#include "parsers/tree_sitter/tree_sitter.h"

namespace fixity {

std::string_view name_of(Reference reference) {
  constexpr std::array<std::string_view, 3> kNames = {"pratt", "shunting", "tree-sitter"};
  return kNames.at(static_cast<std::size_t>(reference));
}

std::unique_ptr<Parser> make_reference(Reference reference, DialectPtr dialect, Trace trace) {
  if (dialect->has_programs()) {
    if (reference == Reference::Pratt) return simplified_js::pratt::make_parser(std::move(trace));
    if (reference == Reference::Shunting) {
      return simplified_js::shunting::make_parser(std::move(trace));
    }
    return simplified_js::tree_sitter::make_parser(std::move(trace));
  }
  if (reference == Reference::Pratt) {
    return pratt::make_parser(std::move(dialect), std::move(trace));
  }
  if (reference == Reference::Shunting) {
    return shunting::make_parser(std::move(dialect), std::move(trace));
  }
  return tree_sitter::make_parser(std::move(dialect), std::move(trace));
}

}  // namespace fixity
