#include "oracle/subjects/subject.h"

#include <fmt/format.h>

#include "oracle/subjects/process/watch.h"
#include "parsers/text/characters.h"
#include "parsers/text/failure.h"
#include "parsers/text/unicode.h"

namespace fixity {

Reply Reply::from_line(std::string_view line) {
  if (line.starts_with("\xEF\xBB\xBF")) line.remove_prefix(3);
  line = trim(line);
  for (const auto& [ending, doubt] : {std::pair(std::string_view("\x1f"
                                                                 "a predicate"),
                                                Doubt::Predicate),
                                      std::pair(std::string_view("\x1f"
                                                                 "conflicts"),
                                                Doubt::Conflicts)}) {
    if (!line.ends_with(ending)) continue;
    Reply reply = from_line(line.substr(0, line.size() - ending.size()));
    reply.doubt = doubt;
    return reply;
  }
  constexpr std::string_view kError = "error";
  const bool rejects = equal_in_any_case(line.substr(0, kError.size()), kError);
  if (!rejects) return {.kind = Kind::Text, .text = std::string(line)};
  const std::size_t end = std::min(line.find('\x1f'), line.size());
  const std::string_view place = line.substr(std::min(end + 1, line.size()));
  const bool input_throws = place == "the input";
  return {.kind = Kind::Rejection,
          .text = std::string(line.substr(0, end)),
          .place = std::string(input_throws ? "" : place),
          .excuse = input_throws ? Excuse::InputThrows : Excuse::None};
}

Wrap::Wrap(const std::string& text) {
  if (text.empty()) return;
  const std::size_t hole = text.find("{}");
  if (hole == std::string::npos || hole != text.rfind("{}")) {
    throw Failure(
        fmt::format("the wrap `{}` needs exactly one `{{}}`, where the expression goes; "
                    "write any other as `{{ }}`",
                    excerpt(text)));
  }
  before_ = text.substr(0, hole);
  after_ = text.substr(hole + 2);
}

std::vector<Reply> Subject::ask(const std::vector<std::string>& expressions) {
  std::vector<Reply> replies;
  while (replies.size() < expressions.size()) {
    submit({expressions.begin() + static_cast<std::ptrdiff_t>(replies.size()), expressions.end()});
    for (Reply& reply : collect()) {
      if (reply.kind == Reply::Kind::Unasked) throw Stopped();
      if (replies.emplace_back(std::move(reply)).is_fatal()) break;
    }
  }
  return replies;
}

}  // namespace fixity
