// RapidCheck generators. Each shrinks by the same steps as the minimizer.
#pragma once

#include <rapidcheck/Gen.h>

#include <string>
#include <vector>

#include "fuzz/generate/generator.h"

namespace fixity {

/// A tree with no parentheses yet, or a whole program. `generator` must outlive the result.
rc::Gen<Tree> arbitrary_tree(const DialectPtr& dialect, Generator& generator);

/// Tokens of the dialect in any order.
rc::Gen<std::vector<std::string>> arbitrary_tokens(Generator& generator);

rc::Gen<DialectPtr> arbitrary_dialect();

/// For choices that need no shrinking, such as spacing.
rc::Gen<std::uint64_t> arbitrary_seed();

}  // namespace fixity
