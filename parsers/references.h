#pragma once

#include <array>
#include <memory>
#include <string_view>

#include "parsers/core/parser.h"

namespace fixity {

enum class Reference : std::uint8_t { Pratt, Shunting, TreeSitter };

inline constexpr std::array kReferences = {Reference::Pratt, Reference::Shunting,
                                           Reference::TreeSitter};

/// `pratt`, `shunting` or `tree-sitter`.
std::string_view name_of(Reference reference);

/// With a `trace`, the parser reports each of its steps.
std::unique_ptr<Parser> make_reference(Reference reference, DialectPtr dialect, Trace trace = {});

}  // namespace fixity
