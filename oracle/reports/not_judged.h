#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "oracle/tally.h"

namespace fixity {

/// One reason for which inputs were counted neither as right nor as wrong, in words.
struct NotJudged {
  std::string_view kind;  ///< "unread", "untestable", "unsupported" or "left out"
  std::string reason;     ///< It starts with the kind.
  Unjudged inputs;
};

std::vector<NotJudged> list_not_judged(const Tally& tally);

}  // namespace fixity
