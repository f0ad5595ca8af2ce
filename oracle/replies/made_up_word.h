// Whether a subject takes a keyword for one more name shows when a made-up word stands in its
// place.
#pragma once

#include "oracle/subjects/subject.h"

namespace fixity {

/// It is as long as the keyword, so no position moves.
inline std::string made_up_like(std::string_view keyword) {
  return "z" + std::string(keyword.size() - 1, 'q');
}

inline bool is_same_but_for_word(const Reply& with_keyword, const Reply& with_made_up,
                                 std::string_view keyword) {
  const std::string made_up = made_up_like(keyword);
  std::string text = with_made_up.text;
  for (std::size_t at = 0; (at = text.find(made_up, at)) != std::string::npos;
       at += keyword.size()) {
    text.replace(at, made_up.size(), keyword);
  }
  return with_made_up.accepted() && text == with_keyword.text;
}

}  // namespace fixity
