#pragma once

#include "oracle/replies/trees/raw_tree.h"

namespace fixity {

/// False if the reply is not JSON. Most replies are, and a check reads tens of megabytes of them
/// beside the subject, so this copies tokens as they stand and leaves only escapes to the library.
bool read_json(std::string_view reply, RawTree& raw);

}  // namespace fixity
