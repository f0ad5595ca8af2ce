// Single tokens and comments at the edges of a dialect's lexical rules.
#pragma once

#include <string>

#include "fuzz/generate/random.h"
#include "oracle/trees/operands.h"

namespace fixity {

/// A name, a number or a string. The dialect must have strings for that.
std::string odd_leaf(const Dialect& dialect, Random& random, Sort sort);

/// A whole comment, with the end of its line if it needs one. The dialect must have comments.
std::string odd_comment(const Lexicon& lexicon, Random& random);

/// One of the dialect's spellings, or an operand.
std::string any_token(const Dialect& dialect, const Operands& operands, Random& random);

/// A few operands and spellings with no space between them. Some operands are cut or broken.
std::string tight_tokens(const Dialect& dialect, Random& random);

/// Cuts the text short, or drops or adds characters that some lexical rule turns on. The rule need
/// not be this dialect's: a lexer can also be wrong by following one that it does not have.
void damage_characters(const Dialect& dialect, Random& random, std::string& text);

}  // namespace fixity
