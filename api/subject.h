#pragma once

#include <fixity/fixity.h>

#include <array>

#include "oracle/subjects/subject_spec.h"

namespace fixity {

inline SubjectSpec subject_for(ReplyFunction function, const Options& options) {
  constexpr std::array kReplies = {SubjectKind::Tree, SubjectKind::Source, SubjectKind::Value};
  return {.function = std::move(function),
          .reply = kReplies.at(static_cast<std::size_t>(options.reply)),
          .wrap = options.wrap};
}

}  // namespace fixity
