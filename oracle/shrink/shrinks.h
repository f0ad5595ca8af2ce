// One step towards a simpler input. Each list starts with its boldest steps.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "oracle/trees/operands.h"

namespace fixity {

/// A subtree alone; a node replaced by a child or an operand; an item, or a pair of parentheses,
/// less; a plainer operand. The trees keep their other parentheses, and may need more.
std::vector<Tree> smaller_trees(const Dialect& dialect, const Operands& operands, const Tree& tree);

/// The text less a run of its tokens, or less a pair of brackets, or with a run replaced by
/// `operand`.
std::vector<std::string> smaller_texts(std::string_view text, std::string_view operand);

/// Whether `smaller` has symbols side by side, or a digit before a letter, that `text` keeps apart.
/// A real language has tokens that its dialect does not list, which those might form.
bool joins_tokens(std::string_view smaller, std::string_view text);

/// Orders inputs by simplicity: fewer tokens, then plainer ones, then standard spacing.
bool is_simpler(std::string_view a, std::string_view b);

}  // namespace fixity
