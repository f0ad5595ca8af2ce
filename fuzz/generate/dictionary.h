#pragma once

#include <string>
#include <vector>

#include "parsers/dialect/dialect.h"

namespace fixity {

/// A libFuzzer dictionary of the dialect's tokens.
std::string write_dictionary(const Dialect& dialect);

/// Inputs to start a corpus from: those in corpus/seeds/, and each operator alone.
std::vector<std::string> seed_inputs(const Dialect& dialect);

}  // namespace fixity
