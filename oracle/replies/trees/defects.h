// Whether a reply that the known shapes do not predict can be a new shape, or must be a fault.
#pragma once

#include "oracle/replies/trees/shapes.h"

namespace fixity {

/// What is wrong with the specimen whatever its shape, as the end of a sentence that starts with
/// "The reply": an operand that it lost, a part that belongs to another grouping, or an operator
/// that has become something else.
std::optional<std::string> find_defect(const Dialect& dialect, const Shapes& shapes,
                                       const Specimen& specimen, const Stencil& stencil);

/// Whether all of its operators have one level and one form.
bool is_one_level(const Dialect& dialect, const Tree& tree);

/// Postfix operators have only one grouping, and parsers collect them in all sorts of ways.
bool is_postfix_run(const Dialect& dialect, const Tree& tree);

/// Whether a reply is its twin's with some nodes merged, as where a run is flattened.
bool is_merged(const Dialect& dialect, const Tree& tree, const Value& reply, const Value& twin);

/// Whether `read` is the chain `tree` written out, as `a < b && b < c` is `a < b < c`.
bool spells_out_chain(const Dialect& dialect, const Tree& tree, const Tree& read);

/// Whether `read` is the run `tree` of one associative operator, nested as evenly as it can be.
bool is_balanced_run(const Dialect& dialect, const Tree& tree, const Tree& read);

/// Whether they differ at most in parentheses that are part of a pattern: `(a) => b` and `a => b`.
bool is_same_but_for_spelling(const Dialect& dialect, const Tree& a, const Tree& b);
/// Whether they differ at most in how runs of one associative operator are nested.
bool is_same_but_for_runs(const Dialect& dialect, const Tree& a, const Tree& b);

/// Whether an associative operator has another of its own as an operand.
bool has_run(const Dialect& dialect, const Tree& tree);

/// Whether one is the other in the form of a call, as `CAST ( _ AS T )` is `_ :: T`: their shapes
/// differ in no word.
bool is_spelled_as_a_call(const Dialect& dialect, const Shapes& shapes, Sort a, Sort b);

}  // namespace fixity
